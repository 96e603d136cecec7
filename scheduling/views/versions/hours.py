"""A version's planned and scheduled hours, and the lessons that fall short."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from accounts.access import needs
from accounts.policy import Right
from scheduling.models import Lesson, Term, Timetable
from scheduling.services.bridge.calendars import calendar_of
from scheduling.services.load.desk.names import folded
from scheduling.services.load.planned_hours import in_hours
from scheduling.services.published.dated.published_term import index_of
from scheduling.services.published.hours.lessons import HoursLine, hours_lines
from scheduling.services.published.sheets.week_dates import name_runs
from scheduling.views.common import find_timetable, page_of
from scheduling.views.versions.page import version_page

MOST_WORDS = 12
# The page opens on the first of these that has any lessons.
CHOICES: dict[str, tuple[Any, Callable[[HoursLine], object]]] = {
    "short": (_("Short of the plan"), lambda line: line.hours.short),
    "lost": (_("Lose meetings to the calendar"), lambda line: line.lost),
    "all": (_("All lessons"), lambda _line: True),
}


@needs(Right.SEE_DRAFTS)
def hours_list(request: HttpRequest, timetable_id: int) -> HttpResponse:
    timetable = find_timetable(request, timetable_id)
    index = index_of(timetable)
    lines = hours_lines(index) if index.dates else []
    if words := folded(request.GET.get("q", "")).replace(",", " ").split()[:MOST_WORDS]:
        lines = [line for line in lines if _has_all(line.hours.lesson, words)]
    lists = {name: list(filter(holds, lines)) for name, (_label, holds) in CHOICES.items()}
    only = request.GET.get("only", "")
    if only not in lists:
        only = next((name for name in lists if lists[name]), "all")
    page = page_of(
        request, sorted(lists[only], key=lambda line: -line.hours.short * line.hours.lesson.length)
    )
    return version_page(
        request,
        timetable,
        "hours",
        "timetables/hours.html",
        has_dates=bool(index.dates),
        choices=[(name, label, len(lists[name])) for name, (label, _holds) in CHOICES.items()],
        only=only,
        page=page,
        rows=[_in_hours(timetable.term, line) | _causes(timetable, line) for line in page],
    )


def _has_all(lesson: Lesson, words: list[str]) -> bool:
    text = " ".join(map(folded, (*lesson.label, *lesson.teachers, *lesson.groups, lesson.department)))
    return all(word in text or word == lesson.key for word in words)


def _in_hours(term: Term, line: HoursLine) -> dict[str, Any]:
    lesson, planned, scheduled = line.hours
    meetings = {"planned": planned or 0, "scheduled": scheduled, "short": line.hours.short, "lost": line.lost}
    hours = {name: in_hours(term, number, lesson.length) for name, number in meetings.items()}
    is_too_rare = line.hours.short > line.lost and not line.unplaced
    return {"lesson": lesson, "unplaced": line.unplaced, "is_too_rare": is_too_rare, **hours}


def _causes(timetable: Timetable, line: HoursLine) -> dict[str, Any]:
    """What takes its lost meetings."""
    holidays = calendar_of(timetable).holidays
    return {
        "holidays": ", ".join(name_runs(holidays.intersection(line.missed))),
        "make_up_days": ", ".join(name_runs({*line.missed} - holidays)),
        "is_cut": line.lost > len(line.missed),
    }
