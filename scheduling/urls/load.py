from django.urls import path

from scheduling.forms.load.desk.tables import TABLES
from scheduling.views.load import analysis, availability
from scheduling.views.load.desk import actions, pages

# Each view, with the tables that have it.
VIEWS = {
    "matching": (pages.matching_rows, TABLES),
    "suggestions": (pages.suggest, TABLES),
    "edit": (actions.edit, TABLES),
    "header": (actions.header, TABLES),
    "delete": (actions.delete, TABLES),
    "undo": (actions.undo, TABLES),
    "duplicate": (actions.duplicate, ["lessons"]),
    "merge": (actions.merge, ["teachers", "groups", "rooms", "subjects"]),
    "split": (actions.split, ["groups"]),
}

urlpatterns = [
    *(
        path(f"terms/<int:term_id>/{each}/", pages.table_page, {"section": each}, name=each)
        for each in TABLES
    ),
    *(
        path(f"terms/<int:term_id>/{section}/{name}/", view, {"section": section}, name=f"{section}-{name}")
        for name, (view, sections) in VIEWS.items()
        for section in sections
    ),
    *(
        path(f"terms/<int:term_id>/{each}/weeks/", pages.week_strip, name=f"{each}-weeks")
        for each in ("lessons", "groups")
    ),
    path("terms/<int:term_id>/analysis/", analysis.analysis, name="analysis"),
    path(
        "terms/<int:term_id>/availability/<slug:role>/<int:row_id>/",
        availability.availability,
        name="availability",
    ),
]
