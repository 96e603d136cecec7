"""The routes of the pages and the API, one module an area."""

from django.urls import include, path

AREAS = [
    "terms",
    "uploads",
    "load",
    "history",
    "rules",
    "runs",
    "timetables",
]

urlpatterns = [path("", include(f"{__name__}.{area}")) for area in AREAS]
