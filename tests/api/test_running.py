"""Publications, amendments and bookings, as a program sees them. The term begins on Tuesday, 1 September."""

import pytest
from django.core.exceptions import ValidationError

from scheduling.models import Publication
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import withdraw
from tests.support.published import occurrences_in
from tests.support.terms import SMALL_MEETINGS, draft_of, weekly

SEMINAR = "5:0"  # Bose and G2 in room 102, on Mondays of odd weeks in the third period.
ON_WEDNESDAYS = [*(each for each in SMALL_MEETINGS if each.element != "5"), *weekly("5", 2, 0, "102")]


class Program:
    def __init__(self, client, term):
        self.client, self.term = client, term

    def get(self, route, **query):
        return self.client.get(f"/api/v1/terms/{self.term.pk}/{route}", query)

    def post(self, route, status=201, **body):
        response = self.client.post(f"/api/v1/terms/{self.term.pk}/{route}", body, format="json")
        assert response.status_code == status, response.json()
        return response.json()

    def amend(self, on="2026-09-14", status=201, meeting=SEMINAR, **body):
        return self.post("amendments/", status, meeting=meeting, date=on, **body)

    def delete(self, route):
        return self.client.delete(f"/api/v1/{route}").status_code

    def publish(self, meetings, **body):
        address = f"/api/v1/timetables/{draft_of(self.term, meetings).pk}/publish/"
        return self.client.post(address, {"reason": "A test.", **body}, format="json")

    def history(self, first="2026-09-14", last="2026-09-23", **whose):
        rows = self.get("occurrences/", **{"from": first, "to": last}, **whose or {"group": "G2"}).json()
        shown = ("date", "period", "status", "room")
        return [tuple(map(row.get, shown)) for row in rows["results"] if row["subject"] != "Calculus"]

    def feed(self, **whose):
        held = occurrences_in(self.get("calendar.ics", **whose or {"group": "G2"}).content, "History")
        return [(each.start.date().isoformat(), each["UID"]) for each in held]


@pytest.fixture
def program(registrar_api, published):
    return Program(registrar_api, published.term)


def test_a_new_publication_leaves_earlier_days_as_they_were(program):
    before = program.feed()
    program.publish(ON_WEDNESDAYS, in_force_from="2026-09-21")
    assert program.history() == [("2026-09-14", 3, "planned", "102"), ("2026-09-23", 1, "planned", "102")]
    after = program.feed()
    assert after[:2] == before[:2]
    assert [on for on, _uid in after[2:4]] == ["2026-09-23", "2026-09-30"]
    assert [uid for _on, uid in after] == [uid for _on, uid in before]
    meetings = {each["id"]: each["dates"] for each in program.get("meetings/").json()["results"]}
    assert (meetings[SEMINAR][0], meetings["1:0"][0]) == ("2026-09-30", "2026-09-14")


@pytest.mark.parametrize(("now", "first"), [((2026, 10, 4, 23), "2026-10-05"), ((2027, 1, 9), "2026-09-01")])
def test_the_date_is_today_on_the_terms_clock_while_the_term_is_on(program, at, now, first):
    at(*now)
    program.publish(ON_WEDNESDAYS)
    assert Publication.objects.last().in_force_from.isoformat() == first


def test_a_moved_lesson_is_cancelled_where_it_was_and_amendments_apply_in_turn(program):
    moved = program.amend(to_date="2026-09-19", to_period=2, reason="A conference.")
    program.amend("2026-09-19", room="Hall")
    assert program.history(last="2026-09-20") == [
        ("2026-09-14", 3, "cancelled", "102"),
        ("2026-09-19", 2, "changed", "Hall"),
    ]
    assert [on for on, _uid in program.feed()[:3]] == ["2026-09-07", "2026-09-19", "2026-09-21"]
    (seminar,) = (each for each in program.get("meetings/").json()["results"] if each["id"] == SEMINAR)
    assert seminar["dates"][0] == "2026-09-28"
    assert program.delete(f"amendments/{moved['id']}/") == 204
    assert program.history(last="2026-09-20") == [("2026-09-14", 3, "changed", "Hall")]
    changes = program.get("changes/").json()["results"]
    assert [each["kind"] for each in changes] == [
        "publication",
        "amendment",
        "amendment",
        "amendment_removed",
    ]
    assert program.get("changes/", after=changes[2]["cursor"]).json()["results"] == changes[3:]


def test_cover_follows_a_teacher_who_is_newer_than_the_timetable_through_a_rename(program):
    substitute = save_teacher(program.term.teachers.model(term=program.term), name="Dahl")
    program.amend(teachers=["Dahl"])
    save_teacher(substitute, name="Dahl-Berg")
    assert program.history(teacher="Dahl-Berg") == [("2026-09-14", 3, "changed", "102")]
    assert program.history(last="2026-09-14", teacher="Bose") == []
    assert [on for on, _uid in program.feed(teacher="Dahl-Berg")] == ["2026-09-14"]


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        ({"to_period": 1}, 409, "G2 would have both History"),
        ({"to_period": 2, "teachers": ["Adler"]}, 409, "Adler would have both"),
        ({"on": "2026-09-15", "cancel": True}, 400, "is not held on 15 September"),
        ({"on": "2027-02-01", "cancel": True}, 400, "outside the term"),
        ({"to_date": "2026-08-01"}, 400, "outside the term"),
        ({"to_period": 5}, 400, "from 1 to 4"),
        ({"room": "Attic"}, 400, "nothing called “Attic”"),
        ({"room": "102"}, 400, "already held like that"),
        ({"room": "Hall", "cancel": True}, 400, "Either cancel"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(program, body, status, said):
    assert said in program.amend(status=status, **body)["detail"]
    assert program.history(last="2026-09-20") == [("2026-09-14", 3, "planned", "102")]


def test_a_lesson_does_not_return_to_a_room_that_has_been_booked_since(program):
    cancelled = program.amend(cancel=True)
    change = program.term.changes.first()
    booking = {"subject": "Open day", "date": "2026-09-14", "period": 3, "room": "102"}
    booked = program.post("bookings/", **booking)
    assert program.post("bookings/", 409, **booking)["code"] == "clash"
    assert program.delete(f"amendments/{cancelled['id']}/") == 409
    with pytest.raises(ValidationError, match="102 would have both"):
        undo_change(change)
    assert program.delete(f"bookings/{booked['id']}/") == 204
    undo_change(undo_change(change))
    assert program.history(last="2026-09-14", room="102") == [("2026-09-14", 3, "cancelled", "102")]


def test_a_publication_sets_aside_what_it_displaces_until_it_is_withdrawn(program, at):
    program.amend(cancel=True)
    program.post("bookings/", subject="Open day", date="2026-09-16", period=1, room="102")
    before = program.history(room="102", last="2026-09-16")
    refusal = program.publish(ON_WEDNESDAYS, in_force_from="2026-09-14", reason="")
    assert "2 amendments or bookings would clash" in refusal.json()["detail"]
    program.publish(ON_WEDNESDAYS, in_force_from="2026-09-14")
    statuses = [each[2] for each in program.history("2026-09-16", "2026-09-16", room="102")]
    assert statuses == ["planned", "cancelled"]
    at(2026, 9, 10)
    withdraw(Publication.objects.last(), user=None)
    assert program.history(room="102", last="2026-09-16") == before
