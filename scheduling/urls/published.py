from django.urls import path

from scheduling.models import Participant
from scheduling.views.published import changes, downloads, feeds, pages

_ENDINGS = {form: "print/" if form == "print" else f"export.{form}" for form in downloads.FORMS}

urlpatterns = [
    path("published/", pages.open_terms, name="open-terms"),
    path("terms/<int:term_id>/published/", pages.search, name="published"),
    path("terms/<int:term_id>/published/changes/", changes.changes, name="published-changes"),
    *(
        path(f"terms/<int:term_id>/published/{role}/", pages.week, {"role": role}, name=f"published-{role}")
        for role in Participant.Role.values
    ),
    path("terms/<int:term_id>/feed-links/", feeds.links, name="feed-links"),
    path("feed-links/<int:link_id>/revoke/", feeds.revoke, name="feed-link-revoke"),
    path("feeds/<slug:key>.ics", feeds.feed, name="feed"),
    *(
        path(f"{start}/{ending}", view, {"form": form}, name=f"{name}-{form}")
        for start, view, name in (
            ("timetables/<int:timetable_id>", downloads.of_version, "timetable"),
            ("terms/<int:term_id>/published", downloads.of_publication, "published"),
        )
        for form, ending in _ENDINGS.items()
    ),
]
