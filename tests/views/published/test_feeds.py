import pytest

from scheduling.models import FeedLink
from scheduling.services.published import feed_links
from tests.support.published import events_in, published_in
from tests.support.terms import SMALL_MEETINGS


def make_link(client, term, name="Costa"):
    return client.post(f"/terms/{term.pk}/feed-links/", {"role": "teacher", "name": name})


@pytest.fixture
def address(reader_client, published):
    return make_link(reader_client, published.term).context["feed"]


def test_a_link_opens_its_own_calendar_and_no_other(client, address):
    response = client.get(address, {"teacher": "Adler"})
    assert response["Content-Type"] == "text/calendar; charset=utf-8"
    assert {event["SUMMARY"] for event in events_in(response.content)} == {"Chemistry (lab)"}


def test_the_key_is_not_stored(address):
    assert address.rpartition("/")[2].removesuffix(".ics") not in str(FeedLink.objects.values().get())


def test_a_link_follows_each_new_version(client, address, published):
    unchanged = {"If-None-Match": client.get(address)["ETag"]}
    assert client.get(address, headers=unchanged).status_code == 304
    published_in(published.term, [each for each in SMALL_MEETINGS if each.element != "4"])
    assert events_in(client.get(address, headers=unchanged).content) == []


@pytest.mark.parametrize(("who", "status"), [("reader", 404), ("registrar", 404), ("head", 200)])
def test_its_owner_or_a_registrar_revokes_a_link(client, address, request, who, status):
    request.getfixturevalue(f"{who}_client").post(f"/feed-links/{FeedLink.objects.get().pk}/revoke/")
    assert client.get(address).status_code == status


def test_a_link_ends_when_its_owner_may_no_longer_sign_in(client, address, reader):
    reader.is_active = False
    reader.save()
    assert client.get(address).status_code == 404


def test_nobody_but_a_registrar_sees_other_peoples_links(address, head_client, registrar_client, published):
    page = f"/terms/{published.term_id}/feed-links/"
    assert "Costa" not in head_client.get(page).text
    assert "Costa" in registrar_client.get(page).text


def test_a_reader_has_a_limited_number_of_links(address, reader_client, published, monkeypatch):
    monkeypatch.setattr(feed_links, "MOST_LINKS", 1)
    assert "Revoke one" in make_link(reader_client, published.term).text
    assert make_link(reader_client, published.term, "Nobody").status_code == 404
    assert FeedLink.objects.count() == 1


def test_a_feed_is_in_the_language_of_whoever_subscribed(client, reader_client, loaded_term):
    published_in(loaded_term, is_public=True)
    reader_client.cookies["django_language"] = "ru"
    page = reader_client.get(f"/terms/{loaded_term.pk}/published/teacher/?name=Costa")
    for address in (page.context["feed"], make_link(reader_client, loaded_term).context["feed"]):
        response = client.get(address)
        assert response["Content-Language"] == "ru"
        assert {event["SUMMARY"] for event in events_in(response.content)} == {"Chemistry (лаб. работа)"}
    assert "Chemistry (lab)" in client.get(page.context["feed"].replace("lang=ru", "lang=xx")).text
