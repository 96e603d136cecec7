from django.urls import path

from scheduling.views.files import exports, uploads

urlpatterns = [
    path("terms/<int:term_id>/upload/", uploads.upload, name="upload"),
    path("terms/<int:term_id>/upload/<int:upload_id>/", uploads.preview, name="upload-preview"),
    path("terms/<int:term_id>/export/", exports.export_page, name="term-export"),
    path("terms/<int:term_id>/export/term.<slug:ending>", exports.term_file, name="term-file"),
    path("load-template.<slug:ending>", exports.template_file, name="load-template"),
]
