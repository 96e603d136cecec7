"""The search keeps its own cost, move by move. `check` counts it from nothing. The two must agree."""

from dataclasses import replace
from math import fsum
from random import Random

import numpy as np
import pytest

from scheduling.core.check import check
from scheduling.core.options import Options
from scheduling.core.rules import KINDS
from scheduling.core.rules.base import WEIGHT_SCALE
from scheduling.core.rules.day_shape import FewDays, MaxLessons, MinLessons, WindowsADay
from scheduling.core.rules.week_shape import EarlyStart, MinDays, WindowsAWeek
from scheduling.core.search.budget import Budget
from scheduling.core.search.copies import new_search
from scheduling.core.search.crew import Crew
from scheduling.core.search.encode.model import Encoding
from scheduling.core.search.improving.propose import Mix
from scheduling.core.search.improving.teams import Together, form_team
from scheduling.core.search.mending.mender import Mender
from scheduling.core.search.placing.placer import RESTLESS, Placer
from scheduling.core.search.tables import NOWHERE
from scheduling.core.solve import solve
from tests.core.rules.samples import random_load, random_rule, random_timetable, with_term_weeks

MOVES = {
    "plain moves": Mix(aimed=0, new_suite=0, short=100, short_chain=1, keeping_rooms=0),
    "swaps": Mix(aimed=0, new_suite=0, short=100, short_chain=2, keeping_rooms=0),
    "chains": Mix(aimed=0, new_suite=0, short=0, keeping_rooms=0),
    "chains through rooms": Mix(aimed=0, new_suite=0, short=0, keeping_rooms=100),
    "changes of room": Mix(aimed=0, new_suite=100, same_start=50),
    "aimed moves": Mix(aimed=90),
}
HOT = 20.0 * WEIGHT_SCALE


def load_with_term_weeks(random):
    """In a cycle of one, two or four weeks. Seven term weeks do not divide evenly among two or four."""
    load = random_load(random)
    if random.random() < 1 / 3:
        elements = tuple(replace(each, count=random.choice([1, 2, 3, 4, 6])) for each in load.elements)
        load = replace(load, grid=replace(load.grid, weeks=4), elements=elements)
    return with_term_weeks(random, load)


@pytest.fixture(params=[random_load, load_with_term_weeks], ids=["every week", "term weeks"])
def new_load(request):
    return request.param


@pytest.fixture
def fewer(new_load):
    """How many times fewer samples are drawn, since `check` takes longer over term weeks."""
    return 1 if new_load is random_load else 3


def random_problem(random, new_load, kinds, share_of_musts):
    load = new_load(random)
    if KINDS["enough_seats"] in kinds:
        load = replace(load, rooms=(replace(load.rooms[0], seats=12), *load.rooms[1:]))
    weights = (None if random.random() < share_of_musts else random.randint(1, 9000) / 1000 for _ in kinds)
    rules = tuple(
        random_rule(random, load, kind, weight=weight) for kind, weight in zip(kinds, weights, strict=True)
    )
    pins = random_timetable(random, load).meetings[:1] if random.random() < 1 / 3 else ()
    return replace(load, rules=rules, pins=pins)


def new_budget():
    return Budget(Options(steps=1), lambda _progress: None, lambda: False)


def placed(model, generator):
    placer = Placer(new_search(model.search, generator), new_budget(), generator, RESTLESS)
    placer.work()
    return placer.best


