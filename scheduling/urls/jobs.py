from django.urls import path

from scheduling.views.jobs import explain, runs, sharing

urlpatterns = [
    path("terms/<int:term_id>/build/", runs.build, {"way": "build"}, name="build"),
    path("terms/<int:term_id>/build/repair/", runs.build, {"way": "repair"}, name="repair"),
    path("terms/<int:term_id>/build/selection/", runs.build, {"way": "selection"}, name="build-selection"),
    path("runs/<int:run_id>/", runs.run_status, name="run"),
    path("runs/<int:run_id>/stop/", runs.stop_run, name="run-stop"),
    path("terms/<int:term_id>/proofs/", explain.live_proofs, name="proofs"),
    path("terms/<int:term_id>/explanation/", explain.explanation, name="explanation"),
    path("terms/<int:term_id>/analysis/streams/", explain.check_streams, name="streams-check"),
    path("runs/<int:run_id>/fixes/<int:number>/", explain.apply_fix, name="fix-apply"),
    path("terms/<int:term_id>/sharing/", sharing.sharing, name="sharing"),
    path("runs/<int:run_id>/transfers/", sharing.accept, name="transfers-accept"),
    path("runs/<int:run_id>/transfers/<int:number>/", sharing.accept, name="transfer-accept"),
]
