from django.urls import path

from scheduling.views import load

urlpatterns = [
    path(f"terms/<int:term_id>/{section}/{route}", view, {"section": section}, name=section + suffix)
    for section in load.TABLES
    for route, view, suffix in (
        ("", load.row_list, ""),
        ("new/", load.edit_row, "-new"),
        ("<int:row_id>/", load.edit_row, "-edit"),
        ("<int:row_id>/delete/", load.delete_row, "-delete"),
    )
]
