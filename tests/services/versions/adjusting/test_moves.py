from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from accounts.models import Role
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Room
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Meeting
from scheduling.models import Timetable
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.load.lessons import save_element
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.picking import free_rooms, pick_up, ways_into
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.verdicts import first_clash
from tests.support.grids import HISTORY, LECTURE, WEDNESDAY, cells_of, move, offer
from tests.support.people import make_user
from tests.support.terms import SMALL_MEETINGS, draft_of, publish, small_problem, term_with, weekly


def refusal(action, *arguments, **options):
    with pytest.raises(ValidationError) as raised:
        action(*arguments, **options)
    return " ".join(raised.value.messages)


def test_every_other_cell_is_free_costly_or_blocked_with_its_reason(draft):
    offers = {each.title: each for each in pick_up(draft, LessonAt(*HISTORY)).offers}
    assert len(offers) == 3 * 4 - 1
    closes_window, widens_window = offers["Monday, period 2"], offers["Monday, period 4"]
    assert (closes_window.outlook, closes_window.cost, closes_window.reasons) == ("free", -600, [])
    assert (widens_window.outlook, widens_window.cost) == ("costly", 600)
    assert widens_window.reasons == [
        "G2, Monday of week 1: 2 windows, against the rule “no windows”. The same in 1 other week."
    ]
    assert offers["Tuesday, period 2"].outlook == "blocked"
    assert offers["Tuesday, period 2"].reasons == ["Bose: busy with Physics lab (Bose; G1/a)."]


def test_a_long_lesson_cannot_run_past_the_day(draft):
    assert "past the end of the day" in offer(draft, "3", Cell(0, 1, 0), Cell(0, 2, 3)).reasons[0]


def test_a_meeting_keeps_its_identity_and_a_single_one_may_change_its_week(draft, registrar):
    row = draft.meetings.get(lesson__key="2")
    move(draft, registrar, "2", Cell(0, 0, 1), Cell(1, 2, 3))
    row.refresh_from_db()
    assert (row.identity, row.cell, row.room) == ("2:0", Cell(1, 2, 3), "101")


def test_untied_weeks_move_together_unless_one_is_taken_alone(db):
    grid = replace(Grid.of(2, 3, 4), weekly_lessons_keep_cell=False)
    draft = draft_of(term_with(replace(small_problem(), grid=grid)))
    assert pick_up(draft, LessonAt(*HISTORY)).can_split
    assert pick_up(draft, LessonAt(*HISTORY, alone=True)).piece.slot == (Cell(0, 0, 2),)


def test_a_lesson_whose_room_is_taken_gets_another_or_is_blocked(db):
    problem = small_problem()
    extra = Element("6", ("Dietz",), ("G3",), "Law", count=2, size=50)
    problem = replace(
        problem,
        elements=(*problem.elements, extra),
        teachers=(*problem.teachers, replace(problem.teachers[0], name="Dietz")),
        groups=(*problem.groups, replace(problem.groups[-1], name="G3")),
    )
    draft = draft_of(term_with(problem), [*SMALL_MEETINGS, *weekly("6", 2, 0, "Hall")])
    assert offer(draft, *LECTURE, WEDNESDAY).reasons == ["No room that suits the lesson is free."]
    (swap, *_) = ways_into(draft, LessonAt(*LECTURE), WEDNESDAY).chains
    assert [shift.element for shift in swap.shifts] == ["1", "6"]

    draft = draft_of(
        draft.term, [*SMALL_MEETINGS[:-2], *weekly("5", 0, 2, "Hall"), *weekly("6", 2, 0, "Hall")]
    )
    assert offer(draft, *HISTORY, WEDNESDAY).reasons[-1] == "It would be in room 101."


def test_only_free_rooms_that_seat_the_lesson_are_offered(db):
    problem = small_problem()
    draft = draft_of(term_with(replace(problem, rooms=(*problem.rooms, Room("Booth", seats=4)))))
    assert [each.title for each in free_rooms(draft, LessonAt("3", Cell(0, 1, 0)))] == ["Hall"]
    assert [each.title for each in free_rooms(draft, LessonAt(*HISTORY))] == ["101", "Hall"]
    assert [each.title for each in free_rooms(draft, LessonAt(*HISTORY), "hAL")] == ["Hall"]


def test_a_virtual_room_takes_the_real_ones_that_are_free(registrar):
    rooms = (
        *(Room(name, general=False) for name in "ABC"),
        Room("Two", general=False, sets=(("A", "B"), ("C",))),
    )
    wanted = {"split": "Two", "in A": "A", "in C": "C"}
    elements = tuple(Element(key, (), (), rooms=(room,)) for key, room in wanted.items())
    meetings = [
        Meeting("split", Cell(0, 0, 0), "Two", ("A", "C")),
        Meeting("in A", Cell(0, 0, 1), "A"),
        Meeting("in C", Cell(0, 0, 2), "C"),
    ]
    draft = draft_of(term_with(Problem(Grid.of(1, 1, 3), elements, (), (), rooms)), meetings)
    assert offer(draft, "split", Cell(0, 0, 0), Cell(0, 0, 2)).outlook == "blocked"
    assert offer(draft, "in A", Cell(0, 0, 1), Cell(0, 0, 0)).outlook == "blocked"
    move(draft, registrar, "split", Cell(0, 0, 0), Cell(0, 0, 1))
    assert draft.meetings.get(lesson__key="split").real_rooms == ["B", "C"]


