"""Free rooms and bookings.

On Mondays the Hall has a lecture in period 1, and room 101 a lesson in period 2 of odd weeks.
"""

from dataclasses import replace
from datetime import date

import pytest

from scheduling.core.check import check
from scheduling.core.grid import Cell
from scheduling.core.load import Room
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.where import RoomClosed
from scheduling.core.selection import Selection
from scheduling.models import Absence
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.history.undoing import undo_change
from scheduling.services.history.wording import headline
from scheduling.services.jobs.booked_times import around_bookings
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.published.bookings.repeating import repeated
from scheduling.services.published.dated.published_term import find_published
from scheduling.services.queue.runs import start_build
from tests.support.jobs import worked
from tests.support.published import published_in
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_weeks_draft, term_with, weekly

MONDAY, WEDNESDAY = date(2026, 9, 14), date(2026, 9, 16)


@pytest.fixture(autouse=True)
def _in_the_second_week(at):
    at(2026, 9, 10)


@pytest.fixture
def free(registrar_api):
    def free(term, period, on=MONDAY, **wanted):
        answer = registrar_api.get(
            f"/api/v1/terms/{term.pk}/free-rooms/", {"date": on, "period": period, **wanted}
        )
        return [row["name"] for row in answer.json()["results"]] if answer.status_code == 200 else answer

    return free


def weekly_from(term, first):
    return repeated(find_published(term.pk), first, 1)


def test_a_room_is_free_unless_a_lesson_a_booking_or_a_closure_has_it(published, free):
    term = published.term
    assert (free(term, 1), free(term, 2), free(term, 1, length=2)) == (
        ["101", "102"],
        ["102", "Hall"],
        ["102"],
    )
    assert free(term, 2, date(2026, 9, 21)) == ["101", "102", "Hall"]
    amend(term, [Amending("1:0", MONDAY, cancel=True)])
    book(term, BookingRequest("Chess", [MONDAY], 0, room="102"))
    room = term.rooms.get(name="101")
    Absence.objects.create(
        term=term, role="room", name="101", row_id=room.pk, first_date=MONDAY, last_date=MONDAY
    )
    assert free(term, 1) == ["Hall"]


def test_rooms_are_found_by_seats_kind_and_building_but_not_if_a_must_closes_them(db, free, registrar_api):
    lab = Room("Lab", building="North", seats=12, kind="lab")
    shut = RoomClosed(scope=Scope(Target.ROOMS, rooms=("Hall",)), cells=frozenset([Cell(0, 0, 3)]))
    problem = small_problem()
    term = published_in(term_with(replace(problem, rooms=(*problem.rooms, lab), rules=(shut,)))).term
    assert (free(term, 4), free(term, 3, seats=26)) == (["Lab", "101", "102"], ["Hall"])
    assert free(term, 4, kind="LAB") == free(term, 4, building="North") == ["Lab"]
    answer = registrar_api.get(
        f"/api/v1/terms/{term.pk}/free-rooms/?date=2026-09-14&period=4&page_size=1"
    ).json()
    assert answer["results"] == [{"name": "Lab", "building": "North", "seats": 12, "kind": "lab"}]
    assert answer["count"] == 3


@pytest.mark.parametrize(
    ("period", "on", "cause"), [(5, MONDAY, "does not fit in the day"), (1, "2027-02-01", "outside the term")]
)
def test_a_time_that_the_term_lacks_is_refused(published, free, period, on, cause):
    answer = free(published.term, period, on)
    assert answer.status_code == 400
    assert cause in answer.text


def test_fortnights_pause_for_a_week_off(loaded_term):
    published = find_published(published_in(loaded_term, weeks_off=["2026-09-23"]).term_id)
    assert [on.day for on in repeated(published, MONDAY, 2, date(2026, 10, 19))] == [14, 5, 19]
    assert [on.day for on in repeated(published, MONDAY, 1, date(2026, 9, 30))] == [14, 21, 28]


