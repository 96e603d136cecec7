from django.urls import path

from scheduling.api import runs as api
from scheduling.views import runs

urlpatterns = [
    path("terms/<int:term_id>/build/", runs.build, {"way": "build"}, name="build"),
    path("terms/<int:term_id>/build/repair/", runs.build, {"way": "repair"}, name="repair"),
    path("terms/<int:term_id>/build/selection/", runs.build, {"way": "selection"}, name="build-selection"),
    path("runs/<int:run_id>/", runs.run_status, name="run"),
    path("runs/<int:run_id>/stop/", runs.stop_run, name="run-stop"),
    path("api/v1/terms/<int:term_id>/runs/", api.TermRuns.as_view(), name="api-term-runs"),
    path("api/v1/runs/<int:run_id>/", api.RunDetail.as_view(), name="api-run"),
    path("api/v1/runs/<int:run_id>/cancel/", api.CancelRun.as_view(), name="api-run-cancel"),
]
