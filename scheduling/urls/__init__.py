"""The routes of the API, and those of the pages by area."""

from django.urls import include, path

# Routes are tried in turn, and what is published is asked for most.
AREAS = ["published", "versions", "load", "terms", "history", "rules", "files", "jobs", "running"]

urlpatterns = [
    path("api/v1/", include(f"{__name__}.api")),
    *(path("", include(f"{__name__}.{area}")) for area in AREAS),
]
