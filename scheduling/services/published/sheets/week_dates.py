"""When the weeks that a sheet speaks of are, and which days are not as it has them."""

from collections.abc import Iterable
from datetime import date, timedelta
from itertools import groupby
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
    """The cycle's weeks if its rows have them, the term's if its cells do, and the breaks."""
    found = _cycle_weeks(timetable) if sheet.weeks > 1 else []
    if any(entry.skips_weeks for row in sheet.rows for box in row.boxes for entry in box.entries):
        found.append(
            WeekDates(_("Term weeks"), [f"({n}) {span}" for n, span in numbered_weeks(timetable).items()])
        )
    return [*found, *breaks(timetable)]


def breaks(timetable: Timetable, term_week: int | None = None) -> list[WeekDates]:
    """The weeks off, holidays and make-up days of the term, or of one week of it."""
    if (dates := dates_of(timetable)) is None:
        return []
    every_date = (dates.starts_on + timedelta(n) for n in range((dates.ends_on - dates.starts_on).days + 1))
    days = [on for on in every_date if term_week is None or dates.term_week_of(on) == term_week]
    free = [on for on in days if on not in dates.make_up_days]
    made_up = [
        _("%(date)s (lessons as on %(weekday)s, %(follows)s)")
        % {"date": _span(on, on), "weekday": formatted(follows, "l"), "follows": _span(follows, follows)}
        for on in days
        if (follows := dates.make_up_days.get(on))
    ]
    found = [
        WeekDates(_("Weeks off"), name_runs(filter(dates.is_off, free))),
        WeekDates(_("Holidays"), name_runs(dates.holidays.intersection(free))),
        WeekDates(_("Make-up days"), made_up),
    ]
    return [each for each in found if each.spans]


def name_runs(days: Iterable[date]) -> list[str]:
    """Days that follow each other are named by the first and the last."""
    runs = groupby(enumerate(sorted(days)), lambda each: each[1].toordinal() - each[0])
    return [_span(run[0], run[-1]) for run in ([on for _at, on in each] for _key, each in runs)]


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
