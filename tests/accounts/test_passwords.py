import re

import pytest
from django.contrib.auth import get_user
from django.test import Client

from accounts.services.links import issue_link
from accounts.services.people import save_person
from accounts.views import sign_in
from tests.support.people import PASSWORD, client_of, make_user
from tests.support.waiting import free_port

NEW = {"new_password1": "a longer phrase", "new_password2": "a longer phrase"}


def has_new_password(user):
    user.refresh_from_db()
    return user.check_password(NEW["new_password1"])


@pytest.fixture
def mailable(db, settings):
    settings.EMAIL_HOST, settings.SITE_URL = "127.0.0.1", "https://timetable.example"
    settings.DEFAULT_FROM_EMAIL = "setka@timetable.example"
    return make_user("anna", email="anna@timetable.example")


def test_changing_a_password_needs_the_old_one(reader, reader_client):
    reader_client.post("/accounts/password/", NEW)
    assert not has_new_password(reader)
    reader_client.post("/accounts/password/", {"old_password": PASSWORD, **NEW})
    assert has_new_password(reader)


def test_a_change_ends_other_sessions_and_links_but_not_this_session(reader, reader_client):
    elsewhere, link = client_of(reader), issue_link(reader)
    reader_client.post("/accounts/password/", {"old_password": PASSWORD, **NEW})
    assert get_user(reader_client) == reader
    assert get_user(elsewhere).is_anonymous
    assert Client().post(link).status_code == 410


def test_a_link_replaces_the_old_password_once(client, reader):
    client.post(issue_link(reader))
    client.post("/accounts/password/", NEW)
    assert has_new_password(reader)
    assert "old_password" in client.get("/accounts/password/").text


def test_a_link_replaces_the_old_password_only_for_a_while(client, reader, monkeypatch):
    client.post(issue_link(reader))
    monkeypatch.setattr(sign_in, "RESET_WINDOW_SECONDS", 0)
    client.post("/accounts/password/", NEW)
    assert not has_new_password(reader)


def test_a_common_password_is_refused(client, reader):
    client.post(issue_link(reader))
    page = client.post("/accounts/password/", {"new_password1": "password", "new_password2": "password"})
    assert "too common" in page.text


def test_without_a_mail_server_the_page_says_whom_to_ask(client, db):
    page = client.get("/accounts/password/reset/").text
    assert "A registrar can make you a link" in page
    assert 'name="email"' not in page


def test_a_reset_is_mailed_with_the_configured_address(client, mailable, mailoutbox):
    client.post("/accounts/password/reset/", {"email": "Anna@timetable.example"})
    [mail] = mailoutbox
    client.post(re.search(r"https://timetable\.example(/\S+)", mail.body)[1])
    assert get_user(client) == mailable


def test_an_unknown_address_looks_the_same_and_gets_no_mail(client, mailable, mailoutbox):
    assert "on its way" in client.post("/accounts/password/reset/", {"email": "x@timetable.example"}).text
    assert mailoutbox == []


def test_an_inbox_cannot_be_flooded(client, mailable, mailoutbox):
    for _ in range(6):
        client.post("/accounts/password/reset/", {"email": mailable.email})
    assert len(mailoutbox) == 3


def test_a_mail_server_that_is_down_is_logged(client, mailable, settings, caplog):
    settings.EMAIL_BACKEND, settings.EMAIL_PORT = "django.core.mail.backends.smtp.EmailBackend", free_port()
    assert client.post("/accounts/password/reset/", {"email": mailable.email}).status_code == 200
    assert "SETKA_EMAIL_URL" in caplog.text


def test_a_stranger_s_requests_leave_the_invitation_and_the_last_mail_working(client, mailable, mailoutbox):
    invitation = issue_link(mailable)
    for _ in range(5):
        client.post("/accounts/password/reset/", {"email": mailable.email})
    mailed = [re.search(r"/accounts/link/\S+", mail.body)[0] for mail in mailoutbox]
    assert [client.get(link).status_code for link in (invitation, *mailed)] == [200, 410, 410, 200]


def test_correcting_an_address_ends_the_link_that_was_mailed_to_the_wrong_one(client, mailable):
    links = [issue_link(mailable), issue_link(mailable, is_emailed=True)]
    mailable.email = "hanna@timetable.example"
    save_person(mailable, [])
    assert [client.get(link).status_code for link in links] == [200, 410]
