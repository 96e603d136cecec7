from django.urls import include, path

from scheduling.models import Participant
from scheduling.views.versions import (
    adjusting,
    bookings,
    breaches,
    comparison,
    drafts,
    grids,
    hours,
    pins,
    publishing,
    reviews,
)

of_a_version = [
    path("", grids.faculty, name="timetable"),
    path("teachers/", grids.faculty, {"role": "teacher"}, name="timetable-teachers"),
    *(
        path(f"{role}/", grids.week, {"role": role}, name=f"timetable-{role}")
        for role in Participant.Role.values
    ),
    path("breaches/", breaches.breach_list, name="timetable-breaches"),
    path("hours/", hours.hours_list, name="timetable-hours"),
    path("lesson/", adjusting.lesson_panel, name="timetable-lesson"),
    path("lesson/ways/", adjusting.ways, name="timetable-ways"),
    path("lesson/rooms/", adjusting.rooms, name="timetable-rooms"),
    path("move/", adjusting.move, name="timetable-move"),
    path("pin/", adjusting.pin, name="timetable-pin"),
    path("undo/", adjusting.undo, name="timetable-undo"),
    path("redo/", adjusting.redo, name="timetable-redo"),
    path("review/", reviews.review_page, name="timetable-review"),
    path("review/send/", reviews.send, name="timetable-send"),
    path("review/withdraw/", reviews.withdraw, name="timetable-withdraw"),
    path("review/<int:department_id>/", reviews.answer, name="timetable-answer"),
    path("comments/", reviews.comment, name="timetable-comment"),
    path("rename/", drafts.rename, name="timetable-rename"),
    path("copy/", drafts.copy, name="timetable-copy"),
    path("delete/", drafts.delete, name="timetable-delete"),
    path("bookings/", bookings.displaced_list, name="timetable-bookings"),
    path("publish/", publishing.publish, name="timetable-publish"),
]

urlpatterns = [
    path("terms/<int:term_id>/timetable/", grids.latest, name="term-timetable"),
    path("terms/<int:term_id>/versions/", drafts.version_list, name="versions"),
    path("terms/<int:term_id>/compare/", comparison.compare, name="compare"),
    path("terms/<int:term_id>/pins/", pins.pin_page, name="pins"),
    path("terms/<int:term_id>/pins/release/", pins.release, name="pins-release"),
    path("publications/<int:publication_id>/withdraw/", publishing.withdraw, name="publication-withdraw"),
    path("timetables/<int:timetable_id>/", include(of_a_version)),
]
