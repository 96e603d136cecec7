"""What the office and readers are told while one version is in force and another waits."""

from datetime import date

import pytest

from scheduling.models import Timetable
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.publishing import publish
from tests.support.terms import SMALL_MEETINGS, draft_of, weekly

ON_WEDNESDAYS = [*(each for each in SMALL_MEETINGS if each.element != "5"), *weekly("5", 2, 0, "102")]


@pytest.fixture(autouse=True)
def wednesday(at):
    at(2026, 9, 16, 8)


@pytest.fixture
def waiting(published):
    later = draft_of(published.term, ON_WEDNESDAYS)
    return publish(later, user=None, reason="A test.", in_force_from=date(2026, 9, 21))


def states():
    return [each.get_state_display() for each in Timetable.objects.order_by("number")]


def test_a_version_says_where_it_stands_as_the_days_pass(waiting, reader_api, at):
    route = f"/api/v1/terms/{waiting.term_id}/timetables/"
    assert states() == ["In force until 20 Sep", "Waiting until 21 Sep"]
    assert [each["in_force"] for each in reader_api.get(route).json()["results"]] == [
        [{"first": "2026-09-21", "last": "2026-12-27"}],
        [{"first": "2026-09-01", "last": "2026-09-20"}],
    ]
    at(2026, 9, 21, 8)
    assert states() == ["Superseded", "Published"]
    assert reader_api.get(route).json()["count"] == 1


def test_a_past_date_must_be_confirmed(published, registrar_client):
    later = draft_of(published.term)
    url, asked = f"/timetables/{later.pk}/publish/", {"version": later.version, "in_force_from": "2026-09-07"}
    assert "This date is in the past" in registrar_client.post(url, asked).text
    assert "The term ends on" in registrar_client.post(url, asked | {"in_force_from": "2027-09-07"}).text
    assert states() == ["Published", "Draft"]
    registrar_client.post(url, asked | {"changes_the_past": "on"})
    assert states() == ["Superseded", "Published"]


def test_a_waiting_publication_gets_another_date(waiting, registrar_client, reader_api):
    amend(waiting.term, [Amending("5:0", date(2026, 9, 30), cancel=True)])
    url, asked = f"/timetables/{waiting.pk}/publish/", {"in_force_from": "2026-10-05"}
    assert "no longer held on that date" in registrar_client.get(url, asked).text
    registrar_client.post(url, asked | {"version": waiting.version, "reason": "Later."})
    assert states() == ["In force until 4 Oct", "Waiting until 5 Oct"]
    told = reader_api.get(f"/api/v1/terms/{waiting.term_id}/changes/").json()["results"][-3:]
    assert [(each["kind"], each.get("in_force_from")) for each in told] == [
        ("withdrawal", "2026-09-21"),
        ("publication", "2026-10-05"),
        ("amendment_removed", None),
    ]


@pytest.mark.parametrize(
    ("query", "day", "dates"),
    [
        ("", "Monday", "1 September 2026 to 20 September 2026"),
        ("&date=2026-09-22", "Wednesday", "21 September"),
    ],
)
def test_sheets_are_those_of_the_date(waiting, reader_client, query, day, dates):
    pages = f"/terms/{waiting.term_id}/published"
    rows = reader_client.get(f"{pages}/export.csv?group=G2{query}").content.decode().splitlines()
    assert {row.split(",")[-3] for row in rows if "History" in row} == {day}
    sheet = reader_client.get(f"{pages}/print/?group=G2{query}").text
    assert f"In force from {dates}" in sheet
    assert "Superseded" not in sheet


def test_a_teacher_who_is_leaving_is_found_until_then(published, reader_client, at):
    term, pages = published.term, f"/terms/{published.term_id}/published"
    theirs = {each.key: each for each in term.elements.filter(teachers__name="Costa")}
    for row in (*theirs.values(), term.teachers.get(name="Costa")):
        delete_row(row)
    term.refresh_from_db()
    later = draft_of(term, [each for each in SMALL_MEETINGS if each.element not in theirs])
    publish(later, user=None, reason="A test.", in_force_from=date(2026, 9, 21))
    assert [each.name for each in reader_client.get(f"{pages}/?q=cos").context["page"]] == ["Costa"]
    assert "Chemistry" in reader_client.get(f"{pages}/teacher/?name=Costa").text
    assert "Chemistry" in reader_client.get(f"{pages}/print/?teacher=Costa").text
    at(2026, 9, 21, 8)
    assert not reader_client.get(f"{pages}/?q=cos").context["page"]


def test_the_changes_page_is_narrowed_and_says_when_it_cannot_be(published, reader_client):
    amend(published.term, [Amending("5:0", date(2026, 9, 28), to_date=date(2026, 9, 29), to_period=3)])

    def shown(**query):
        page = reader_client.get(
            f"/terms/{published.term_id}/published/changes/", {"date": "2026-09-28", **query}
        )
        return [[line.holding.status for line in day.lines] for day in page.context["days"]], page.context[
            "unknown"
        ]

    assert shown() == shown(department="Physics") == ([["cancelled"], ["changed"]], [])
    assert shown(department="Mathematics") == ([[], []], [])
    assert shown(building="Annexe") == ([["cancelled"], ["changed"]], ["Annexe"])
    for far in ("0001-01-01", "9999-12-31"):
        assert not any(shown(date=far)[0])


def test_publishing_the_version_in_force_again_is_compared_with_the_one_that_waits(
    published, registrar_client, at
):
    at(2026, 9, 9)
    waiting = publish(draft_of(published.term), user=None, reason="A test.", in_force_from=date(2026, 10, 5))
    page = registrar_client.get(f"/timetables/{published.pk}/publish/")
    assert f"From 5 October it takes the place of {waiting}." in page.text
