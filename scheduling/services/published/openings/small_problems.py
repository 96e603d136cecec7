"""Lessons as they are held, in the core's terms and under the load's names."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from scheduling.core.load import Element, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.holdings import Holding
from scheduling.services.published.openings.load_today import LoadToday


def element_of(load: LoadToday, holding: Holding) -> Element:
    """With those who attend it on its date, and otherwise as the load has it today."""
    lesson = holding.lesson
    usual = load.problem.element.get(lesson.key) or Element(
        lesson.key or holding.identity,
        subject=lesson.subject,
        kind=lesson.kind,
        room_kind=lesson.room_kind,
        size=lesson.size,
    )
    teachers = tuple(dict.fromkeys(names_in_load(load, holding, Role.TEACHER, holding.teachers)))
    groups = tuple(dict.fromkeys(names_in_load(load, holding, Role.GROUP, lesson.groups)))
    return replace(
        usual, teachers=teachers, groups=groups, length=lesson.length, weeks=(), term_weeks=(), planned=None
    )


def names_in_load(load: LoadToday, holding: Holding, role: str, names: Iterable[str]) -> list[str]:
    version = (holding.was.holding if holding.was else holding).version
    return [load.name_in_load(role, load.names.now_in(version, role, name)) for name in names]


def small_problem(
    load: LoadToday, elements: Sequence[Element], rooms: Iterable[str], rules: Iterable[Rule]
) -> Problem:
    """Of these lessons alone. Whoever has been deleted from the load is known only by name."""
    whole = load.problem
    named = dict.fromkeys([*rooms, *(name for each in elements for name in each.rooms)])
    named |= dict.fromkeys(
        real for name in named if name in whole.room for each in whole.room[name].sets for real in each
    )
    teachers = dict.fromkeys(name for each in elements for name in each.teachers)
    return Problem(
        replace(whole.grid, weekly_lessons_keep_cell=False),
        tuple(elements),
        tuple(whole.teacher.get(name) or Teacher(name) for name in teachers),
        tuple(load.groups_around({name for each in elements for name in each.groups})),
        tuple(whole.room.get(name) or Room(name) for name in named),
        tuple(rules),
    )


def with_own_ids(elements: Iterable[Element]) -> dict[Element, Element]:
    """A lesson that has other teachers on one of its dates is a twin there, with an id of its own."""
    found: dict[Element, Element] = {}
    seen: Counter[str] = Counter()
    for each in dict.fromkeys(elements):
        found[each] = replace(each, id=each.id + "\0" * seen[each.id]) if seen[each.id] else each
        seen[each.id] += 1
    return found


def covering_twins(rules: Iterable[Rule], distinct: dict[Element, Element]) -> Iterator[Rule]:
    """A rule that names a lesson covers its twins, unless it relates lessons to each other."""
    twins = [(one.id, twin.id) for one, twin in distinct.items() if one is not twin]
    for rule in rules:
        named = rule.scope.elements or ()
        more = () if rule.joins_lessons else tuple(twin for key, twin in twins if key in named)
        yield replace(rule, scope=replace(rule.scope, elements=named + more)) if more else rule
