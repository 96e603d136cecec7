"""In a cycle of four weeks, a fortnightly lesson keeps one cell."""

from dataclasses import replace

import pytest

from scheduling.core.adjusting.fitting import fitted
from scheduling.core.adjusting.pieces import piece_at, piece_in_tray
from scheduling.core.check import check
from scheduling.core.cp_sat import CpSatBudget
from scheduling.core.explain.proving import decide
from scheduling.core.faults import FaultKind
from scheduling.core.options import Options
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part
from scheduling.core.rules import Scope
from scheduling.core.rules.lesson_pairs import DaysWithin
from scheduling.core.rules.when import OnlyIn
from scheduling.core.solve import solve
from scheduling.core.timetable import Timetable
from scheduling.formats.fet.export.activities import plan_activities
from scheduling.formats.fet.export.long_week import cycle_ties
from tests.core.rules.office import cell, cells, held, meeting, term

WEEKLY = "Tu2 Tu2' Tu2'' Tu2'''"
OPTIONS = Options(steps=20_000, workers=1)


def four_weeks(places, *rules, **more):
    return term([held("a", places)], *rules, weeks=4, **more)


def cells_of(timetable):
    return {each.cell for each in timetable.meetings}


@pytest.mark.parametrize(
    ("places", "is_kept"),
    [
        ("Mo1 Mo1''", True),
        ("Mo1' Mo1'''", True),
        ("Mo1 Mo1'", False),
        ("Mo1 Mo2''", False),
        (f"{WEEKLY} Mo1' Mo1'''", True),
        (f"{WEEKLY} Mo1' Mo1''", False),
        ("Mo1 Tu1' We1''", True),
    ],
)
def test_two_meetings_beside_the_weekly_ones_are_a_fortnight_apart(places, is_kept):
    problem, timetable = four_weeks(places)
    free = replace(problem, grid=replace(problem.grid, weekly_lessons_keep_cell=False))

    assert [each.kind for each in check(problem, timetable).faults] == [FaultKind.UNPAIRED] * (not is_kept)
    assert check(free, timetable).complete


@pytest.mark.parametrize(
    ("places", "pinned", "expected"),
    [
        ("Mo1 Mo2", "We3'''", "We3' We3'''"),
        ("Mo1 Mo2", "We3 Th1'", "We3 Th1'"),
        (f"{WEEKLY} Mo1 Mo2", "We3'' Tu2 Tu2'", f"{WEEKLY} We3 We3''"),
    ],
    ids=["one pin holds both", "pins may hold them apart", "beside a weekly lesson"],
)
def test_the_search_keeps_pins(places, pinned, expected):
    problem, _ = four_weeks(places, pins=tuple(meeting("a", each) for each in pinned.split()))

    result = solve(problem, OPTIONS)

    assert result.verdict.complete
    assert cells_of(result.timetable) == cells(expected)


def test_a_lesson_in_two_cells_survives_a_copy_and_a_repair_joins_it():
    problem, timetable = four_weeks("Mo1' We3''")

    assert fitted(problem, timetable) == timetable
    assert cells_of(solve(problem, replace(OPTIONS, earlier=timetable)).timetable) == cells("Mo1' Mo1'''")


def test_a_weekly_lesson_that_becomes_fortnightly_keeps_alternate_weeks():
    problem, _ = four_weeks("Mo1 Mo1''")

    assert cells_of(fitted(problem, four_weeks(WEEKLY)[1])) == cells("Tu2' Tu2'''")


def test_it_is_picked_up_whole_and_may_take_the_other_two_weeks():
    problem, timetable = four_weeks(f"{WEEKLY} Mo1 Mo1''")
    weekly_alone = Timetable(timetable.meetings[:4])

    placed = piece_at(problem, timetable.meetings, "a", cell("Mo1''"), alone=True)

    assert placed.slot == (cell("Mo1"), cell("Mo1''"))
    for piece in placed, piece_in_tray(problem, weekly_alone.meetings, "a"):
        assert piece.slot_at(cell("We2'''")) == (cell("We2'"), cell("We2'''"))
        assert {tuple(each.week for each in slot) for slot in piece.slots(problem)} == {(0, 2), (1, 3)}


def test_open_cells_that_are_not_a_fortnight_apart_are_proved_too_few():
    def proofs(times):
        return quick_proofs(
            four_weeks("Mo1 Mo2", OnlyIn(scope=Scope(elements=("a",)), cells=cells(times)))[0]
        )

    assert proofs("Mo1 Mo1' Tu1''")
    assert not proofs("Mo1 Mo1''")


@pytest.mark.parametrize("places", ["Mo1 Mo2", f"{WEEKLY} Mo1 Mo2"])
def test_the_model_for_explanations_pairs_them_too(places):
    problem, _ = four_weeks(places, pins=(meeting("a", "We3'"),))

    found = decide(Part.whole(Musts(problem)), CpSatBudget(30)).timetable

    assert check(problem, found).complete


@pytest.mark.parametrize(("places", "is_tied"), [("Mo1' Mo1'''", True), ("Mo1 We3'", False)])
def test_fet_is_told_unless_the_locked_timetable_has_them_apart(places, is_tied):
    plan = plan_activities(*four_weeks(places))

    days = [rule.most for rule in cycle_ties(plan) if isinstance(rule, DaysWithin)]

    assert (days, plan.losses) == ([8] * is_tied, [])
