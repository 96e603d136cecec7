"""Absences and their proposals, as a program sees them. 14 September is a Monday of an odd week."""

import pytest

from scheduling.models import Absence, Amendment, Booking
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.duplicates import merge_rows
from scheduling.services.load.desk.editing import Seen
from scheduling.services.load.desk.kinds import TEACHERS
from scheduling.services.load.teachers import save_teacher
from tests.api.test_running import Program
from tests.support.absences import MEETINGS, department_term
from tests.support.people import client_of, make_user

MONDAY, TUESDAY, WEDNESDAY = "2026-09-14", "2026-09-15", "2026-09-16"


class Cover(Program):
    def away(self, first=MONDAY, last=None, status=201, **body):
        whose = body if "room" in body else {"teacher": "Adler", **body}
        answer = self.post("absences/", status, first_date=first, last_date=last or first, **whose)
        return answer.get("id", answer)

    def absence(self, pk):
        return self.client.get(f"/api/v1/absences/{pk}/").json()

    def change(self, pk, **body):
        assert self.client.patch(f"/api/v1/absences/{pk}/", body, format="json").status_code == 200

    def offers(self, pk, place=0):
        """Each proposal's kind, with what it changes."""
        lesson = self.absence(pk)["open"][place]
        return [
            (
                why["kind"],
                {name: value for name, value in body.items() if name not in ("meeting", "date", "reason")},
            )
            for why, body in zip(lesson["explanations"], lesson["proposals"], strict=True)
        ]

    def take_the_best(self, pk):
        best = [each["proposals"][0] for each in self.absence(pk)["open"]]
        for body in best:
            self.post("amendments/", **body)
        assert self.absence(pk)["open"] == []
        return best


@pytest.fixture
def office(registrar_api, at):
    at(2026, 9, 13, 12)
    return Cover(registrar_api, department_term())


def test_proposals_come_best_first_and_each_is_accepted_as_it_stands(office):
    pk = office.away(note="Influenza")
    assert [(each["meeting"], each["date"]) for each in office.absence(pk)["open"]] == [
        ("1:0", MONDAY),
        ("2:0", MONDAY),
    ]
    assert office.offers(pk) == [
        ("cover", {"teachers": ["Bose"]}),
        ("cover", {"teachers": ["Costa"]}),
        ("swap", {"swap_with": {"meeting": "5:0", "date": TUESDAY}}),
        ("swap", {"swap_with": {"meeting": "5:1", "date": "2026-09-22"}}),
        ("later", {"to_date": TUESDAY, "to_period": 3}),
        ("later", {"to_date": WEDNESDAY, "to_period": 2}),
        ("cancel", {"cancel": True}),
    ]
    for body in office.absence(pk)["open"][0]["proposals"]:
        office.post("amendments/", **body)
        assert [each["meeting"] for each in office.absence(pk)["open"]] == ["2:0"]
        assert set(Amendment.objects.values_list("absence", flat=True)) == {pk}
        undo_change(office.term.changes.first())


def test_cover_is_shared_within_a_set_and_over_the_term(office):
    best = office.take_the_best(office.away(last=WEDNESDAY))
    assert [each["teachers"] for each in best] == [["Bose"], ["Costa"], ["Bose"], ["Egan"]]
    later = office.away("2026-09-21")
    assert office.offers(later)[:2] == [("cover", {"teachers": ["Costa"]}), ("cover", {"teachers": ["Bose"]})]


def test_one_who_only_lists_the_subject_comes_after_and_nobody_absent_or_barred_by_a_must_comes_at_all(
    office,
):
    office.away(teacher="Bose", periods=[1])
    scope = {"target": "teachers", "teachers": ["Costa"]}
    office.post("rules/", kind="max_days", scope=scope, parameters={"most": 1})
    pk = office.away()
    covers = [[body for kind, body in office.offers(pk, place) if kind == "cover"] for place in (0, 1)]
    assert covers == [[{"teachers": ["Dahl"]}], [{"teachers": ["Bose"]}, {"teachers": ["Dahl"]}]]


def test_with_no_colleague_the_best_proposals_still_fit_together(office):
    for name in ("Bose", "Costa", "Dahl", "Fox"):
        office.away(MONDAY, "2026-12-27", teacher=name)
    best = office.take_the_best(office.away(last=TUESDAY))
    assert len({(each["to_date"], each["to_period"]) for each in best}) == 3
    assert min(each["to_date"] for each in best) == WEDNESDAY


def test_nothing_is_moved_to_a_time_that_has_passed(office, at):
    at(2026, 9, 16, 20)
    offers = office.offers(office.away())
    assert [kind for kind, _body in offers] == ["cover", "cover", "later", "later", "cancel"]
    assert offers[2][1] == {"to_date": "2026-09-22", "to_period": 3}


