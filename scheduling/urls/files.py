from django.urls import path

from scheduling.views.files import exports, mappings, uploads

urlpatterns = [
    path("terms/<int:term_id>/upload/", uploads.upload, name="upload"),
    path("terms/<int:term_id>/upload/<int:upload_id>/", uploads.preview, name="upload-preview"),
    path(
        "terms/<int:term_id>/upload/<int:upload_id>/mapping.json", uploads.mapping_file, name="upload-mapping"
    ),
    path("mappings/<int:mapping_id>.json", mappings.download, name="mapping-file"),
    path("terms/<int:term_id>/mappings/<int:mapping_id>/rename/", mappings.rename, name="mapping-rename"),
    path("terms/<int:term_id>/mappings/<int:mapping_id>/delete/", mappings.delete, name="mapping-delete"),
    path("terms/<int:term_id>/export/", exports.export_page, name="term-export"),
    path("terms/<int:term_id>/export/term.<slug:ending>", exports.term_file, name="term-file"),
    path("load-template.<slug:ending>", exports.template_file, name="load-template"),
]
