from django.urls import path

from scheduling.api.jobs import explain as explain_api
from scheduling.api.jobs import runs as runs_api
from scheduling.api.jobs import sharing as sharing_api
from scheduling.views.jobs import explain, runs, sharing

urlpatterns = [
    path("terms/<int:term_id>/build/", runs.build, {"way": "build"}, name="build"),
    path("terms/<int:term_id>/build/repair/", runs.build, {"way": "repair"}, name="repair"),
    path("terms/<int:term_id>/build/selection/", runs.build, {"way": "selection"}, name="build-selection"),
    path("runs/<int:run_id>/", runs.run_status, name="run"),
    path("runs/<int:run_id>/stop/", runs.stop_run, name="run-stop"),
    path("api/v1/terms/<int:term_id>/runs/", runs_api.TermRuns.as_view(), name="api-term-runs"),
    path("api/v1/runs/<int:run_id>/", runs_api.RunDetail.as_view(), name="api-run"),
    path("api/v1/runs/<int:run_id>/cancel/", runs_api.CancelRun.as_view(), name="api-run-cancel"),
    path("terms/<int:term_id>/proofs/", explain.live_proofs, name="proofs"),
    path("terms/<int:term_id>/explanation/", explain.explanation, name="explanation"),
    path("terms/<int:term_id>/analysis/streams/", explain.check_streams, name="streams-check"),
    path("runs/<int:run_id>/fixes/<int:number>/", explain.apply_fix, name="fix-apply"),
    path("api/v1/terms/<int:term_id>/proofs/", explain_api.TermProofs.as_view(), name="api-proofs"),
    path(
        "api/v1/terms/<int:term_id>/explanations/",
        explain_api.TermExplanations.as_view(),
        name="api-explanations",
    ),
    path(
        "api/v1/explanations/<int:run_id>/", explain_api.ExplanationDetail.as_view(), name="api-explanation"
    ),
    path(
        "api/v1/explanations/<int:run_id>/fixes/<int:number>/apply/",
        explain_api.ApplyFix.as_view(),
        name="api-fix-apply",
    ),
    path("terms/<int:term_id>/sharing/", sharing.sharing, name="sharing"),
    path("runs/<int:run_id>/transfers/", sharing.accept, name="transfers-accept"),
    path("runs/<int:run_id>/transfers/<int:number>/", sharing.accept, name="transfer-accept"),
    path(
        "api/v1/terms/<int:term_id>/sharing-plans/",
        sharing_api.TermSharingPlans.as_view(),
        name="api-sharing-plans",
    ),
    path(
        "api/v1/sharing-plans/<int:run_id>/", sharing_api.SharingPlanDetail.as_view(), name="api-sharing-plan"
    ),
    path(
        "api/v1/sharing-plans/<int:run_id>/accept/",
        sharing_api.AcceptTransfers.as_view(),
        name="api-sharing-accept",
    ),
]