def test_among_many_rooms_the_one_that_is_free_is_found(db):
    names = [str(number) for number in range(40)]
    elements = tuple(Element(name, (), ()) for name in names)
    meetings = [Meeting(name, Cell(0, 0, 0), name) for name in names[:-1]]
    problem = Problem(Grid.of(1, 1, 2), elements, (), (), tuple(map(Room, names)))
    draft = draft_of(term_with(problem), [*meetings, Meeting("39", Cell(0, 0, 1), "0")])
    assert offer(draft, "39", Cell(0, 0, 1), Cell(0, 0, 0)).reasons == ["It would be in room 39."]


def test_a_must_is_broken_only_on_insistence_and_a_clash_never(registrar):
    away = Closed(scope=Scope(Target.TEACHERS, teachers=("Bose",)), cells=frozenset([WEDNESDAY]))
    draft = draft_of(term_with(replace(small_problem(), rules=(away,))))
    assert "is broken by History" in refusal(move, draft, registrar, *HISTORY, WEDNESDAY)
    assert "G2: busy" in refusal(move, draft, registrar, *HISTORY, Cell(0, 0, 0), insist=True)
    move(draft, registrar, *HISTORY, WEDNESDAY, insist=True)
    assert (draft.broken_musts, draft.complete) == (1, False)


def test_a_chain_moves_every_lesson_in_the_way_and_nothing_pinned(draft, registrar):
    tuesday = Cell(0, 1, 0)
    chain = ways_into(draft, LessonAt(*LECTURE), tuesday).chains[0]
    assert {shift.element for shift in chain.shifts} >= {"1", "3", "4"}
    set_pinned(draft, LessonAt("4", tuesday), pinned=True, user=registrar)
    assert not ways_into(draft, LessonAt(*LECTURE), tuesday).chains
    assert "Unpin it first" in refusal(adjust, draft, chain.shifts, user=registrar)
    set_pinned(draft, LessonAt("4", tuesday), pinned=False, user=registrar)
    adjust(draft, chain.shifts, user=registrar)
    assert (cells_of(draft, "1")[0], first_clash(draft), draft.complete) == (tuesday, "", True)


HELD = tuple(weekly("5", 0, 2, "102"))


@pytest.mark.parametrize(
    ("shifts", "cause"),
    [
        ([], "not a move"),
        ([Shift("5", HELD, HELD)], "not a move"),
        ([Shift("5", HELD, HELD[:1])], "not a move"),
        ([Shift("5", HELD[:1], (Meeting("5", WEDNESDAY, "102"),))], "must keep its day"),
        ([Shift("5", HELD, tuple(weekly("5", 9, 0, "102")))], "cannot be done"),
        ([Shift("5", HELD, tuple(weekly("5", 2, 0, "Attic")))], "not in a room that it may use"),
        ([Shift("5", HELD, tuple(weekly("5", 1, 2, "102"))), Shift("5", HELD, ())], "no longer there"),
        ([Shift("5", (), tuple(weekly("5", 2, 0, "102"))), Shift("5", HELD, ())], "no longer there"),
        ([Shift("nothing", (), tuple(weekly("nothing", 2, 0)))], "no longer there"),
    ],
)
def test_an_impossible_move_is_refused_and_changes_nothing(draft, registrar, shifts, cause):
    before = core_timetable(draft)
    assert cause in refusal(adjust, draft, shifts, user=registrar, insist=True)
    assert core_timetable(draft) == before


def test_an_outdated_draft_is_adjusted_and_a_published_version_is_not(draft, registrar):
    shifts = offer(draft, *HISTORY, WEDNESDAY).shifts
    assert "never changes" in refusal(adjust, publish(draft_of(draft.term)), shifts, user=registrar)
    save_element(draft.term.elements.get(key="2"), count=2)
    adjust(draft, shifts, user=registrar)
    assert not draft.is_out_of_date


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(
    ("other", "cause"),
    [((*LECTURE, WEDNESDAY), "G2: busy with"), ((*HISTORY, Cell(0, 2, 3)), "no longer there")],
    ids=["two lessons, one cell", "one lesson, two cells"],
)
def test_of_two_people_who_move_at_once_only_one_succeeds(draft, registrar, other, cause):
    people = [registrar, make_user("colleague", Role.REGISTRAR)]
    wishes = [offer(draft, *each).shifts for each in ((*HISTORY, WEDNESDAY), other)]
    together = Barrier(2)

    def attempt(user, shifts):
        try:
            own = Timetable.objects.select_related("term").get(pk=draft.pk)
            together.wait()
            adjust(own, shifts, user=user)
        except ValidationError as error:
            return error.messages[0]
        finally:
            connection.close()
        return ""

    with ThreadPoolExecutor(2) as pool:
        made, refused = sorted(pool.map(attempt, people, wishes))
    draft.refresh_from_db()
    assert (made, first_clash(draft), draft.version, draft.steps.count()) == ("", "", 2, 1)
    assert cause in refused
