from django.urls import path

from scheduling.models import Participant
from scheduling.views import timetables

urlpatterns = [
    path("terms/<int:term_id>/timetable/", timetables.latest, name="term-timetable"),
    path("timetables/<int:timetable_id>/", timetables.faculty, name="timetable"),
    *(
        path(
            f"timetables/<int:timetable_id>/{role}/",
            timetables.week,
            {"role": role},
            name=f"timetable-{role}",
        )
        for role in Participant.Role.values
    ),
]
