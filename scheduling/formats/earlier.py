"""The timetable that a solve starts from: a result, or a table with a present timetable."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

from scheduling.core.comparison import lessons_as_held
from scheduling.core.errors import InputError
from scheduling.core.load import Element
from scheduling.core.present import present_timetable
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Timetable
from scheduling.formats.load_table import Choices, TermFacts
from scheduling.formats.load_table.findings import TableError
from scheduling.formats.reading import TABLES, TEXT_TABLES, Reading, read_problem
from scheduling.formats.result import is_result, no_result, read_lessons, read_result

Likeness = Callable[[Element], Hashable]

_BY_ID: tuple[Likeness, ...] = (lambda e: e.id,)
_BY_CONTENT: tuple[Likeness, ...] = (
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind, e.weeks, e.term_weeks, e.rooms),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind, e.weeks, e.term_weeks),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind),
    lambda e: (frozenset(e.groups), e.subject, e.kind),
)


class Earlier(NamedTuple):
    timetable: Timetable
    lessons: dict[str, Element]
    """As the file describes them, by their ids in the load."""
    warnings: tuple[str, ...] = ()


def read_earlier(
    name: str, data: bytes, load: Reading, *, is_load: bool = False, choices: Choices | None = None
) -> Earlier:
    """`is_load` says that it is the very file that `load` was read from."""
    problem, ending = load.problem, PurePath(name).suffix.lower()
    if not is_load and (ending not in TABLES or (ending in TEXT_TABLES and is_result(data))):
        return Earlier(read_result(name, data), read_lessons(name, data, problem))
    try:
        facts = TermFacts(span=problem.span, bells=load.bells)
        found = (
            load
            if is_load
            else read_problem(name, data, grid=problem.grid, choices=choices, known=problem, facts=facts)
        )
    except InputError as error:
        if isinstance(error, TableError) and any(each.refuses for each in error.findings.doubts):
            raise
        cause = _("As a table: %(cause)s") % {"cause": error.cause}
        raise InputError(f"{no_result()} {cause}", file=name, line=error.line) from None
    if not found.table or not found.table.slots:
        cause = _("As a table, it holds no timetable: that needs columns for the day and the period.")
        raise InputError(f"{no_result()} {cause}", file=name)
    timetable = present_timetable(found.table.problem, found.table.slots)
    if is_load:
        return Earlier(timetable, dict(lessons_as_held(problem)))
    share_ids = found.table.own_ids and bool(load.table and load.table.own_ids)
    keys = _keys(found.problem, problem, _BY_ID if share_ids else _BY_CONTENT)
    lessons = {
        keys[each.id]: replace(each, id=keys[each.id]) for each in lessons_as_held(found.problem).values()
    }
    meetings = tuple(each._replace(element=keys[each.element]) for each in timetable.meetings)
    return Earlier(Timetable(meetings), {**lessons_as_held(problem), **lessons}, found.warnings)


def _keys(earlier: Problem, load: Problem, likenesses: tuple[Likeness, ...]) -> Mapping[str, str]:
    """A lesson that the load has twice a week is two rows of a timetable. One that it lacks gets a new id."""
    keys: dict[str, str] = {}
    taken: Counter[str] = Counter()
    for like in likenesses:
        alike = defaultdict(list)
        for each in load.elements:
            alike[like(each)].append(each)
        for row in (row for row in earlier.elements if row.id not in keys):
            if found := next((each for each in alike[like(row)] if taken[each.id] < each.count), None):
                keys[row.id] = found.id
                taken[found.id] += row.count
    return {each.id: keys.get(each.id, f"\0{each.id}") for each in earlier.elements}
