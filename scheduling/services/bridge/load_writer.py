"""From the core's `Problem` to a term's rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from scheduling.core.bells import bells_for
from scheduling.core.grid import Grid
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.models import (
    Group,
    LessonElement,
    Pin,
    Room,
    Rule,
    Teacher,
    Term,
)
from scheduling.models.base import TermRow, natural_key
from scheduling.models.lesson_fields import LESSON_FIELDS
from scheduling.models.write_hooks import about_to_write
from scheduling.services.bridge.departments import register_departments
from scheduling.services.bridge.load_reader import GROUP_FIELDS, ROOM_FIELDS, TEACHER_FIELDS, problem_of
from scheduling.services.bridge.renumbering import guess_moves, ids_after
from scheduling.services.bridge.rule_rows import RULE_FIELDS, rule_values
from scheduling.services.bridge.subject_rows import store_subjects
from scheduling.services.transactions.bulk import delete_rows, insert_rows, storable, update_rows
from scheduling.services.transactions.recording import mark_changed, recording
from scheduling.services.transactions.snapshots import LISTS, NameList

# Longer keys are treated as text, so that the next number always fits its column.
KEY_DIGITS = 15


def store_problem(term: Term, problem: Problem, *, before: Problem | None = None) -> None:
    """Make the term hold exactly this problem, so that `problem_of` gives it back.

    Rows are matched by name or key, and those that are the same are left as they are.
    A caller who holds the lock and has `problem_of(term)` already can pass it as `before`.
    """
    with recording(term):
        before = before or problem_of(term)
        if before == problem:
            return
        _store_grid(term, problem.grid)
        teachers = _Table(term, Teacher, "name", {each.name: each for each in before.teachers})
        groups = _Table(term, Group, "name", before.group)
        rooms = _Table(term, Room, "name", before.room)
        teachers.store_named(problem.teacher, *TEACHER_FIELDS)
        groups.store_named(problem.group, *GROUP_FIELDS)
        groups.store_lists(LISTS["group"]["parts"], {g.name: g.parts for g in problem.groups}, groups)
        rooms.store_named(problem.room, *ROOM_FIELDS)

        elements, wanted = _Table(term, LessonElement, "key", lessons_by_id(before)), lessons_by_id(problem)
        values = attrgetter(*LESSON_FIELDS)
        rows = {key: (active, *values(each)) for key, (each, active) in wanted.items()}
        elements.store(wanted, ("active", *LESSON_FIELDS), rows)
        for name, table in (("teachers", teachers), ("groups", groups), ("rooms", rooms)):
            lists = {key: getattr(each, name) for key, (each, _) in wanted.items()}
            elements.store_lists(LISTS["lessonelement"][name], lists, table)
        _store_pins(term, before, problem, elements.ids)
        for table in (elements, teachers, groups, rooms):
            delete_rows(table.model, "id", table.gone)
        if before.rules != problem.rules:
            _store_rules(term, before, problem)

        store_subjects(term, before, problem)
        register_departments(
            map(attrgetter("department"), (*problem.teachers, *problem.groups, *problem.elements))
        )
        term.source_name = storable(problem.name)
        term.last_key = highest_key(wanted, term.last_key)
        mark_changed(term)


def highest_key(keys: Iterable[str], at_least: int) -> int:
    return max([at_least, *(int(key) for key in keys if key.isdecimal() and len(key) <= KEY_DIGITS)])


def _store_grid(term: Term, grid: Grid) -> None:
    if grid == term.grid:
        return
    if grid.period_names != term.grid.period_names:
        term.bells = bells_for(grid.period_names)
    term.day_ids, term.period_ids = ids_after(term, grid, *guess_moves(term.grid, grid))
    term.weeks, term.first_week = grid.weeks, min(term.first_week, grid.weeks)
    term.day_names = [storable(name) for name in grid.day_names]
    term.period_names = [storable(name) for name in grid.period_names]
    term.weekly_lessons_keep_cell = grid.weekly_lessons_keep_cell
    term.version += 1


def _store_pins(term: Term, before: Problem, problem: Problem, element_ids: Mapping[str, int]) -> None:
    """A lesson that stays inactive keeps its pins, which a problem does not show."""
    fields = ("element", "week", "day", "period", "room", "real_rooms")
    resting = {element_ids[each.id] for each in {*problem.inactive_elements} & {*before.inactive_elements}}
    stored = [
        ((*values, tuple(real_rooms)), pk)
        for pk, *values, real_rooms in term.pins.values_list("pk", *fields)
        if values[0] not in resting
    ]
    wanted = [(element_ids[pin.element], *pin.cell, pin.room, pin.real_rooms) for pin in problem.pins]
    _store_nameless(term, Pin, fields, stored, wanted, tuple)


def _store_rules(term: Term, before: Problem, problem: Problem) -> None:
    stored = zip(before.rules, term.rules.values_list("pk", flat=True), strict=True)
    _store_nameless(term, Rule, RULE_FIELDS, stored, problem.rules, rule_values)


def _store_nameless(
    term: Term,
    model: type[TermRow],
    fields: Sequence[str],
    stored: Iterable[tuple[Any, int]],
    wanted: Iterable[Any],
    values_of: Callable[[Any], Sequence[Any]],
) -> None:
    """Rules and pins have no names, so a row stays if it says exactly what a wanted one says."""
    unclaimed = defaultdict(list)
    for each, pk in stored:
        unclaimed[each].append(pk)
    kept, added = [], []
    for position, each in enumerate(wanted):
        if unclaimed.get(each):
            kept.append((position, unclaimed[each].pop(0)))
        else:
            added.append((term.pk, 1, position, *values_of(each)))
    delete_rows(model, "id", (pk for pks in unclaimed.values() for pk in pks))
    update_rows(model, ["position"], kept)
    insert_rows(model, ("term", "version", "position", *fields), added)


class _Table:
    """A term's rows of one model, brought in line with the core's objects of the same name or key."""

    def __init__(self, term: Term, model: type[TermRow], key: str, before: Mapping[str, Any]) -> None:
        self.term, self.model, self.key, self.before = term, model, key, before
        self.ids: dict[str, int] = {}
        self.written: list[str] = []
        self.changed: list[int] = []
        self.gone: list[int] = []

    def store_named(self, wanted: Mapping[str, Any], *fields: str) -> None:
        values = attrgetter(*fields)
        rows = {name: (natural_key(name), *values(each)) for name, each in wanted.items()}
        self.store(wanted, ("sort_key", *fields), rows)

    def store(self, wanted: Mapping[str, Any], fields: Sequence[str], rows: Mapping[str, Any]) -> None:
        """Add and change rows. Those that are `gone` can be deleted once nothing refers to them."""
        stored = self.model._default_manager.filter(term=self.term).order_by()
        old = {key: rest for key, *rest in stored.values_list(self.key, "pk", "version", "position")}
        added, changed, moved = [], [], []
        for position, (key, each) in enumerate(wanted.items()):
            if key not in old:
                added.append((self.term.pk, key, 1, position, *rows[key]))
                self.written.append(key)
                continue
            pk, version, old_position = old.pop(key)
            if each != self.before[key]:
                changed.append((version + 1, position, *rows[key], pk))
                self.written.append(key)
            elif position != old_position:
                moved.append((position, pk))
        insert_rows(self.model, ("term", self.key, "version", "position", *fields), added)
        update_rows(self.model, ("version", "position", *fields), changed)
        update_rows(self.model, ["position"], moved)
        self.changed = [row[-1] for row in changed]
        self.gone = [pk for pk, *_ in old.values()]
        about_to_write(self.model, self.gone)  # Now, while they still have their lists.
        self.ids = dict(stored.values_list(self.key, "pk"))

    def store_lists(self, listed: NameList, lists: Mapping[str, Sequence[str]], members: "_Table") -> None:
        delete_rows(listed.link, listed.owner, self.changed + self.gone)
        listed.add({self.ids[key]: map(members.ids.__getitem__, lists[key]) for key in self.written})


class LessonState(NamedTuple):
    element: Element
    active: bool


def lessons_by_id(problem: Problem) -> dict[str, LessonState]:
    active = {each.id: LessonState(each, True) for each in problem.elements}
    return active | {each.id: LessonState(each, False) for each in problem.inactive_elements}
