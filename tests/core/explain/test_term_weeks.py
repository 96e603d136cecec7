"""Term weeks make room, and what is impossible in one of them is named with it."""

from random import Random

import pytest

from scheduling.core.check import check
from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.encoders import ENCODERS
from scheduling.core.explain.proposals import propose_fixes
from scheduling.core.explain.streams import streams_forcing_blocks
from scheduling.core.grid import Cell
from scheduling.core.load import Group, Room
from scheduling.core.proofs.conflict import Cause
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.lesson_ties import SameStart
from scheduling.core.rules.week_shape import MinDays
from scheduling.core.term_weeks import TermSpan, week_numbers
from scheduling.core.timetable import Meeting
from tests.core.explain.brute_force import can_be_timetabled, tiny_problem
from tests.core.loads import lesson, load
from tests.core.rules.samples import with_term_weeks

SPAN = TermSpan(16)
EARLY, LATE = tuple(range(1, 9)), tuple(range(9, 17))
ENCODED = [
    kind for kind in KINDS.values() if kind.family == "when" or (kind in ENCODERS and kind.family != "where")
]


def two_lessons(second, *, shared="teacher", **parts):
    """Weekly, on a grid of one cell a week."""
    people = [("T", "A"), ("T" if shared == "teacher" else "U", "B")]
    rooms = ("R",) if shared == "room" else ()
    lessons = (
        lesson(key, *who, count=2, term_weeks=weeks, rooms=rooms)
        for key, who, weeks in zip("ab", people, (EARLY, second), strict=True)
    )
    return load(*lessons, grid=(2, 1, 1), span=SPAN, rooms=tuple(map(Room, rooms)), **parts)


@pytest.mark.parametrize("shared", ["teacher", "room"])
def test_lessons_in_different_weeks_may_be_tied_and_pinned_to_one_cell(shared):
    pins = tuple(Meeting(key, Cell(0, 0, 0), "R" * (shared == "room")) for key in "ab")
    problem = two_lessons(LATE, shared=shared, pins=pins, rules=(SameStart(),))

    assert quick_proofs(problem) == ()
    assert check(problem, explain(problem).timetable).complete


@pytest.mark.parametrize(("shared", "cause"), [("teacher", Cause.PERSON), ("room", Cause.ROOMS)])
def test_one_crowded_week_is_counted_and_named(shared, cause):
    problem = two_lessons((8, *LATE), shared=shared)

    (conflict,) = quick_proofs(problem)

    assert (conflict.cause, conflict.needed, conflict.available) == (cause, 2, 1)
    assert conflict.headline(problem).endswith(" 1. In term week 8.")


def test_a_turn_is_counted_where_lessons_may_choose_their_week():
    lessons = (lesson(str(last), "T", term_weeks=tuple(range(1, last + 1))) for last in (4, 8, 12))

    (conflict,) = quick_proofs(load(*lessons, grid=(2, 1, 1), span=SPAN))

    assert (conflict.needed, conflict.available, week_numbers(conflict.term_weeks)) == (3, 2, (1, 2, 3, 4))


def test_a_group_that_has_finished_need_not_fill_its_days():
    lessons = lesson("a", "T", "A", count=2), lesson("b", "T", "A", term_weeks=EARLY[:6])
    term = {"grid": (1, 3, 1), "span": SPAN, "groups": [Group("A", term_weeks=EARLY)]}
    groups = Scope(Target.GROUPS)

    assert explain(load(*lessons, rules=(MinDays(scope=groups, least=2),), **term)).timetable
    (conflict,) = quick_proofs(load(*lessons, rules=(MinDays(scope=groups, least=3),), **term))
    assert week_numbers(conflict.term_weeks) == (7, 8)


def test_a_conflict_that_no_count_reveals_names_its_week():
    ring = [lesson(str(n), groups=f"G{n} G{(n + 1) % 5}", term_weeks=EARLY) for n in range(4)]
    problem = load(*ring, lesson("4", groups="G4 G0", term_weeks=(8, 9)), grid=(1, 1, 2), span=SPAN)

    (conflict,) = explain(problem).conflicts

    assert (conflict.cause, week_numbers(conflict.term_weeks)) == (Cause.COMBINATION, (8,))
    assert week_numbers(streams_forcing_blocks(problem).term_weeks) == (8,)


def test_one_more_room_is_offered_where_one_week_lacks_one():
    lessons = (lesson(str(n), term_weeks=(max(2, n),), room_kind="lab") for n in range(1, 9))
    problem = load(*lessons, grid=(1, 1, 1), span=SPAN, rooms=(Room("R", kind="lab"),))

    offered = propose_fixes(problem, quick_proofs(problem), search=False).found

    assert "Add 1 more room: New room 1 (lab)." in [each.fix.sentence(problem) for each in offered]


@pytest.mark.parametrize("seed", range(12))
def test_impossible_agrees_with_brute_force(seed):
    random = Random(seed)
    problem = with_term_weeks(random, tiny_problem(random, ENCODED))

    found = explain(problem, seconds=60)

    assert found.proven_impossible == (not can_be_timetabled(problem))
    assert found.proven_impossible or check(problem, found.timetable).complete
