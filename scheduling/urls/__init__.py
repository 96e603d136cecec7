"""The routes of the pages and the API, one module an area."""

from django.urls import include, path

# Routes are tried in turn, and what is published is asked for most.
AREAS = ["published", "versions", "load", "terms", "history", "rules", "files", "jobs"]

urlpatterns = [path("", include(f"{__name__}.{area}")) for area in AREAS]
