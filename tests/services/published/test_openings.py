"""What is open to the seminar of Monday, 14 September: Bose and G2, in room 102, in the third period."""

from dataclasses import replace
from datetime import date

import pytest

from scheduling.core import load as core
from scheduling.core.grid import Cell
from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.lesson_pairs import NoOverlap
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import RoomClosed
from scheduling.models import Room, Teacher
from scheduling.services.load.rooms import save_room
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.altering.amending import Amending, amend, find_occurrence
from scheduling.services.published.altering.booking import BookingRequest, bookings_for
from scheduling.services.published.dated.published_term import find_published
from scheduling.services.published.openings.finding import Openings, amending_to
from tests.support.published import published_in
from tests.support.terms import small_problem, term_with

MONDAY, TUESDAY, WEDNESDAY, THURSDAY = (date(2026, 9, day) for day in range(14, 18))
NEXT_WEDNESDAY = date(2026, 9, 23)
MUSTS = (
    Closed(scope=Scope(Target.TEACHERS, teachers=("Bose",)), cells=frozenset({Cell(1, 2, 0)})),
    Closed(scope=Scope(Target.TEACHERS, teachers=("Costa",)), cells=frozenset({Cell(0, 0, 2)})),
    RoomClosed(scope=Scope(Target.ROOMS, rooms=("102",)), cells=frozenset({Cell(0, 2, 1)})),
    MaxLessons(scope=Scope(Target.TEACHERS, teachers=("Adler",)), most=2),
    NoOverlap(scope=Scope(elements=("2", "5"))),
)


@pytest.fixture
def term(db):
    term = term_with(replace(small_problem(), rules=(*DEFAULT_RULES, *MUSTS)))
    published_in(term, holidays=["2026-09-22"])
    return term


def openings(term, meeting="5:0", on=MONDAY, **options):
    published = find_published(term.pk)
    return Openings(published, find_occurrence(published, meeting, on)[1], **options)


def test_each_time_says_what_stands_in_its_way(term):
    times = {
        (each.on, each.holding.period): each for each in openings(term).times([MONDAY, TUESDAY, WEDNESDAY])
    }
    assert [each.sentence for each in times[MONDAY, 0].obstacles] == [
        "G2: busy with Calculus lecture (Adler; G1, G2)."
    ]
    assert [key for key, each in times.items() if not each.is_free] == [
        (MONDAY, 0),
        (TUESDAY, 0),
        (TUESDAY, 1),
    ]
    assert [key for key, each in times.items() if each.is_free and each.warnings] == [(MONDAY, 1)]
    assert "Calculus practical" in times[MONDAY, 1].warnings[0]
    assert [key for key, each in times.items() if each.is_free and each.gives_window] == [(MONDAY, 3)]
    assert [times[WEDNESDAY, period].holding.room for period in (0, 1)] == ["102", "101"]


def test_a_must_is_judged_in_the_week_that_the_lesson_goes_to(term):
    (warning,) = openings(term).at(NEXT_WEDNESDAY, 0).warnings
    assert "Bose" in warning
    assert openings(term).at(WEDNESDAY, 0).warnings == []


def test_days_without_lessons_come_last_and_warn(term):
    times = list(openings(term).times([THURSDAY, date(2026, 9, 22), WEDNESDAY, date(2027, 1, 1)]))[::4]
    assert [each.warnings for each in times] == [
        [],
        ["17 September is not a day of lessons."],
        ["22 September is a holiday."],
    ]


def test_other_teachers_are_judged_by_their_own_rules_under_todays_names(term):
    save_teacher(term.teachers.get(name="Costa"), name="Costa B.")
    save_teacher(Teacher(term=term), name="Newton", subjects=["History"])
    found = {each.holding.teachers[-1]: each.warnings for each in openings(term).teachers()}
    assert list(found) == ["Newton", "Costa", "Adler"]
    assert found["Newton"] == []
    assert ("Costa B." in found["Costa"][0], "at most 2" in found["Adler"][0]) == (True, True)


def test_rooms_that_suit_come_smallest_first_and_a_search_finds_the_rest(term):
    save_room(Room(term=term), name="Annex", seats=40)
    assert [each.holding.room for each in openings(term).rooms()] == ["101", "Annex", "Hall"]
    lecture = openings(term, "1:0")
    assert [each.holding.room for each in lecture.rooms()] == ["Annex"]
    assert "too few seats" in next(lecture.rooms(search="101")).warnings[0]


def test_a_lesson_with_its_own_room_is_offered_others_only_on_request_and_each_warns(db):
    load = small_problem()
    lessons = tuple(replace(each, rooms=("Hall",)) if each.id == "1" else each for each in load.elements)
    term = term_with(replace(load, elements=lessons, rooms=(*load.rooms, core.Room("Annex", seats=40))))
    published_in(term)
    amend(term, [Amending("1:0", MONDAY, room="Annex")])
    assert [each.holding.room for each in openings(term, "1:0").rooms()] == ["Hall"]
    offered = openings(term, "1:0", any_room=True).rooms()
    assert [(each.holding.room, len(each.warnings)) for each in offered] == [
        ("Hall", 0),
        ("101", 2),
        ("102", 2),
    ]


def test_a_room_is_free_where_its_lesson_is_cancelled(term):
    def free():
        return [each.holding.room for each in openings(term).free_rooms(MONDAY, 1)]

    assert free() == ["Hall"]
    amend(term, [Amending("2:0", MONDAY, cancel=True)])
    assert free() == ["101", "Hall"]


def test_an_opening_can_be_taken_and_is_then_in_the_way_of_a_booking(term):
    opening = openings(term).time(WEDNESDAY, 1)
    assert amending_to(opening) == Amending("5:0", MONDAY, to_date=WEDNESDAY, to_period=1, room="101")
    amend(term, [amending_to(opening)])
    published = find_published(term.pk)
    (row,) = bookings_for(published, BookingRequest("Talk", [WEDNESDAY], 3, groups=["G2"]))
    booking = Openings(published, published.alterations.booked(row))
    assert (booking.at().is_free, booking.at().gives_window, booking.at(period=1).is_free) == (
        True,
        True,
        False,
    )
