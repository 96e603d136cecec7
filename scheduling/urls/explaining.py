from django.urls import path

from scheduling.api import explanations as api
from scheduling.views import explaining

urlpatterns = [
    path("terms/<int:term_id>/proofs/", explaining.live_proofs, name="proofs"),
    path("terms/<int:term_id>/explanation/", explaining.explanation, name="explanation"),
    path("terms/<int:term_id>/analysis/streams/", explaining.check_streams, name="streams-check"),
    path("runs/<int:run_id>/fixes/<int:number>/", explaining.apply_fix, name="fix-apply"),
    path("api/v1/terms/<int:term_id>/proofs/", api.TermProofs.as_view(), name="api-proofs"),
    path("api/v1/terms/<int:term_id>/explanations/", api.TermExplanations.as_view(), name="api-explanations"),
    path("api/v1/explanations/<int:run_id>/", api.ExplanationDetail.as_view(), name="api-explanation"),
    path(
        "api/v1/explanations/<int:run_id>/fixes/<int:number>/apply/",
        api.ApplyFix.as_view(),
        name="api-fix-apply",
    ),
]
