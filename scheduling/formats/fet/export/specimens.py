"""A few lessons that stand for all, so that what FET will not see is known without writing the file."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from scheduling.core.load import Element, Group
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope
from scheduling.core.rules.lesson_pairs import KindBeforeKind
from scheduling.core.rules.where import InRooms
from scheduling.formats.fet.export.rewording import is_unavailability

# What becomes of a rule depends on the shapes of its lessons, and on whether it joins one, two or more.
_OF_A_SHAPE = 3
# No rule of FET's tells a larger set from one of this size.
_OF_A_SET = 200


def specimens(problem: Problem) -> Problem:
    """The problem with just enough lessons for each rule to fare in FET as it does with them all."""
    rules = [rule for rule in problem.rules if not is_unavailability(rule)]
    keys = {each.id for each in _of_each_shape(problem.elements)}
    for rule in rules:
        keys.update(rule.scope.elements or (), (each.id for each in _telling(problem, rule)))
    elements = tuple(each for each in problem.elements if each.id in keys)
    inactive = tuple(each for each in problem.inactive_elements if each.id in keys)
    groups = tuple(_with_parts(problem, _groups_named((*elements, *inactive), rules)))
    return replace(
        problem, elements=elements, inactive_elements=inactive, groups=groups, rules=tuple(rules), pins=()
    )


def _groups_named(lessons: Iterable[Element], rules: Iterable[Rule]) -> set[str]:
    names = {name for each in lessons for name in each.groups}
    return names.union(*(rule.scope.groups or () for rule in rules))


def _with_parts(problem: Problem, names: set[str]) -> Iterator[Group]:
    level = names = names & problem.group.keys()
    while level := {part for name in level for part in problem.group[name].parts} - names:
        names = names | level
    return (group for group in problem.groups if group.name in names)


def _telling(problem: Problem, rule: Rule) -> Iterator[Element]:
    scope = rule.scope
    is_all = scope == Scope(scope.target)
    lessons = problem.elements if is_all else scope.lessons(problem)
    if isinstance(rule, KindBeforeKind):
        subjects = {each.subject for each in _of_each_shape(lessons)}
        yield from [each for each in lessons if each.subject in subjects][: 10 * _OF_A_SET]
    if rule.joins_lessons:
        yield from lessons[:_OF_A_SET]
    if not is_all:
        yield from _of_each_shape(lessons)
    if isinstance(rule, InRooms) and lessons:
        yield max(lessons, key=problem.size_of)


def _of_each_shape(lessons: Iterable[Element]) -> Iterator[Element]:
    seen: Counter[object] = Counter()
    for each in lessons:
        shape = (each.count, each.weeks, each.kind, each.room_kind, bool(each.rooms), bool(each.department))
        if seen[shape] < _OF_A_SHAPE:
            seen[shape] += 1
            yield each
