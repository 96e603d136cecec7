"""RESULT.csv: one row for each meeting, with weeks, days and periods counted from 1."""

import csv
import io
import json

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.limits import MAX_FILE_BYTES
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.decoding import decode
from scheduling.formats.spreadsheet import guard

_KEY_COLUMNS = ("lesson", "week", "day", "period")
_COLUMNS = (*_KEY_COLUMNS, "room", "subject", "kind", "teachers", "groups", "length", "real_rooms")


def write_result(problem: Problem, timetable: Timetable) -> bytes:
    """Programs match `lesson` and `room` against the input, so those two are written as they came."""
    order = {element.id: number for number, element in enumerate(problem.elements)}
    text = io.StringIO()
    rows = csv.writer(text)
    rows.writerow(_COLUMNS)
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
            ]
        )
    return text.getvalue().encode()


def read_result(name: str, data: bytes) -> Timetable:
    """Read a result, also one that a spreadsheet has saved again. It is not held against any load."""
    try:
        return Timetable(tuple(_meetings(decode(data, MAX_FILE_BYTES))))
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def _meetings(text: str) -> list[Meeting]:
    for delimiter in ",;\t":
        padded = f"{delimiter} day{delimiter}" in text.lower()
        rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=padded)
        try:
            # Whatever stands above the header is passed over, and `rows` goes on below it.
            titles = ([cell.strip().lower() for cell in row] for row in rows)
            if header := next((row for row in titles if set(_KEY_COLUMNS) <= set(row)), None):
                filled = (row for row in rows if any(map(str.strip, row)))
                return [_meeting(dict(zip(header, row, strict=False)), rows.line_num) for row in filled]
        except csv.Error as error:
            message = _("The row cannot be read as CSV: %(cause)s.") % {"cause": error}
            raise InputError(message, line=rows.line_num) from None
    raise InputError(_("A result needs the columns %(names)s.") % {"names": ", ".join(_KEY_COLUMNS)})


def _meeting(row: dict[str, str], line: int) -> Meeting:
    cell = []
    for column in _KEY_COLUMNS[1:]:
        word = row.get(column, "").strip().removesuffix(".0")
        if not (word.isdecimal() and len(word) < 10 and int(word) > 0):
            message = _("Column “%(column)s” holds “%(text).20s”; it needs a whole number from 1.")
            raise InputError(message % {"column": column, "text": word}, line=line)
        cell.append(int(word) - 1)
    try:
        real_rooms = json.loads(row.get("real_rooms", "").strip() or "[]")
    except (ValueError, RecursionError):
        real_rooms = None
    if not (isinstance(real_rooms, list) and all(isinstance(name, str) for name in real_rooms)):
        raise InputError(_('Column “real_rooms” needs a list such as ["101", "102"].'), line=line)
    return Meeting(row.get("lesson", ""), Cell(*cell), row.get("room", ""), tuple(real_rooms))
