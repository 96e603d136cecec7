"""When the odd and the even weeks are, for whoever reads a sheet on a wall."""

from datetime import date
from typing import NamedTuple

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.models import Timetable
from scheduling.services.bridge.calendars import dates_of


class WeekDates(NamedTuple):
    name: str
    spans: list[str]


def week_dates(timetable: Timetable) -> list[WeekDates]:
    """For each week of the cycle. Nothing if every week is alike, or if the grid has no dates."""
    dates, weeks = dates_of(timetable), timetable.weeks
    if dates is None or weeks == 1:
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
