from django.urls import path

from scheduling.api import sharing as api
from scheduling.views import sharing

urlpatterns = [
    path("terms/<int:term_id>/sharing/", sharing.sharing, name="sharing"),
    path("runs/<int:run_id>/transfers/", sharing.accept, name="transfers-accept"),
    path("runs/<int:run_id>/transfers/<int:number>/", sharing.accept, name="transfer-accept"),
    path(
        "api/v1/terms/<int:term_id>/sharing-plans/", api.TermSharingPlans.as_view(), name="api-sharing-plans"
    ),
    path("api/v1/sharing-plans/<int:run_id>/", api.SharingPlanDetail.as_view(), name="api-sharing-plan"),
    path(
        "api/v1/sharing-plans/<int:run_id>/accept/", api.AcceptTransfers.as_view(), name="api-sharing-accept"
    ),
]
