"""Read the rows of a file's lists, and put them together with its load."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from scheduling.core.errors import InputError
from scheduling.core.load import Group, subgroup_name
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table import cells
from scheduling.formats.load_table.account import ReadingAccount
from scheduling.formats.load_table.counting import MeetingCounter
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.list_rows import (
    NAMED_BY,
    ROW_TYPES,
    ListOf,
    Lists,
    list_meanings,
    mentioned,
    with_stated,
)
from scheduling.formats.load_table.list_sheets.cells import FIELD_OF, DetailReader, within_length
from scheduling.formats.load_table.list_sheets.table import LIMITS, ListTable
from scheduling.formats.load_table.lists import parse_subgroups, split_subgroup
from scheduling.formats.load_table.mapping.sources import column_letter
from scheduling.formats.load_table.mapping.stepping import StepBudget
from scheduling.formats.load_table.names import Names
from scheduling.formats.load_table.report import Category, Doubt, Note, Place
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.spelling import Exact
from scheduling.formats.load_table.subgroups import named_wholes, with_subgroups
from scheduling.formats.load_table.teachers import is_vacancy

CATEGORY_OF = {ListOf.TEACHERS: Category.TEACHER, ListOf.GROUPS: Category.GROUP, ListOf.ROOMS: Category.ROOM}
_HOLDS_NAMES = {
    "department": Category.DEPARTMENT,
    "subjects": Category.SUBJECT,
    "parts": Category.GROUP,
    "sets": Category.ROOM,
}


@dataclass
class ListEntry:
    """What one row states. Its name is in `rooms`, so that rooms are told apart together with lessons'."""

    of: ListOf
    row: TableRow
    rooms: tuple[str, ...]
    values: dict[str, Any]
    building: str = ""

    @property
    def name(self) -> str:
        return self.rooms[0]


class ListReader:
    """Its methods are the stages of a reading, in their order."""

    def __init__(self, account: ReadingAccount, budget: StepBudget) -> None:
        self._account, unwanted = account, set(account.choices.skipped)
        tables = [each for each in account.tables if isinstance(each, ListTable) and each.is_read]
        self._rows = {each: each.rows(account.warnings, account.skipped, budget, unwanted) for each in tables}
        self.entries: list[ListEntry] = []
        self.lists: Lists = {}

    @property
    def has_rows(self) -> bool:
        return any(self._rows.values())

    @property
    def rows_with_weeks(self) -> list[TableRow]:
        """They have a say in how long the term is."""
        rows = (row for table, own in self._rows.items() if table.of is ListOf.GROUPS for row in own)
        return [row for row in rows if Field.WEEK_LIST in row.cells or Field.TERM_WEEKS in row.cells]

    def read(self, counter: MeetingCounter) -> None:
        account = self._account
        groups = [row.cells.get(Field.GROUPS, "") for own in self._rows.values() for row in own]
        hours = account.choices.hours_per_period or account.facts.hours_per_period
        details = DetailReader(counter, hours, [*groups, *(account.known.group if account.known else ())])
        for table, rows in self._rows.items():
            own = [entry for row in rows if (entry := self._entry(table, row, details))]
            self.entries += own
            self._warn_of_bare_names(own)
            account.listed += [(each.row.place, _in_words(each, table)) for each in own]
            account.ask(*table.doubts(), *_limit_doubts(table, own, counter.grid.size))
            if not table.fields.isdisjoint(LIMITS[1:]):
                text = _(
                    "The limits are turned into periods in a cycle, rounded down. Weeks in the cycle: "
                    "%(cycle)d; weeks in the term: %(weeks)d; hours in a period: %(hours)g."
                )
                values = {"cycle": counter.grid.weeks, "weeks": counter.span.weeks, "hours": hours}
                account.warnings.add(text % values, table.place)

    def names(self, of: ListOf) -> list[str]:
        return [each.name for each in self.entries if each.of is of]

    def spellings(self) -> dict[Category, list[str]]:
        uses = defaultdict(list, {CATEGORY_OF[of]: self.names(of) for of in ListOf})
        for each in self.entries:
            for field in each.values.keys() & _HOLDS_NAMES.keys():
                uses[_HOLDS_NAMES[field]] += _flat(each.values[field])
        return uses

    def settle(self, names: Mapping[Category, Names]) -> None:
        """Respell the rows, and make one of those that share a name."""
        lists: dict[ListOf, dict[str, dict[str, Any]]] = defaultdict(dict)
        first: dict[tuple[ListOf, str], Place] = {}
        for each in self.entries:
            name, row = names[CATEGORY_OF[each.of]][each.name], each.row
            values = each.values | ({"building": each.building} if each.building else {})
            stated, line = lists[each.of].setdefault(name, {}), first.setdefault((each.of, name), row.place)
            for field, spelt in values.items():
                value = _respelt(spelt, names[_HOLDS_NAMES[field]]) if field in _HOLDS_NAMES else spelt
                if (had := stated.get(field)) is None or value in (None, had):
                    stated[field] = value if had is None else had
                elif field in ("parts", "subjects"):
                    stated[field] = tuple(dict.fromkeys(had + value))
                else:
                    cause = _("“%(name)s” is on line %(line)s already, with another value.")
                    column = next((row.origins.get(key) for key in row.cells if _fills(key, field)), None)
                    self._account.bad_cells.add(row.place, column, cause % {"name": name, "line": line})
        self._account.bad_cells.refuse()
        if self._rows and not (lists or self._account.shown):
            raise InputError(_("The list has no rows."))
        self.lists = dict(lists)
        self._warn_of_shared_addresses()

    def groups_with(self, groups: Mapping[str, Group]) -> dict[str, Group]:
        """A listed G1/a is a part of G1, unless it is in quotation marks."""
        together = _together(ListOf.GROUPS, groups, self.lists)
        plain = {name for name in self.names(ListOf.GROUPS) if not isinstance(name, Exact)}
        wholes = named_wholes(together) if plain else {}
        return with_subgroups(together, {part: whole for part, whole in wholes.items() if part in plain})

    def added_to(self, load: Problem, counter: MeetingCounter) -> Problem:
        if not self.lists:
            return load
        groups = self.groups_with(load.group).values()
        named = load.room.keys() & self.lists.get(ListOf.ROOMS, {}).keys()
        offered = {name: replace(load.room[name], general=True) for name in named}
        return replace(
            load,
            teachers=tuple(_together(ListOf.TEACHERS, load.teacher, self.lists).values()),
            groups=tuple(groups),
            rooms=tuple(_together(ListOf.ROOMS, {**load.room, **offered}, self.lists).values()),
            span=counter.span if any(each.term_weeks for each in groups) else load.span,
        )

    def _entry(self, table: ListTable, row: TableRow, details: DetailReader) -> ListEntry | None:
        account, key = self._account, NAMED_BY[table.of]
        for column, cause in row.faults:
            account.bad_cells.add(row.place, column, cause)
        try:
            name = _name_in(row, table.of)
        except InputError as error:
            account.bad_cells.add(row.place, row.origins.get(key), error.cause)
            return None
        if not name:
            account.skipped.add(_("The row has no name."), row.place)
            return None
        values: dict[str, Any] = {}
        for field in (each for each in FIELD_OF if each in table.fields):
            try:
                if values.get(FIELD_OF[field]) is None or field in row.cells:
                    values[FIELD_OF[field]] = details.read(field, row, name)
            except InputError as error:
                account.bad_cells.add(row.place, row.origins.get(field), error.cause)
        return ListEntry(table.of, row, (name,), values, values.get("building") or "")

    def _warn_of_bare_names(self, entries: Sequence[ListEntry]) -> None:
        bare = [each.row.place for each in entries if len(each.row.cells) == 1]
        is_export = any(table.sample.is_export for table in self._account.tables)
        if bare and 2 * len(bare) < len(entries) and not is_export:
            text = _("The row has only a name, and is read as one. Skip it if it is a heading or a remark.")
            self._account.warnings.add(text, *bare)

    def _warn_of_shared_addresses(self) -> None:
        owners = defaultdict(list)
        for name, stated in self.lists.get(ListOf.TEACHERS, {}).items():
            owners[(stated.get("email") or "").casefold()].append(name)
        for address, names in owners.items():
            if address and len(names) > 1:
                text = _("Several teachers have the address %(address)s: %(names)s.")
                self._account.warnings.add(text % {"address": address, "names": listed(names)})


