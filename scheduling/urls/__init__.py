"""The routes of the pages and the API, one module an area."""

from django.urls import include, path

AREAS = [
    # Routes are tried in turn, and these two areas are asked for most.
    "api",
    "published",
    "terms",
    "term_settings",
    "uploads",
    "load",
    "history",
    "rules",
    "runs",
    "explaining",
    "sharing",
    "timetables",
]

urlpatterns = [path("", include(f"{__name__}.{area}")) for area in AREAS]
