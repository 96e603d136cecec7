"""A move is judged from its neighbourhood alone. These hold that to `check` on the whole term."""

from dataclasses import replace
from random import Random

import pytest

from scheduling.core.adjusting.pieces import shifted
from scheduling.core.check import check
from scheduling.core.rules import KINDS
from scheduling.core.timetable import Timetable
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.bridge.timetable_writer import figures_of
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.picking import pick_up, ways_into
from scheduling.services.versions.adjusting.steps import undo
from tests.core.rules.samples import random_load, random_rule, random_timetable, with_term_weeks
from tests.support.terms import draft_of, term_with


def assert_figures_are_true(draft, problem):
    expected = figures_of(check(problem, core_timetable(draft)))
    assert {name: getattr(draft, name) for name in expected} == expected


@pytest.mark.parametrize(
    ("kinds", "lists_weeks"),
    [(list(KINDS)[first::step], step == 5) for step in (12, 5) for first in range(step)],
    ids=lambda value: " ".join(value) if isinstance(value, list) else None,
)
def test_predicted_costs_and_stored_figures_match_a_full_recount(registrar, kinds, lists_weeks):
    random = Random(kinds[0])
    load = with_term_weeks(random, random_load(random)) if lists_weeks else random_load(random)
    # A mean over 8, 9 or 17 term weeks is exact in three decimals if the weight is a multiple of 153.
    weights = (153, 1071) if lists_weeks else (2, 7)
    rules = [random_rule(random, load, KINDS[kind], weight=weight) for kind in kinds for weight in weights]
    rules.append(random_rule(random, load, KINDS[random.choice(kinds)]))
    term = term_with(replace(load, rules=tuple(rules)))
    problem = problem_of(term)
    draft = draft_of(term, random_timetable(random, problem).meetings)
    start = core_timetable(draft)
    meeting = random.choice(start.meetings)
    chosen, before = LessonAt(meeting.element, meeting.cell), check(problem, start)

    offers = pick_up(draft, chosen).offers
    clashing = [each for each in offers if each.judgement.faults]
    chains = ways_into(draft, chosen, random.choice(clashing).slot[0]).chains if clashing else []
    possible = [each for each in (*offers, *chains) if not each.judgement.faults]
    for offer in possible:
        after = check(problem, Timetable(tuple(shifted(start.meetings, offer.shifts))))
        assert not after.faults
        assert offer.judgement.cost == pytest.approx(after.cost - before.cost)
        if after.broken_musts and not before.broken_musts:
            assert offer.outlook == "blocked"

    for offer in possible[-1:]:
        adjust(draft, offer.shifts, user=registrar, insist=True)
        assert_figures_are_true(draft, problem)
        undo(draft, user=registrar)
    assert sorted(core_timetable(draft).meetings) == sorted(start.meetings)
    assert_figures_are_true(draft, problem)
