"""The bookings that a draft would displace."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.policy import Right
from scheduling.services.published.bookings.listing import displaced_bookings
from scheduling.views.common import find_timetable, page_of
from scheduling.views.versions.page import tells_of_deletion, version_page


@needs(Right.SEE_DRAFTS)
@tells_of_deletion
def displaced_list(request: HttpRequest, timetable_id: int) -> HttpResponse:
    """A grid asks only for their number, once it has been drawn, since finding them reads the whole draft."""
    timetable = find_timetable(request, timetable_id)
    found = displaced_bookings(timetable)
    if "count" in request.GET:
        return render(
            request, "scheduling/timetables/displaced_count.html", {"timetable": timetable, "n": len(found)}
        )
    return version_page(
        request, timetable, "bookings", "timetables/displaced.html", page=page_of(request, found)
    )