def test_dates_that_clash_or_are_holidays_are_named_and_skipped(loaded_term, registrar_client):
    term = published_in(loaded_term, holidays=["2026-10-05"]).term
    asked = {"subject": "Chess", "room": "101", "date": "2026-09-14", "period": 2, "length": 1, "every": 1}
    address, asked["until"] = f"/terms/{term.pk}/bookings/new/", "2026-10-19"
    page = registrar_client.post(address, asked)
    assert "101: busy with Calculus practical" in page.text
    assert "5 October is a holiday." in page.text
    assert (term.bookings.count(), [on.day for on in page.context["ticked"]]) == (0, [21, 19])
    saturdays = registrar_client.post(address, asked | {"date": "2026-10-10"})
    assert (term.bookings.count(), [on.day for on in saturdays.context["ticked"]]) == (0, [10, 17])

    chosen = {"seen": page.context["form"].fingerprint, "dates": ["2026-09-21", "2026-10-05"]}
    registrar_client.post(address, asked | chosen | {"room": "102"})
    assert not term.bookings.exists()
    refused = registrar_client.post(address, asked | chosen | {"dates": ["2026-09-21", "2026-09-28"]})
    assert (refused.status_code, term.bookings.count()) == (422, 0)
    registrar_client.post(address, asked | chosen)
    assert [str(each.held_on) for each in term.bookings.all()] == chosen["dates"]


def test_the_rest_of_a_series_is_removed_and_comes_back_with_undo(published, registrar_client):
    term, address = published.term, f"/terms/{published.term_id}/bookings/"
    rows = book(
        term, BookingRequest("Chess", weekly_from(term, WEDNESDAY), 0, room="Hall", teachers=["Bose"])
    )
    book(term, BookingRequest("Choir", [date(2026, 12, 2)], 1, room="Hall"))
    registrar_client.post(f"{address}remove/", {"only": rows[0].pk})
    page = registrar_client.post(f"{address}remove/?q=bose", {"onwards": rows[3].pk}, follow=True)
    assert [(row.booking.held_on.day, row.place) for row in page.context["rows"]] == [(23, 1), (30, 2)]
    assert (
        headline(page.context["change"])
        == "Removed the booking “Chess” from 7 October to 23 December. Dates: 12"
    )
    again = registrar_client.post(f"{address}remove/", {"onwards": rows[3].pk}, follow=True)
    assert "Someone else has deleted this" in again.text
    undo_change(page.context["change"])
    assert term.bookings.count() == 15


def test_a_draft_says_which_future_bookings_it_would_displace(published, registrar_client):
    term = published.term
    book(term, BookingRequest("Chess", [date(2026, 9, 9), WEDNESDAY], 0, room="102"))
    book(term, BookingRequest("Choir", [WEDNESDAY], 0, room="Hall"))
    draft = draft_of(
        term, [*(each for each in SMALL_MEETINGS if each.element != "5"), *weekly("5", 2, 0, "102")]
    )
    address = f"/timetables/{draft.pk}/bookings/"
    assert f"{address}?count" in registrar_client.get(draft.get_absolute_url()).text
    assert "would displace 1 booking<" in registrar_client.get(f"{address}?count").text
    ((row, cause),) = registrar_client.get(address).context["page"]
    assert (row.subject, row.held_on) == ("Chess", WEDNESDAY)
    assert "102 would have both Chess and History seminar" in cause


@pytest.mark.parametrize("selection", [None, Selection(lessons=("1",))])
def test_a_search_keeps_off_bookings_that_repeat_and_does_not_charge_for_them(loaded_term, selection):
    term = published_in(loaded_term, [each for each in SMALL_MEETINGS if each.element != "1"]).term
    for first in (MONDAY, date(2026, 9, 15), WEDNESDAY):
        book(term, BookingRequest("Chess", weekly_from(term, first), 0, 3, room="Hall"))
    earlier = draft_of(term) if selection else None
    built = worked(start_build(term, seconds=0.3, earlier=earlier, selection=selection)).timetable
    timetable = core_timetable(built)
    assert {each.cell.period for each in timetable.meetings if each.room == "Hall"} == {3}
    assert built.cost == check(problem_of(term), timetable).cost


def test_a_search_lets_lessons_of_other_weeks_share_the_cell_of_a_booking(db):
    draft = term_weeks_draft()
    term = published_in(draft.term, core_timetable(draft).meetings).term
    book(term, BookingRequest("Chess", weekly_from(term, date(2026, 11, 2)), 0, room="Hall"))
    book(term, BookingRequest("Once", [WEDNESDAY], 0, room="Hall"))
    problem = problem_of(term)
    (wish,) = around_bookings(term, problem).rules[len(problem.rules) :]
    assert (wish.scope.elements, wish.cells) == (("2", "3", "4"), {Cell(0, 0, 0), Cell(1, 0, 0)})