def _name_in(row: TableRow, of: ListOf) -> str:
    text = row.cells.get(NAMED_BY[of], "")
    if of is ListOf.TEACHERS:
        name = cells.parse_name(" ".join([text, *row.cells.get(Field.GIVEN_NAME, "").split(";")]).strip())
        return name if isinstance(name, Exact) or not is_vacancy(name) else ""
    name = cells.parse_name(text)
    if of is ListOf.ROOMS or not name:
        return name
    group, suffix = split_subgroup(name)
    labels = parse_subgroups(row.cells.get(Field.SUBGROUP, "")) or (suffix,)
    if len(labels) > 1:
        raise InputError(_("The row names several subgroups. Read their column as the parts of the group."))
    label = labels[0].removeprefix(f"{group}/")
    return within_length(subgroup_name(group, label))[0] if label else name


def _limit_doubts(table: ListTable, entries: Sequence[ListEntry], most: int) -> Iterator[Doubt]:
    over = [each for each in entries if (each.values.get("limit") or 0) > most]
    for index in (at for at, each in table.columns.items() if each.field is Field.LIMIT):
        if 2 * len(over) > len(entries) and index not in table.mapping.columns:
            text = _("These limits are more than the cycle has periods (%(most)d). What do they count?")
            note = Note(text % {"most": most}, tuple(each.row.place for each in over))
            yield Doubt(f"limit-{column_letter(index)}", note, table.limit_answers(index))


def _in_words(entry: ListEntry, table: ListTable) -> tuple[str, ...]:
    labels = {
        FIELD_OF[Field(key)]: label for key, label in reversed(table.meanings.items()) if key in FIELD_OF
    }
    labels["term_weeks"] = list_meanings(ListOf.GROUPS)[Field.WEEK_LIST]

    def shown(field: str, value: Any) -> str:
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        return name_weeks(value) if field == "term_weeks" else ", ".join(map(str, _flat(value)))

    told = ((field, value) for field, value in entry.values.items() if value not in (None, ()))
    return entry.name, *(f"{labels[field]}: {shown(field, value)}" for field, value in told)


def _fills(key: str, field: str) -> bool:
    return key in FIELD_OF and FIELD_OF[Field(key)] == field


def _together(of: ListOf, rows: Mapping[str, Any], lists: Lists) -> dict[str, Any]:
    stated = lists.get(of, {}).items()
    own = {name: with_stated(rows.get(name) or ROW_TYPES[of](name), values) for name, values in stated}
    return mentioned(of, {**rows, **own})


def _flat(value: Any) -> list[Any]:
    if isinstance(value, tuple):
        return [each for part in value for each in _flat(part)]
    return [] if value is None else [value]


def _respelt(value: Any, names: Names) -> Any:
    if isinstance(value, tuple):
        return tuple(dict.fromkeys(_respelt(each, names) for each in value))
    return value and names[value]
