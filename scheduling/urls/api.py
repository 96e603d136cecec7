"""The API's routes for the load, the rules, the versions and what is published."""

from django.urls import URLPattern, include, path

from scheduling.api import analysis, exports, load, published, rules, timetables
from scheduling.api.rows import Rows


def _rows(name: str, view: type[Rows]) -> list[URLPattern]:
    many = view.as_view({"get": "list", "post": "create"})
    one = view.as_view({"get": "retrieve", "patch": "partial_update", "delete": "destroy"})
    return [
        path(f"{name}s/", many, name=f"api-{name}s"),
        path(f"{name}s/<int:id>/", one, name=f"api-{name}"),
    ]


of_term = [
    path("meetings/", published.Meetings.as_view(), name="api-meetings"),
    path("calendar.ics", published.Calendar.as_view(), name="api-calendar"),
    path("participants/", published.Participants.as_view(), name="api-participants"),
    path("timetables/", timetables.TimetableList.as_view(), name="api-timetables"),
    path("analysis/", analysis.TermAnalysis.as_view(), name="api-analysis"),
    path("load.<slug:ending>", exports.LoadExport.as_view(), name="api-load-export"),
    path("term.fet", exports.FetExport.as_view(), name="api-fet-export"),
    *_rows("group", load.Groups),
    *_rows("teacher", load.Teachers),
    *_rows("room", load.Rooms),
    *_rows("element", load.Elements),
    *_rows("rule", rules.Rules),
]
of_timetable = [
    path("", timetables.TimetableDetail.as_view(), name="api-timetable"),
    path("meetings/", timetables.TimetableMeetings.as_view(), name="api-timetable-meetings"),
    path("publish/", timetables.Publish.as_view(), name="api-publish"),
    path("export.<slug:ending>", exports.TimetableExport.as_view(), name="api-timetable-export"),
]
urlpatterns = [
    path("api/v1/terms/<int:term_id>/", include(of_term)),
    path("api/v1/timetables/<int:timetable_id>/", include(of_timetable)),
    path("api/v1/rule-kinds/", rules.RuleKinds.as_view(), name="api-rule-kinds"),
]