def test_a_closed_room_hits_bookings_and_lessons_that_were_moved_there(office):
    office.amend(TUESDAY, meeting="5:0", room="Hall")
    booking = office.post("bookings/", subject="Open day", date=TUESDAY, period=4, room="Hall")["id"]
    pk = office.away(TUESDAY, room="Hall")
    assert [each["meeting"] for each in office.absence(pk)["open"]] == ["5:0", f"booking-{booking}"]
    for body in office.absence(pk)["open"][1]["proposals"]:
        assert office.post("amendments/", **body) == {"id": None, "warnings": []}
        undo_change(office.term.changes.first())
    best = office.take_the_best(pk)
    assert Booking.objects.get().rooms[0][1] == best[1]["room"] != "Hall"


def test_a_lesson_that_has_lost_both_teacher_and_room_is_settled_at_once_or_by_hand_in_steps(office):
    office.away(room="101")
    pk = office.away()
    assert office.offers(pk)[0] == ("cover", {"teachers": ["Bose"], "room": "102"})
    office.amend(meeting="1:0", room="Hall")
    office.amend(meeting="1:0", teachers=["Bose"])


def test_an_absence_is_an_obstacle_to_what_is_entered_by_hand(office):
    office.away(teacher="Bose", note="Influenza")
    office.away(room="Hall", periods=[1, 2])
    refusals = [
        office.amend(status=409, meeting="1:0", teachers=["Bose"]),
        office.amend(TUESDAY, 409, "5:0", to_date=MONDAY, to_period=4, teachers=["Bose"]),
        office.post("bookings/", 409, subject="Talk", date=MONDAY, period=2, room="Hall"),
    ]
    away, closed = "Bose is away on 14 September.", "Room Hall is closed on 14 September."
    assert [each["detail"] for each in refusals] == [away, away, closed]
    office.post("bookings/", subject="Talk", date=MONDAY, period=3, room="Hall")


def test_coming_back_early_names_the_amendments_that_are_no_longer_needed(office):
    pk = office.away(last=TUESDAY)
    office.post("amendments/", meeting="1:0", date=MONDAY, swap_with={"meeting": "5:1", "date": "2026-09-22"})
    tuesday = office.amend(TUESDAY, meeting="3:0", teachers=["Bose"])["id"]
    assert office.absence(pk)["unneeded"] == []
    office.change(pk, last_date=MONDAY)
    assert office.absence(pk)["unneeded"] == [tuesday]
    office.change(pk, first_date=WEDNESDAY, last_date=WEDNESDAY)
    assert sorted(office.absence(pk)["unneeded"]) == [each.pk for each in Amendment.objects.all()]
    assert office.delete(f"amendments/{Amendment.objects.first().pk}/") == 204
    assert [each.pk for each in Amendment.objects.all()] == [tuesday]


def test_it_follows_a_rename_and_is_deleted_and_brought_back(office):
    pk = office.away(teacher="Fox", first=TUESDAY)
    save_teacher(office.term.teachers.get(name="Fox"), name="Fox-Berg")
    office.publish(MEETINGS)
    assert [each["teacher"] for each in office.get("absences/").json()["results"]] == ["Fox-Berg"]
    assert office.delete(f"absences/{pk}/") == 204
    assert not Absence.objects.exists()
    undo_change(office.term.changes.first())
    assert [each["meeting"] for each in office.absence(pk)["open"]] == ["5:0"]


def test_teachers_who_are_merged_are_away_together_until_that_is_undone(office):
    pk = office.away(teacher="Fox", first=TUESDAY, last=WEDNESDAY)
    rows = {each.name: each for each in office.term.teachers.filter(name__in=["Fox", "Bose"])}
    seen = [Seen(each.pk, each.version) for each in rows.values()]
    merge = merge_rows(office.term, TEACHERS, seen, keep=rows["Bose"].pk)
    assert [each["meeting"] for each in office.absence(pk)["open"]] == ["5:0", "6:0"]
    undo_change(merge)
    assert [each["meeting"] for each in office.absence(pk)["open"]] == ["5:0"]


def test_only_registrars_see_the_note(office):
    pk = office.away(note="Influenza")
    entered = office.term.changes.first()
    office.take_the_best(pk)
    assert office.absence(pk)["note"] == "Influenza"
    head, term = client_of(make_user("head", "head")), office.term.pk
    answers = [
        *(office.get(route, group="G1") for route in ("occurrences/", "changes/", "calendar.ics")),
        *(head.get(f"/terms/{term}/{page}") for page in ("history/", f"history/{entered.pk}/", "")),
    ]
    assert [(each.status_code, b"Influenza" in each.content) for each in answers] == [(200, False)] * 6


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"teacher": "Nobody"}, "teacher"),
        ({"teacher": "Adler", "room": "101"}, "teacher"),
        ({"last": "2026-09-13"}, "last_date"),
        ({"first": "2027-02-01"}, "first_date"),
        ({"first": "2026-08-01"}, "first_date"),
        ({"periods": [5]}, "periods"),
    ],
)
def test_a_bad_absence_is_refused_by_its_field(office, body, field):
    assert list(office.away(status=400, **body)["fields"]) == [field]
