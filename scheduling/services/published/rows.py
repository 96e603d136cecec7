"""Meetings as flat rows, counted from 1 as in RESULT.csv, for the API and for CSV."""

from collections.abc import Iterable, Iterator
from typing import Any

from scheduling.formats.spreadsheet import csv_bytes
from scheduling.services.published.editions import Edition, clock_times
from scheduling.services.published.extracts import Extract
from scheduling.services.published.publications import edition_of
from scheduling.services.published.records import Held

CSV_COLUMNS = (
    "lesson", "week", "day", "period", "room", "subject", "kind", "teachers", "groups", "length",
    "day_name", "starts", "ends",
)  # fmt: skip


def meeting_rows(edition: Edition, meetings: Iterable[Held]) -> Iterator[dict[str, Any]]:
    day_names = edition.timetable.day_names
    for meeting in meetings:
        lesson, (starts, ends) = meeting.lesson, clock_times(edition.hours(meeting))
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
            "dates": edition.iso_dates.get((meeting.week, meeting.day), ()),
        }


def csv_of(extract: Extract) -> bytes:
    edition = edition_of(extract.timetable)
    meetings = edition.meetings
    if extract.title:
        theirs = {id(each) for one in extract.columns for each in edition.meetings_of({one.role: one.name})}
        meetings = [each for each in meetings if id(each) in theirs]
    rows = ([_cell(row[name]) for name in CSV_COLUMNS] for row in meeting_rows(edition, meetings))
    return csv_bytes([CSV_COLUMNS, *rows])


def _cell(value: list[str] | str | int | None) -> str | int | None:
    return ", ".join(value) if isinstance(value, list) else value
