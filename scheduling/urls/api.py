"""The routes under /api/v1/."""

from django.urls import path

from scheduling.api import (
    absences,
    alterations,
    free_rooms,
    hours,
    occurrences,
    published,
    rules,
    terms,
    versions,
)
from scheduling.api.files import exports, imports
from scheduling.api.jobs import explain, runs, sharing
from scheduling.api.load import analysis, tables

ROUTES = [
    ("terms/<int:term_id>/meetings/", published.PublishedMeetings, "api-meetings"),
    ("terms/<int:term_id>/calendar.ics", published.PublishedFeed, "api-calendar"),
    ("terms/<int:term_id>/participants/", published.PublishedParticipants, "api-participants"),
    ("terms/<int:term_id>/occurrences/", occurrences.OccurrenceList, "api-occurrences"),
    ("terms/<int:term_id>/changes/", occurrences.AnnouncementList, "api-changes"),
    ("terms/<int:term_id>/amendments/", alterations.AmendmentList, "api-amendments"),
    ("amendments/<int:amendment_id>/", alterations.AmendmentDetail, "api-amendment"),
    ("terms/<int:term_id>/bookings/", alterations.BookingList, "api-bookings"),
    ("bookings/<int:booking_id>/", alterations.BookingDetail, "api-booking"),
    ("terms/<int:term_id>/free-rooms/", free_rooms.FreeRoomList, "api-free-rooms"),
    ("terms/<int:term_id>/hours/", hours.TermHours, "api-hours"),
    ("terms/<int:term_id>/absences/", absences.AbsenceList, "api-absences"),
    ("absences/<int:absence_id>/", absences.AbsenceDetail, "api-absence"),
    ("terms/<int:term_id>/timetables/", versions.TimetableList, "api-timetables"),
    ("timetables/<int:timetable_id>/", versions.TimetableDetail, "api-timetable"),
    ("timetables/<int:timetable_id>/meetings/", versions.TimetableMeetings, "api-timetable-meetings"),
    ("timetables/<int:timetable_id>/publish/", versions.Publish, "api-publish"),
    ("terms/<int:term_id>/analysis/", analysis.TermAnalysis, "api-analysis"),
    ("terms/", terms.TermList, "api-terms"),
    ("terms/<int:term_id>/", terms.TermDetail, "api-term"),
    ("rule-kinds/", rules.RuleKinds, "api-rule-kinds"),
    ("terms/<int:term_id>/imports/", imports.Imports, "api-imports"),
    ("terms/<int:term_id>/load.<slug:ending>", exports.LoadExport, "api-load-export"),
    ("terms/<int:term_id>/term.fet", exports.FetExport, "api-fet-export"),
    ("timetables/<int:timetable_id>/export.<slug:ending>", exports.TimetableExport, "api-timetable-export"),
    ("terms/<int:term_id>/runs/", runs.TermRuns, "api-term-runs"),
    ("runs/<int:run_id>/", runs.RunDetail, "api-run"),
    ("runs/<int:run_id>/cancel/", runs.CancelRun, "api-run-cancel"),
    ("terms/<int:term_id>/proofs/", explain.TermProofs, "api-proofs"),
    ("terms/<int:term_id>/explanations/", explain.TermExplanations, "api-explanations"),
    ("explanations/<int:run_id>/", explain.ExplanationDetail, "api-explanation"),
    ("explanations/<int:run_id>/fixes/<int:number>/apply/", explain.ApplyFix, "api-fix-apply"),
    ("terms/<int:term_id>/sharing-plans/", sharing.TermSharingPlans, "api-sharing-plans"),
    ("sharing-plans/<int:run_id>/", sharing.SharingPlanDetail, "api-sharing-plan"),
    ("sharing-plans/<int:run_id>/accept/", sharing.AcceptTransfers, "api-sharing-accept"),
]
ROWS = {
    "group": tables.GroupViewSet,
    "teacher": tables.TeacherViewSet,
    "room": tables.RoomViewSet,
    "subject": tables.SubjectViewSet,
    "element": tables.ElementViewSet,
    "rule": rules.RuleViewSet,
}

urlpatterns = [path(route, view.as_view(), name=name) for route, view, name in ROUTES]
for name, rows in ROWS.items():
    many = rows.as_view({"get": "list", "post": "create"})
    one = rows.as_view({"get": "retrieve", "patch": "partial_update", "delete": "destroy"})
    urlpatterns += [
        path(f"terms/<int:term_id>/{name}s/", many, name=f"api-{name}s"),
        path(f"terms/<int:term_id>/{name}s/<int:id>/", one, name=f"api-{name}"),
    ]