def anneal_and_compare(problem, seed, mix, threads=1):
    """Return the team, and the verdict on each different timetable that was compared."""
    model, generator = Encoding(problem), np.random.default_rng(seed)
    start = placed(model, generator)
    if (start.start == NOWHERE).all():
        return None, []
    verdicts = {}
    with Crew(threads) as crew:
        team = form_team(model.search, start, start.start != NOWHERE, crew, generator, mix)
        for steps, temperature in [(0, HOT), (400, 100 * HOT), (400, HOT), (400, 100.0)]:
            team.anneal(steps, temperature * model.scale)
            timetable = model.timetable(team.snapshot())
            verdict = verdicts[timetable] = verdicts.get(timetable) or check(problem, timetable)
            assert verdict.faults == ()
            assert team.cost == round(
                fsum(each.cost for each in verdict.breaches) * WEIGHT_SCALE * model.scale
            )
            assert verdict.unplaced or verdict.complete
    return team, list(verdicts.values())


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_each_kind_of_wish_costs_the_same(kind, new_load):
    broken = 0
    for seed in range(100):
        problem = random_problem(Random(seed), new_load, [kind] * 3 + [KINDS["early_periods"]], 0)
        _, verdicts = anneal_and_compare(problem, seed, Mix())
        broken += any(kind.kind in verdict.cost_by_kind for verdict in verdicts)
        if broken == 5:
            return
    pytest.fail("Too few samples broke the rule for the comparison to mean anything.")


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_each_kind_of_must_is_kept(kind, new_load):
    kept = 0
    for seed in range(500):
        problem = random_problem(random := Random(seed), new_load, [kind] * 2, 1)
        problem = replace(problem, rules=(*problem.rules, KINDS["early_periods"](weight=1)))
        _, verdicts = anneal_and_compare(problem, seed, Mix())
        # A sample counts only if everything was placed, and chance alone does not keep its musts.
        # No lesson can keep `FewDays`, so there it is enough that those it does not cover were placed.
        if any(verdict.complete or (kind is FewDays and not verdict.broken_musts) for verdict in verdicts):
            kept += bool(check(problem, random_timetable(random, problem)).broken_musts)
        if kept >= 2 and seed >= 3:
            return
    pytest.fail("The search completed too few samples for the test to mean anything.")


@pytest.mark.parametrize("mix", MOVES.values(), ids=MOVES)
def test_each_kind_of_move_keeps_the_cost(mix, new_load, fewer):
    changed = 0
    for seed in range(25 // fewer):
        random = Random(seed)
        problem = random_problem(random, new_load, random.sample(list(KINDS.values()), 10), 0.15)
        changed += len(anneal_and_compare(problem, seed, mix)[1]) > 1
    assert changed > 12 // fewer


def test_threads_that_share_a_journal_hold_one_timetable(new_load, fewer):
    shared = 0
    for seed in range(15 // fewer):
        random = Random(seed)
        problem = random_problem(random, new_load, random.sample(list(KINDS.values()), 10), 0.1)
        team, _ = anneal_and_compare(problem, seed, Mix(), threads=3)
        if isinstance(team, Together):
            shared += 1
            assert len({(each.state.cost, each.state.start.tobytes()) for each, _ in team.threads}) == 1
    assert shared > 5 // fewer


def test_what_the_mender_finishes_is_complete(new_load, fewer):
    finished = 0
    for seed in range(60 // fewer):
        random = Random(seed)
        problem = random_problem(random, new_load, random.sample(list(KINDS.values()), 3), 0.8)
        model, generator = Encoding(problem), np.random.default_rng(seed)
        empty = Placer(model.search, new_budget(), generator).best
        mender = Mender(model.search, empty, new_budget(), generator)
        for _ in range(4):
            mender.work()
        if mender.finished:
            verdict = check(problem, model.timetable(mender.best))
            assert verdict.complete or (verdict.unplaced and not verdict.faults)
            finished += verdict.complete
    assert finished > 15 // fewer


def test_looking_ahead_refuses_no_part_of_a_complete_timetable(new_load, fewer):
    kinds = [MaxLessons, MinLessons, WindowsADay, WindowsAWeek, EarlyStart, MinDays]
    planned = 0
    for seed in range(50 // fewer):
        random = Random(seed)
        load = new_load(random)
        timetable = random_timetable(random, load)
        rules = [random_rule(random, load, kind) for kind in kinds * 6]
        kept = [rule for rule in rules if check(replace(load, rules=(rule,)), timetable).complete]
        problem = replace(load, rules=tuple(kept))
        if not check(problem, timetable).complete:
            continue
        planned += (Encoding(problem).search.constraints.weight == 0).any()
        again = solve(problem, Options(earlier=timetable, first=True, workers=1, steps=1)).timetable
        assert sorted(again.meetings) == sorted(timetable.meetings)
    assert planned > 12 // fewer
