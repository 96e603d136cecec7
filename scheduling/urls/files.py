from django.urls import path

from scheduling.api.files import exports as exports_api
from scheduling.api.files import imports as imports_api
from scheduling.views.files import exports, uploads

urlpatterns = [
    path("terms/<int:term_id>/upload/", uploads.upload, name="upload"),
    path("terms/<int:term_id>/upload/<int:upload_id>/", uploads.preview, name="upload-preview"),
    path("terms/<int:term_id>/export/", exports.export_page, name="term-export"),
    path("terms/<int:term_id>/export/term.<slug:ending>", exports.term_file, name="term-file"),
    path("load-template.<slug:ending>", exports.template_file, name="load-template"),
    path("api/v1/terms/<int:term_id>/imports/", imports_api.Imports.as_view(), name="api-imports"),
    path(
        "api/v1/terms/<int:term_id>/load.<slug:ending>",
        exports_api.LoadExport.as_view(),
        name="api-load-export",
    ),
    path("api/v1/terms/<int:term_id>/term.fet", exports_api.FetExport.as_view(), name="api-fet-export"),
    path(
        "api/v1/timetables/<int:timetable_id>/export.<slug:ending>",
        exports_api.TimetableExport.as_view(),
        name="api-timetable-export",
    ),
]
