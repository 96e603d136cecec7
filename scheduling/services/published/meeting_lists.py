"""Meetings and occurrences as flat rows, counted from 1 as in RESULT.csv, for the API and for CSV."""

from collections.abc import Iterable, Iterator
from typing import Any

from scheduling.formats.spreadsheet import csv_bytes
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.planned_dates import PlannedDates, planned_dates
from scheduling.services.published.dated.published_term import index_of
from scheduling.services.published.extracts import Extract
from scheduling.services.published.labels import clock_times

CSV_COLUMNS = (
    "lesson", "week", "day", "period", "room", "subject", "kind", "teachers", "groups", "length",
    "day_name", "starts", "ends",
)  # fmt: skip


def meeting_rows(index: TimetableIndex, meetings: Iterable[PlannedDates]) -> Iterator[dict[str, Any]]:
    day_names = index.timetable.day_names
    meeting: Any
    for meeting, dates in meetings:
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
            "link": lesson.link,
            "note": lesson.note,
            "dates": dates,
        }


def occurrence_row(occurrence: Occurrence) -> dict[str, Any]:
    on, holding = occurrence
    lesson, meeting, (starts, ends) = holding.lesson, holding.meeting, clock_times(holding.hours)
    return {
        "meeting": meeting.identity if meeting else None,
        "lesson": lesson.key if meeting else None,
        "date": on,
        "period": holding.period + 1,
        "length": lesson.length,
        "starts": starts,
        "ends": ends,
        "subject": lesson.subject,
        "kind": lesson.kind,
        "teachers": holding.teachers,
        "groups": lesson.groups,
        "room": holding.room,
        "real_rooms": holding.real_rooms,
        "link": lesson.link,
        "note": lesson.note,
        "status": holding.status.value,
        "reason": holding.reason,
        "amendments": [each.pk for each in holding.amendments],
        "booking": None if meeting else holding.alterations[0].pk,
    }


def csv_of(extract: Extract) -> bytes:
    index = index_of(extract.timetable)
    meetings = index.meetings
    if extract.title:
        theirs = {each.pk for one in extract.columns for each in index.meetings_of({one.role: one.name})}
        meetings = [each for each in meetings if each.pk in theirs]
    rows = (
        [_cell(row[name]) for name in CSV_COLUMNS]
        for row in meeting_rows(index, planned_dates(index, meetings))
    )
    return csv_bytes([CSV_COLUMNS, *rows])


def _cell(value: list[str] | str | int | None) -> str | int | None:
    return ", ".join(value) if isinstance(value, list) else value
