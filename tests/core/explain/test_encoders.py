from dataclasses import replace
from random import Random

import pytest

from scheduling.core.check import check
from scheduling.core.cp_sat import Answer, CpSatBudget
from scheduling.core.explain.encoders import ENCODERS
from scheduling.core.explain.proving import decide
from scheduling.core.load import Room
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.proofs.musts import Musts
from scheduling.core.proofs.part import Part
from scheduling.core.rules import KINDS
from scheduling.core.rules.lesson_pairs import NoOverlap
from tests.core.loads import lesson, load
from tests.core.rules.samples import random_load, random_rule, random_timetable, some, with_term_weeks

ROUNDS, ROUNDS_WITH_WEEKS = 8, 4


def answer(problem):
    return decide(Part.whole(Musts(problem)), CpSatBudget(30)).answer


@pytest.fixture(scope="module")
def timetabled():
    """The last few list term weeks."""
    random, found = Random(1), []
    while len(found) < ROUNDS + ROUNDS_WITH_WEEKS:
        problem = random_load(random)
        problem = problem if len(found) < ROUNDS else with_term_weeks(random, problem)
        timetable = random_timetable(random, problem)
        if check(problem, timetable).complete and all(meeting.room for meeting in timetable.meetings):
            found.append((problem, timetable))
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_the_model_accepts_a_pinned_timetable_just_when_check_does(kind, timetabled):
    random = Random(kind)
    for problem, timetable in timetabled:
        pinned = replace(problem, rules=(random_rule(random, problem, KINDS[kind]),), pins=timetable.meetings)

        if check(pinned, timetable).complete:
            assert answer(pinned) is Answer.POSSIBLE, pinned.rules
        elif KINDS[kind] in ENCODERS:
            assert answer(pinned) is Answer.IMPOSSIBLE, pinned.rules


def test_no_part_of_a_problem_with_a_timetable_is_called_impossible(timetabled):
    random = Random(2)
    for problem, timetable in timetabled:
        drawn = (random_rule(random, problem, kind) for kind in [*KINDS.values()] * 2)
        kept = tuple(rule for rule in drawn if check(replace(problem, rules=(rule,)), timetable).complete)
        tight = replace(problem, rules=kept, pins=some(random, timetable.meetings, 0, 4))
        if check(tight, timetable).complete:
            assert quick_proofs(tight) == ()
            for _part in range(3):
                part = Part.around(Musts(tight), some(random, tight.elements, 1, 5))
                assert decide(part, CpSatBudget(30)).answer is Answer.POSSIBLE


def test_a_kind_without_an_encoder_is_left_out(monkeypatch):
    problem = load(lesson("a", "A"), lesson("b", "B"), grid=(1, 1, 1), rules=(NoOverlap(),))
    assert answer(problem) is Answer.IMPOSSIBLE

    monkeypatch.delitem(ENCODERS, NoOverlap)

    assert answer(problem) is Answer.POSSIBLE


def test_a_virtual_room_takes_a_real_room_from_each_set():
    rooms = (Room("R"), Room("S"), Room("Both", sets=(("R",), ("R", "S"))))
    both, single = lesson("a", "A", rooms=("Both",)), lesson("b", "B", rooms=("S",))

    assert answer(load(both, single, grid=(1, 1, 1), rooms=rooms)) is Answer.IMPOSSIBLE
    roomy = load(both, single, grid=(1, 1, 2), rooms=rooms)
    assert check(roomy, decide(Part.whole(Musts(roomy)), CpSatBudget(30)).timetable).complete
