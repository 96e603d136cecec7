from django.urls import path

from scheduling.views.running import absences, amending, bookings, dated, hours, settling

urlpatterns = [
    path("terms/<int:term_id>/week/", dated.week, name="running-week"),
    path("terms/<int:term_id>/day/", dated.day, name="running-day"),
    path("terms/<int:term_id>/amendments/", dated.amendments, name="amendments"),
    path("terms/<int:term_id>/amendments/new/", amending.amend, name="running-amend"),
    path("terms/<int:term_id>/amendments/offers/", amending.offers, name="running-offers"),
    path("terms/<int:term_id>/amendments/whole-day/", amending.whole_day, name="running-whole-day"),
    path(
        "terms/<int:term_id>/amendments/take-back/",
        amending.take_amendments_back,
        name="amendments-take-back",
    ),
    path("terms/<int:term_id>/free-rooms/", bookings.free_room_list, name="free-rooms"),
    path("terms/<int:term_id>/bookings/", bookings.booking_list, name="bookings"),
    path("terms/<int:term_id>/bookings/new/", bookings.new_booking, name="booking-new"),
    path("terms/<int:term_id>/bookings/remove/", bookings.remove, name="bookings-remove"),
    path("terms/<int:term_id>/hours/", hours.report_page, {"as_file": False}, name="hours"),
    path("terms/<int:term_id>/hours.xlsx", hours.report_page, {"as_file": True}, name="hours-xlsx"),
    path("terms/<int:term_id>/absences/", absences.absence_list, name="absences"),
    path("terms/<int:term_id>/absences/<int:absence_id>/", absences.absence_page, name="absence"),
    path("terms/<int:term_id>/absences/<int:absence_id>/delete/", absences.delete, name="absence-delete"),
    path(
        "terms/<int:term_id>/absences/<int:absence_id>/take-back/",
        absences.take_back,
        name="absence-take-back",
    ),
    path("terms/<int:term_id>/open/", settling.still_open, name="still-open"),
    path("terms/<int:term_id>/open/settle/", settling.settle, name="settle"),
]
