"""When the odd and the even weeks are, or the numbered ones, for whoever reads a sheet on a wall."""

from datetime import date
from typing import NamedTuple

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.models import Timetable
from scheduling.services.bridge.calendars import calendar_of, dates_of
from scheduling.services.published.sheets.shapes import Sheet


class WeekDates(NamedTuple):
    name: str
    spans: list[str]


def week_dates(timetable: Timetable, sheet: Sheet) -> list[WeekDates]:
    """Those that the sheet speaks of: the cycle's in its rows, and the term's in its cells."""
    found = _cycle_weeks(timetable) if sheet.weeks > 1 else []
    if any(entry.skips_weeks for row in sheet.rows for box in row.boxes for entry in box.entries):
        found.append(
            WeekDates(_("Term weeks"), [f"({n}) {span}" for n, span in numbered_weeks(timetable).items()])
        )
    return found


def numbered_weeks(timetable: Timetable) -> dict[int, str]:
    return {week.number: _span(week.first, week.last) for week in calendar_of(timetable).weeks}


def _cycle_weeks(timetable: Timetable) -> list[WeekDates]:
    """Nothing if the grid has no dates."""
    dates, weeks = dates_of(timetable), timetable.weeks
    if dates is None:
        return []
    names = [_("Week %(n)s") % {"n": week + 1} for week in range(weeks)]
    return [
        WeekDates(name, [_span(*span) for span in dates.spans_of(week)])
        for week, name in enumerate([_("Odd weeks"), _("Even weeks")] if weeks == 2 else names)
    ]


def _span(first: date, last: date) -> str:
    start, end = (formatted(on, _("j M")) for on in (first, last))
    if first == last:
        return start
    return f"{start}–{end}"
