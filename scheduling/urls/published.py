from django.urls import path

from scheduling.models import Participant
from scheduling.services.published.downloads import WRITERS
from scheduling.views.published import downloads, feeds, pages

urlpatterns = [
    path("published/", pages.open_terms, name="open-terms"),
    path("terms/<int:term_id>/published/", pages.search, name="published"),
    *(
        path(f"terms/<int:term_id>/published/{role}/", pages.week, {"role": role}, name=f"published-{role}")
        for role in Participant.Role.values
    ),
    path("terms/<int:term_id>/feed-links/", feeds.links, name="feed-links"),
    path("feed-links/<int:link_id>/revoke/", feeds.revoke, name="feed-link-revoke"),
    path("feeds/<slug:key>.ics", feeds.feed, name="feed"),
    path("timetables/<int:timetable_id>/print/", downloads.print_layout, name="timetable-print"),
    *(
        path(
            f"timetables/<int:timetable_id>/export.{ending}",
            downloads.download,
            {"ending": ending},
            name=f"timetable-{ending}",
        )
        for ending in WRITERS
    ),
]
