import pytest

from tests.support.published import events_in, published_in
from tests.support.terms import SMALL_MEETINGS


def get(api, term, route, headers=None, **query):
    return api.get(f"/api/v1/terms/{term.pk}/{route}", query, headers=headers)


@pytest.mark.parametrize("route", ["meetings/", "calendar.ics", "participants/"])
def test_a_draft_is_not_found_even_by_a_registrar(registrar_api, draft, route):
    response = get(registrar_api, draft.term, route, {"Accept": "text/calendar, */*"})
    assert (response.status_code, response.json()["code"]) == (404, "not_found")


def test_a_meeting_counts_from_one_and_has_its_dates(reader_api, loaded_term):
    published_in(loaded_term, ends_on="2026-10-12", holidays=["2026-09-28"])
    assert get(reader_api, loaded_term, "meetings/", teacher="Adler", room="101").json()["results"] == [
        {
            "id": "2:0", "lesson": "2", "week": 1, "day": 1, "period": 2, "room": "101", "real_rooms": [],
            "subject": "Calculus", "kind": "practical", "teachers": ["Adler"], "groups": ["G1"], "length": 1,
            "day_name": "Monday", "starts": "10:15", "ends": "11:45",
            "link": "",
            "note": "", "dates": ["2026-09-14", "2026-10-12"],
        }
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("query", "lessons"),
    [
        ({"group": "G1"}, "1123344"),
        ({"group": "G1/b"}, "11244"),
        ({"teacher": "Bose"}, "3355"),
        ({"room": "102"}, "4455"),
        ({"group": "G2", "teacher": "Bose"}, "55"),
        ({"group": "Nobody"}, ""),
    ],
)
def test_meetings_and_calendars_take_the_same_filters(reader_api, published, query, lessons):
    found = get(reader_api, published.term, "meetings/", **query).json()["results"]
    assert "".join(sorted(each["lesson"] for each in found)) == lessons
    calendar = get(reader_api, published.term, "calendar.ics", {"Accept": "text/calendar"}, **query)
    assert len(events_in(calendar.content)) == len(lessons)


def test_following_next_gives_each_meeting_once(reader_api, published):
    page = get(reader_api, published.term, "meetings/", page_size=4).json()
    found = page["results"]
    while page["next"]:
        page = reader_api.get(page["next"]).json()
        found += page["results"]
    assert len({each["id"] for each in found}) == len(found) == page["count"] == len(SMALL_MEETINGS)


@pytest.mark.parametrize("route", ["meetings/", "calendar.ics", "timetables/"])
def test_an_etag_holds_until_another_version_is_published(reader_api, published, route):
    known = {"If-None-Match": get(reader_api, published.term, route)["ETag"]}
    again = get(reader_api, published.term, route, known)
    assert (again.status_code, again.content) == (304, b"")
    published_in(published.term, SMALL_MEETINGS[2:])
    assert get(reader_api, published.term, route, known).status_code == 200


def test_an_etag_is_no_way_past_signing_in(client, reader_api, published):
    known = {"If-None-Match": get(reader_api, published.term, "meetings/")["ETag"]}
    assert get(client, published.term, "meetings/", known).status_code == 401


def test_a_reader_finds_the_published_names(reader_api, published):
    found = get(reader_api, published.term, "participants/", role="group", q="1").json()["results"]
    assert [each["name"] for each in found] == ["G1", "G1/a", "G1/b"]
    assert found[0] == {"role": "group", "name": "G1", "department": "Mathematics", "parts": ["G1/a", "G1/b"]}


@pytest.mark.parametrize(
    "route",
    [
        "terms/{huge}/meetings/",
        "terms/{huge}/timetables/",
        "terms/{term}/groups/{huge}/",
        "terms/{term}/meetings/?page={huge}",
        "timetables/{huge}/export.csv",
        "nothing/",
    ],
)
def test_whatever_does_not_exist_is_refused_in_the_one_format(registrar_api, published, route):
    response = registrar_api.get("/api/v1/" + route.format(term=published.term_id, huge=10**30))
    assert (response.status_code, response.json()["code"]) == (404, "not_found")
