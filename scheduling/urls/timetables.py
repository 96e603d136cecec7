from django.urls import include, path

from scheduling.models import Participant
from scheduling.views import adjusting, breaches, comparing, reviews, timetables, versions

of_a_version = [
    path("", timetables.faculty, name="timetable"),
    path("teachers/", timetables.faculty, {"role": "teacher"}, name="timetable-teachers"),
    *(
        path(f"{role}/", timetables.week, {"role": role}, name=f"timetable-{role}")
        for role in Participant.Role.values
    ),
    path("breaches/", breaches.breach_list, name="timetable-breaches"),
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
    path("rename/", versions.rename, name="timetable-rename"),
    path("copy/", versions.copy, name="timetable-copy"),
    path("delete/", versions.delete, name="timetable-delete"),
    path("publish/", versions.publish, name="timetable-publish"),
]

urlpatterns = [
    path("terms/<int:term_id>/timetable/", timetables.latest, name="term-timetable"),
    path("terms/<int:term_id>/versions/", versions.version_list, name="versions"),
    path("terms/<int:term_id>/compare/", comparing.compare, name="compare"),
    path("timetables/<int:timetable_id>/", include(of_a_version)),
]
