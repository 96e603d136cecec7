import pytest
from django.contrib.auth import get_user

from accounts.services.links import issue_link
from tests.support.people import PASSWORD, make_user


def sign_in(client, username, password=PASSWORD, **extra):
    return client.post("/accounts/sign-in/", {"username": username, "password": password}, **extra)


def test_a_stranger_is_sent_to_sign_in_and_then_back(client, reader):
    assert client.get("/accounts/tokens/").url == "/accounts/sign-in/?next=/accounts/tokens/"
    data = {"username": "reader", "password": PASSWORD, "next": "/accounts/tokens/"}
    assert client.post("/accounts/sign-in/", data).url == "/accounts/tokens/"
    assert get_user(client) == reader


def test_a_wrong_password_and_an_unknown_name_get_the_same_answer(client, reader):
    for username in ("reader", "nobody"):
        assert "The username or the password is wrong." in sign_in(client, username, "guess").text


def test_someone_who_may_not_sign_in_is_refused(client, reader):
    reader.is_active = False
    reader.save()
    sign_in(client, "reader")
    assert get_user(client).is_anonymous


def test_five_failures_pause_that_name_at_that_address_only(client, reader, registrar):
    for _ in range(5):
        sign_in(client, "reader", "guess")
    refused = sign_in(client, "reader")
    assert refused.status_code == 429
    assert "Too many attempts" in refused.text
    assert sign_in(client, "registrar").status_code == 302
    assert sign_in(client, "reader", REMOTE_ADDR="127.0.0.2").status_code == 302


def test_a_forwarded_address_does_not_lift_the_pause_without_a_proxy(client, reader):
    for attempt in range(5):
        sign_in(client, "reader", "guess", HTTP_X_FORWARDED_FOR=f"127.0.1.{attempt}")
    assert sign_in(client, "reader", HTTP_X_FORWARDED_FOR="127.0.1.9").status_code == 429


def test_a_name_that_no_account_could_have_is_just_wrong(client, db):
    for username in ("x" * 1000, "a\0b"):
        assert sign_in(client, username, "guess").status_code == 200


def test_signing_out_needs_a_post(reader_client):
    assert reader_client.get("/accounts/sign-out/").status_code == 405
    reader_client.post("/accounts/sign-out/")
    assert get_user(reader_client).is_anonymous


@pytest.mark.parametrize(("stored", "typed"), [("Anna", "aNNA"), ("Анна", "анна"), ("пётр", "ПЁТР")])
def test_a_username_may_be_typed_in_any_case(client, db, stored, typed):
    user = make_user(stored)
    sign_in(client, typed)
    assert get_user(client) == user


def test_two_stored_names_that_differ_only_in_case_both_get_in(client, db):
    def enters(username, password):
        client.logout()
        sign_in(client, username, password)
        return get_user(client).username

    make_user("Анна")
    twin = make_user("анна")
    assert [enters(name, PASSWORD) for name in ("Анна", "анна", "АННА")] == ["Анна", "анна", ""]
    twin.set_password("another")
    twin.save()
    assert [enters(name, "another") for name in ("Анна", "анна", "АННА")] == ["", "анна", "анна"]


def test_failures_in_every_spelling_are_counted_together_and_a_link_lifts_them(client, db):
    user = make_user("Анна")
    for spelling in ("Анна", "анна", "АННА", " аННа ", "АнНа"):
        sign_in(client, spelling, "guess")
    assert [sign_in(client, spelling).status_code for spelling in ("Анна", "аннА")] == [429, 429]
    client.post(issue_link(user))
    client.logout()
    assert sign_in(client, "анна").status_code == 302
