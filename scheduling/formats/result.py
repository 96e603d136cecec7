"""RESULT.csv: one row for each meeting, with weeks, days and periods counted from 1."""

import csv
import io
import json
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from scheduling.core.comparison import lessons_as_held
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.limits import MAX_FILE_BYTES
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.decoding import decode
from scheduling.formats.spreadsheet import guard, unguard

_KEY_COLUMNS = ("lesson", "week", "day", "period")
_COLUMNS = (*_KEY_COLUMNS, "room", "subject", "kind", "teachers", "groups", "length", "real_rooms")


def write_result(problem: Problem, timetable: Timetable) -> bytes:
    """Programs match `lesson` and `room` against the input, so those two are written as they came."""
    order = {element.id: number for number, element in enumerate(problem.elements)}
    text = io.StringIO()
    rows = csv.writer(text)
    names_weeks = any(each.may_shift_within for each in problem.elements)
    rows.writerow([*_COLUMNS, *["term weeks"] * names_weeks])
    for meeting in sorted(timetable.meetings, key=lambda meeting: (order[meeting.element], meeting.cell)):
        element = problem.element[meeting.element]
        words = (element.subject, element.kind, ", ".join(element.teachers), ", ".join(element.groups))
        rows.writerow(
            [
                element.id,
                *(number + 1 for number in meeting.cell),
                meeting.room,
                *map(guard, words),
                element.length,
                json.dumps(meeting.real_rooms, ensure_ascii=False) if meeting.real_rooms else "",
                *([name_weeks(element.term_weeks, in_words=False)] if names_weeks else ()),
            ]
        )
    return text.getvalue().encode()


def is_result(data: bytes) -> bool:
    try:
        _rows(data)
    except InputError as error:
        return error.line is not None
    return True


def no_result() -> str:
    """Why a file is not one."""
    return _("A result needs the columns %(names)s.") % {"names": ", ".join(_KEY_COLUMNS)}


def read_result(name: str, data: bytes) -> Timetable:
    """Read a result, also one that a spreadsheet has saved again. It is not held against any load."""
    with _naming(name):
        return Timetable(tuple(_meeting(row, line) for row, line in _rows(data)))


def read_lessons(name: str, data: bytes, problem: Problem) -> dict[str, Element]:
    """The lessons as a result describes them. What it does not say is as `problem` has it."""
    with _naming(name):
        rows = {row.get("lesson", ""): row for row, _line in _rows(data)}
    read_teachers, read_groups = _names_reader(problem.teacher), _names_reader(problem.group)
    lessons = dict(lessons_as_held(problem))
    for key, row in rows.items():
        said: dict[str, Any] = {
            column: read(unguard(row[column]))
            for column, read in (
                ("subject", str), ("kind", str), ("teachers", read_teachers), ("groups", read_groups),
            )
            if column in row
        }  # fmt: skip
        if length := _number(row, "length"):
            said["length"] = length
        lessons[key] = replace(lessons.get(key, Element(key, (), ())), **said)
    return lessons


def _names_reader(known: Collection[str]) -> Callable[[str], tuple[str, ...]]:
    """A comma parts names, but is also in "O'Brien, Pat". The load's own names show which it does."""
    most = max((name.count(", ") + 1 for name in known), default=1)

    def read(text: str) -> tuple[str, ...]:
        parts, names = text.split(", ") if text else [], []
        while parts:
            runs = [", ".join(parts[:taken]) for taken in range(most, 0, -1)]
            stranger = runs[-1] if len(parts) > 1 and parts[1] in known else runs[0]
            names.append(next((run for run in runs if run in known), stranger))
            del parts[: names[-1].count(", ") + 1]
        return tuple(names)

    return read


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def _rows(data: bytes) -> list[tuple[dict[str, str], int]]:
    """Each with its line."""
    text = decode(data, MAX_FILE_BYTES)
    for delimiter in ",;\t":
        padded = f"{delimiter} day{delimiter}" in text.lower()
        rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=padded)
        try:
            # Whatever stands above the header is passed over, and `rows` goes on below it.
            titles = ([cell.strip().lower() for cell in row] for row in rows)
            if header := next((row for row in titles if set(_KEY_COLUMNS) <= set(row)), None):
                filled = (row for row in rows if any(map(str.strip, row)))
                return [(dict(zip(header, row, strict=False)), rows.line_num) for row in filled]
        except csv.Error as error:
            message = _("The row cannot be read as CSV: %(cause)s.") % {"cause": error}
            raise InputError(message, line=rows.line_num) from None
    raise InputError(no_result())


def _number(row: dict[str, str], column: str) -> int:
    """Nought, unless the column holds a whole number."""
    word = row.get(column, "").strip().removesuffix(".0")
    return int(word) if word.isdecimal() and len(word) < 10 else 0


def _meeting(row: dict[str, str], line: int) -> Meeting:
    cell = []
    for column in _KEY_COLUMNS[1:]:
        if not (number := _number(row, column)):
            message = _("Column “%(column)s” holds “%(text).20s”; it needs a whole number from 1.")
            raise InputError(message % {"column": column, "text": row.get(column, "").strip()}, line=line)
        cell.append(number - 1)
    try:
        real_rooms = json.loads(row.get("real_rooms", "").strip() or "[]")
    except (ValueError, RecursionError):
        real_rooms = None
    if not (isinstance(real_rooms, list) and all(isinstance(name, str) for name in real_rooms)):
        raise InputError(_('Column “real_rooms” needs a list such as ["101", "102"].'), line=line)
    return Meeting(row.get("lesson", ""), Cell(*cell), row.get("room", ""), tuple(real_rooms))
