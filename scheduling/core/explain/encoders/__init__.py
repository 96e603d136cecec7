"""Musts as CP-SAT constraints. Those about one lesson's cells or rooms are already in its `LoneOpening`."""

from collections.abc import Iterable, Iterator

from scheduling.core.cp_sat import CpSatBudget, OutOfTimeError
from scheduling.core.explain.encoders import lessons, rooms, shape  # noqa: F401
from scheduling.core.explain.encoders.registry import ENCODERS, Clause
from scheduling.core.explain.model import PartModel
from scheduling.core.proofs.part import Part
from scheduling.core.rules.base import PEOPLE, Horizon, Rule
from scheduling.core.rules.lesson_sets import SetRule
from scheduling.core.rules.lesson_ties import EdgeOfDay
from scheduling.core.term_weeks import EVERY_WEEK

# In lessons times cells.
LARGEST_MODEL = 300_000


def encode(part: Part, budget: CpSatBudget, within: int = EVERY_WEEK) -> PartModel | None:
    """`None` if the model would be too large, or time ran out while it was being built."""
    rules = ((number, part.musts.rules[number]) for number in sorted(part.rules))
    clauses = [
        (encoder, rule, clause)
        for number, rule in rules
        if (encoder := ENCODERS.get(type(rule)))
        for clause in _clauses(part, number)
    ]
    fillers = {
        each.id: each
        for encoder, rule, clause in clauses
        if encoder.needs_fillers(rule)
        for each in clause.lessons
        if each.id not in part.ids
    }
    if (len(part.elements) + len(fillers)) * part.grid.size > LARGEST_MODEL:
        return None
    try:
        model = PartModel(part, fillers.values(), budget, within)
        for encoder, rule, clause in budget.while_it_lasts(clauses):
            for week in _judged_apart(model, rule, clause):
                encoder.add(week, rule, clause)
    except OutOfTimeError:
        return None
    return model


def _judged_apart(model: PartModel, rule: Rule, clause: Clause) -> Iterable[PartModel]:
    if rule.horizon is Horizon.CYCLE:
        return [model]
    return model.alike_weeks(model.elements if isinstance(rule, EdgeOfDay) else clause.lessons)


def _clauses(part: Part, number: int) -> Iterator[Clause]:
    rule = part.musts.rules[number]
    if rule.scope.target in PEOPLE:
        # A year may have hundreds of subgroups, many of them with the very same lessons.
        distinct = {}
        for person in part.lessons_of:
            if number in part.musts.on_person.get(person, ()):
                own = rule.scope.lessons_of(part.problem, person)
                distinct[tuple(each.id for each in own), part.problem.closed_cells[person]] = Clause(
                    own, person
                )
        yield from distinct.values()
        return
    covered = part.musts.lessons(number)
    present = [each for each in part.elements if each.id in covered]
    if isinstance(rule, SetRule):
        yield from map(Clause, rule.sets_with(part.problem, present))
    elif present:
        yield Clause(list(covered.values()))
