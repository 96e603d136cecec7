from datetime import timedelta

from django.contrib.auth import get_user
from django.test import Client

from accounts.models import Role, SignInLink, User
from accounts.services.links import issue_link
from accounts.services.people import registrar_needing_link
from tests.support.people import PASSWORD, make_user


def test_a_printed_link_signs_in_at_once_and_only_once(client, reader):
    link = issue_link(reader, needs_confirming=False)
    assert client.get(link).url == "/"
    assert get_user(client) == reader
    assert Client().get(link).status_code == 410


def test_a_sent_link_survives_a_mail_scanner(client, reader):
    link = issue_link(reader)
    scanner = Client()
    assert scanner.get(link).status_code == 200
    assert get_user(scanner).is_anonymous
    assert client.post(link).url == "/accounts/password/"
    assert get_user(client) == reader


def test_an_expired_link_is_refused(client, reader):
    assert client.post(issue_link(reader, timedelta(seconds=-1))).status_code == 410


def test_a_link_of_someone_who_may_not_sign_in_is_refused(client, reader):
    link = issue_link(reader)
    User.objects.update(is_active=False)
    assert client.post(link).status_code == 410


def test_the_key_is_not_stored(reader):
    key = issue_link(reader).split("/")[-2]
    assert key not in str(SignInLink.objects.values().get())


def test_a_link_lifts_the_pause_after_failed_attempts(client, reader):
    for _ in range(5):
        client.post("/accounts/sign-in/", {"username": "reader", "password": "guess"})
    client.post(issue_link(reader))
    assert (
        Client().post("/accounts/sign-in/", {"username": "reader", "password": PASSWORD}).status_code == 302
    )


def test_the_first_registrar_is_made_once_and_has_no_password(db):
    first = registrar_needing_link()
    assert first.role == "registrar"
    assert not first.has_usable_password()
    assert registrar_needing_link() == first


def test_no_link_is_needed_once_a_registrar_has_a_password(registrar):
    assert registrar_needing_link() is None


def test_a_reader_who_is_called_registrar_is_not_promoted(db):
    reader = make_user("registrar", Role.READER)
    assert registrar_needing_link() != reader
    reader.refresh_from_db()
    assert reader.role == Role.READER


def test_a_new_link_ends_the_person_s_earlier_ones_and_nobody_else_s(client, reader, head):
    others = issue_link(head)
    earlier = [
        issue_link(reader),
        issue_link(reader, is_emailed=True),
        issue_link(reader, needs_confirming=False),
    ]
    latest = issue_link(reader)
    assert [client.head(link).status_code for link in (*earlier, latest, others)] == [410, 410, 410, 200, 200]


def test_a_restart_ends_the_link_printed_before_but_not_an_invitation(client, reader):
    links = [issue_link(reader), *(issue_link(reader, needs_confirming=False) for _ in range(2))]
    assert [client.head(link).status_code for link in links] == [200, 410, 200]
