"""The changes of today and the next teaching day: to read, to print, or to leave on a screen."""

from zoneinfo import ZoneInfo

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.published_term import NO_DATES, PublishedTerm
from scheduling.services.published.day_changes import Hall, changed_days, halls_of
from scheduling.views.published.access import asked_date, reads_published


@reads_published
def changes(request: HttpRequest, published: PublishedTerm) -> HttpResponse:
    hall, asked = Hall(*(request.GET.get(name, "") for name in Hall._fields)), asked_date(request)
    departments, buildings = halls_of(published, Role.GROUP, Role.TEACHER), halls_of(published, Role.ROOM)
    # A screen whose department has been renamed would otherwise say for ever that nothing has changed.
    unknown = [
        name for name, known in zip(hall, (departments, buildings), strict=True) if name not in ("", *known)
    ]
    hall = Hall(*("" if name in unknown else name for name in hall))
    context = {
        "published": published,
        "days": changed_days(published, asked, hall) if published.index.dates else [],
        "no_dates": NO_DATES,
        "asked": asked,
        "hall": hall,
        "unknown": unknown,
        "departments": departments,
        "buildings": buildings,
        "is_screen": "screen" in request.GET,
        "now": timezone.make_naive(timezone.now(), ZoneInfo(published.index.timetable.time_zone)),
    }
    return render(request, "scheduling/published/changes.html", context)
