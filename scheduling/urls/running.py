from django.urls import path

from scheduling.views.running import hours

urlpatterns = [
    path("terms/<int:term_id>/hours/", hours.report_page, {"as_file": False}, name="hours"),
    path("terms/<int:term_id>/hours.xlsx", hours.report_page, {"as_file": True}, name="hours-xlsx"),
]
