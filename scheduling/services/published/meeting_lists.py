"""Meetings as flat rows, counted from 1 as in RESULT.csv, for the API and for CSV."""

from collections.abc import Iterable, Iterator
from typing import Any

from scheduling.formats.spreadsheet import csv_bytes
from scheduling.models import Meeting
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.extracts import Extract
from scheduling.services.published.labels import clock_times
from scheduling.services.published.occurrences import occurrences
from scheduling.services.published.publications import index_of

CSV_COLUMNS = (
    "lesson", "week", "day", "period", "room", "subject", "kind", "teachers", "groups", "length",
    "day_name", "starts", "ends",
)  # fmt: skip


def meeting_rows(index: TimetableIndex, meetings: Iterable[Meeting]) -> Iterator[dict[str, Any]]:
    day_names = index.timetable.day_names
    meeting: Any
    for meeting, dates in occurrences(index, meetings):
        lesson, (starts, ends) = meeting.lesson, clock_times(index.hours(meeting))
        yield {
            "id": meeting.identity,
            "lesson": lesson.key,
            "week": meeting.week + 1,
            "day": meeting.day + 1,
            "period": meeting.period + 1,
            "room": meeting.room,
            "real_rooms": meeting.real_rooms,
            "subject": lesson.subject,
            "kind": lesson.kind,
            "teachers": lesson.teachers,
            "groups": lesson.groups,
            "length": lesson.length,
            "day_name": day_names[meeting.day],
            "starts": starts,
            "ends": ends,
            "dates": dates,
        }


def csv_of(extract: Extract) -> bytes:
    index = index_of(extract.timetable)
    meetings = index.meetings
    if extract.title:
        theirs = {each.pk for one in extract.columns for each in index.meetings_of({one.role: one.name})}
        meetings = [each for each in meetings if each.pk in theirs]
    rows = ([_cell(row[name]) for name in CSV_COLUMNS] for row in meeting_rows(index, meetings))
    return csv_bytes([CSV_COLUMNS, *rows])


def _cell(value: list[str] | str | int | None) -> str | int | None:
    return ", ".join(value) if isinstance(value, list) else value
