from dataclasses import replace
from random import Random

import pytest

from scheduling.core.check import check
from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.encoders import ENCODERS
from scheduling.core.explain.streams import streams_forcing_blocks
from scheduling.core.grid import Cell
from scheduling.core.proofs.conflict import Cause
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons, WindowsADay
from scheduling.core.rules.week_shape import MaxDays
from scheduling.core.timetable import Meeting
from tests.core.explain.brute_force import can_be_timetabled, only, tiny_problem
from tests.core.loads import lesson, load, sample

SEEDS = range(40)
WITHOUT_ROOMS = [kind for kind in KINDS.values() if kind.family != "where"]
# Taking a lesson away never breaks these, so a part can be judged as a problem of its own.
MONOTONE = [
    kind
    for kind in WITHOUT_ROOMS
    if kind.family == "when"
    or kind.kind in ("max_lessons", "max_run", "max_days", "max_span", "min_rest", "max_cells", "max_at_once")
    or kind.kind in ("days_apart", "no_overlap", "pause_between", "ordered", "same_start", "same_day")
]


def pentagon(**parts):
    """Five streams in a ring need three cells, though no three of them clash with each other."""
    ring = [lesson(f"s{n}", f"T{n}", f"G{n} G{(n + 1) % 5}") for n in range(5)]
    return load(lesson("bystander", "T0", "H"), *ring, lesson("far", "U", "K"), **parts)


@pytest.mark.parametrize("seed", SEEDS)
def test_impossible_agrees_with_brute_force(seed):
    problem = tiny_problem(Random(seed), [k for k in WITHOUT_ROOMS if k in ENCODERS or k.family == "when"])

    found = explain(problem, seconds=60)

    assert found.proven_impossible == (not can_be_timetabled(problem))
    assert found.proven_impossible or not quick_proofs(problem)
    assert found.proven_impossible or check(problem, found.timetable).complete


@pytest.mark.parametrize("seed", SEEDS)
def test_without_any_one_member_the_rest_of_an_explanation_is_possible(seed):
    random = Random(seed)
    problems = iter(lambda: tiny_problem(random, MONOTONE), None)
    problem, found = next(
        (each, found) for each in problems if (found := explain(each, seconds=60)).conflicts
    )

    for conflict in found.conflicts:
        members = {*conflict.elements, *conflict.rules, *conflict.pins}
        assert conflict.minimal
        assert not can_be_timetabled(only(problem, members))
        assert all(can_be_timetabled(only(problem, members - {member})) for member in members)
        assert conflict.sentence(problem)


def test_the_triangle_on_two_cells_is_proved_impossible_with_its_three_lessons_named():
    problem = sample("triangle.txt", grid=(1, 1, 2))

    (conflict,) = explain(problem).conflicts

    assert sorted(conflict.elements) == ["1", "2", "3"]
    assert all(element.label in conflict.sentence(problem) for element in problem.elements)


def test_a_conflict_that_no_count_reveals_is_found_without_bystanders():
    problem = pentagon(grid=(1, 1, 2))
    assert quick_proofs(problem) == ()

    (conflict,) = explain(problem).conflicts

    assert conflict.cause is Cause.COMBINATION
    assert sorted(conflict.elements) == ["s0", "s1", "s2", "s3", "s4"]


def test_a_count_keeps_the_whole_excess_and_names_just_enough_lessons():
    teacher = Scope(Target.TEACHERS, teachers=("A",))
    rules = (MaxDays(scope=teacher, most=2), MaxLessons(scope=teacher, most=4))
    problem = load(*(lesson(str(n), "A") for n in range(12)), grid=(1, 5, 6), rules=rules)

    (conflict,) = explain(problem).conflicts

    assert (conflict.needed, conflict.available, len(conflict.elements)) == (12, 8, 9)
    assert conflict.rules == rules


@pytest.mark.parametrize(("fillers", "impossible"), [(1, True), (2, False)])
def test_other_lessons_may_fill_a_window(fillers, impossible):
    problem = load(
        lesson("first", "A", "G"),
        lesson("last", "B", "G"),
        lesson("filler", "C", "G", count=fillers),
        grid=(1, 1, 4),
        rules=(WindowsADay(scope=Scope(Target.GROUPS)),),
        pins=(Meeting("first", Cell(0, 0, 0)), Meeting("last", Cell(0, 0, 3))),
    )

    assert explain(problem).proven_impossible is impossible


@pytest.mark.parametrize("limit", [{"seconds": 0}, {"should_stop": lambda: True}])
def test_no_proof_is_claimed_when_time_runs_out_or_the_user_cancels(limit):
    problem = pentagon(grid=(1, 1, 2))

    found = explain(problem, **limit)

    assert not found.proven_impossible
    assert "none was proved impossible" in found.sentences(problem)[0]


def test_a_count_that_there_was_no_time_to_cut_is_not_called_minimal():
    (conflict,) = explain(sample("triangle.txt", grid=(1, 1, 2)), seconds=0).conflicts

    assert not conflict.minimal


def test_streams_that_force_a_further_block_are_named():
    problem = pentagon()

    conflict = streams_forcing_blocks(problem)

    assert sorted(conflict.elements) == ["s0", "s1", "s2", "s3", "s4"]
    assert "do not fit into 2 blocks" in conflict.sentence(problem)
    assert streams_forcing_blocks(replace(problem, elements=problem.elements[2:])) is None
    assert streams_forcing_blocks(sample("first-fit-trap.txt")) is None
