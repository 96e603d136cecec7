"""Read the cells of a list's row into the fields of a teacher, a group or a room."""

import re
from collections.abc import Callable, Collection
from typing import Any

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.load import subgroup_name
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import cells
from scheduling.formats.load_table.counting import MeetingCounter
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.limits import MAX_NAME_LENGTH, MAX_SUBGROUPS_A_ROW
from scheduling.formats.load_table.lists import parse_list, split_subgroup
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.spelling import Exact, name_key

_LONGEST_ADDRESS = 254
_ATOM = r"[a-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[^\W_](?:(?:[^\W_]|-){0,61}[^\W_])?"
_ADDRESS = re.compile(rf"{_ATOM}(?:\.{_ATOM})*@(?:{_LABEL}\.)+(?=..){_LABEL}", re.IGNORECASE)

FIELD_OF = {
    Field.BUILDING: "building",
    Field.SEATS: "seats",
    Field.ROOM_KIND: "kind",
    Field.GENERAL: "general",
    Field.SETS: "sets",
    Field.DEPARTMENT: "department",
    Field.EMAIL: "email",
    Field.LIMIT: "limit",
    Field.PER_WEEK: "limit",
    Field.HOURS_PER_WEEK: "limit",
    Field.HOURS: "limit",
    Field.SUBJECT: "subjects",
    Field.SIZE: "size",
    Field.SUBGROUP_COUNT: "parts",
    Field.PARTS: "parts",
    Field.TERM_WEEKS: "term_weeks",
    Field.WEEK_LIST: "term_weeks",
}
"""The row's field that each meaning of a column fills."""


def parse_email(text: str) -> str:
    """Also from "mailto:" and "Name <address>", as mail programs copy it."""
    name = cells.parse_name(text, 2 * _LONGEST_ADDRESS)
    address = re.sub(r"(?i)^mailto:|^[^<>@]*<(?=.*>$)|>$", "", name)
    if address and (len(address) > _LONGEST_ADDRESS or not _ADDRESS.fullmatch(address)):
        raise InputError(_("“%(text)s” is not one e-mail address.") % {"text": text[:50]})
    return address


class DetailReader:
    def __init__(self, counter: MeetingCounter, hours_per_period: float, groups: Collection[str]) -> None:
        """`groups` are all those that have a row, in the file or in the term."""
        self._counter, self._groups = counter, set(map(name_key, groups))
        cycle = counter.grid.weeks
        self._periods_in = {
            Field.PER_WEEK: cycle,
            Field.HOURS_PER_WEEK: cycle / hours_per_period,
            Field.HOURS: cycle / hours_per_period / counter.span.weeks,
        }

    def read(self, field: Field, row: TableRow, name: str) -> Any:
        """None for an empty cell."""
        if cells.is_nothing(text := row.cells.get(field, "")):
            return None
        if field in self._periods_in:
            return min(int(cells.parse_number(text) * self._periods_in[field] + 1e-9), limits.MAX_NUMBER)
        readers: dict[Field, Callable[[], Any]] = {
            Field.BUILDING: lambda: str(cells.parse_label(text)),
            Field.ROOM_KIND: lambda: str(cells.parse_name(text)),
            Field.DEPARTMENT: lambda: cells.parse_name(text),
            Field.GENERAL: lambda: cells.parse_flag(text),
            Field.SETS: lambda: _sets(text),
            Field.EMAIL: lambda: parse_email(text),
            Field.SUBJECT: lambda: parse_list(text),
            Field.PARTS: lambda: self._parts(text, name),
            Field.SUBGROUP_COUNT: lambda: _numbered_parts(text, name),
            Field.WEEK_LIST: lambda: self._counter.weeks.listed(text, row),
            Field.TERM_WEEKS: lambda: self._first_weeks(text),
        }
        return readers[field]() if field in readers else cells.parse_whole(text, 0, limits.MAX_NUMBER)

    def _first_weeks(self, text: str) -> tuple[int, ...]:
        weeks = cells.parse_whole(text, 1, limits.MAX_TERM_WEEKS)
        return tuple(range(1, weeks + 1)) if weeks < self._counter.span.weeks else ()

    def _parts(self, text: str, group: str) -> tuple[str, ...]:
        """ "2" is two subgroups, "a, b" are their labels, and "G1, G2" are groups."""
        if cells.plain_number(text).isdecimal() and name_key(text) not in self._groups:
            return _numbered_parts(text, group)

        def part(name: str) -> str:
            is_code = len(name) > 2 and any(map(str.isdigit, name))
            if isinstance(name, Exact) or name_key(name) in self._groups or "/" in name:
                return name
            whole, label = split_subgroup(name)
            if label:
                return subgroup_name(whole or group, label)
            return name if is_code or name.startswith(group) else subgroup_name(group, name)

        return within_length(*map(part, parse_list(text)))


def within_length(*names: str) -> tuple[str, ...]:
    if max(map(len, names), default=0) > MAX_NAME_LENGTH:
        cause = _("The id, or a group with its subgroup, is longer than %(most)d characters.")
        raise InputError(cause % {"most": MAX_NAME_LENGTH})
    return names


def _numbered_parts(text: str, group: str) -> tuple[str, ...]:
    count = cells.parse_whole(text, 0, MAX_SUBGROUPS_A_ROW)
    return within_length(*(subgroup_name(group, str(at + 1)) for at in range(count if count > 1 else 0)))


def _sets(text: str) -> tuple[tuple[str, ...], ...]:
    """As "101, 102; Hall"."""
    pieces = re.findall(rf"(?:{cells.QUOTED}|[^;])+", text)
    return tuple(filter(None, map(parse_list, pieces)))
