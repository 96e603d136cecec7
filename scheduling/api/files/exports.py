"""Files: a version as its sheets or a list, and a term's load as a table or a FET file."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions
from rest_framework.request import Request

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.conventions.files import WhateverIsAccepted, attachment
from scheduling.api.published import BY_NAME
from scheduling.api.terms import TermView
from scheduling.api.versions import TimetableView
from scheduling.services.files.exports import TABLE_FORMATS, export_fet, export_load, timetable_to_lock
from scheduling.services.published.downloads import export_timetable
from scheduling.services.published.extracts import UnknownNameError

ENDING = OpenApiParameter("ending", location=OpenApiParameter.PATH, enum=list(TABLE_FORMATS))
SHEET = OpenApiParameter("sheet", description="`teachers` for the wall sheet of teachers instead of groups.")
DEPARTMENT = OpenApiParameter("department", description="The department whose wall sheet is wanted.")
TABLES: dict[Any, Any] = {
    (200, media_type.partition(";")[0]): OpenApiTypes.BINARY for media_type, _ in TABLE_FORMATS.values()
}


def _require_table(ending: str) -> None:
    if ending not in TABLE_FORMATS:
        raise exceptions.NotFound


class TimetableExport(TimetableView):
    content_negotiation_class = WhateverIsAccepted

    @extend_schema(
        summary="Export a version",
        operation_id="timetables_export",
        parameters=[ENDING, *BY_NAME, DEPARTMENT, SHEET],
        responses=TABLES,
    )
    def get(self, request: Request, timetable_id: int, ending: str) -> HttpResponse:
        """XLSX looks like the printed sheets, and CSV has a row for each meeting. Give one filter at most."""
        _require_table(ending)
        try:
            file = export_timetable(self.get_object(), request.query_params.dict(), ending)
        except UnknownNameError as error:
            raise exceptions.NotFound(str(error)) from None
        return attachment(file)


@extend_schema(tags=["load"])
class TermExportView(TermView):
    permission_classes = api_needs(Right.SEE_DRAFTS)
    content_negotiation_class = WhateverIsAccepted


class LoadExport(TermExportView):
    @extend_schema(
        summary="Export the load", operation_id="load_export", parameters=[ENDING], responses=TABLES
    )
    def get(self, request: Request, term_id: int, ending: str) -> HttpResponse:
        """A load table that can be imported again."""
        _require_table(ending)
        return attachment(export_load(self.get_object(), ending))


class FetExport(TermExportView):
    @extend_schema(
        summary="Export the term for FET",
        operation_id="fet_export",
        responses={(200, "application/xml"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, term_id: int) -> HttpResponse:
        """The published timetable, or else the latest, is locked in it.

        The header `Setka-Losses` counts what FET cannot express. The term's export page lists them.
        """
        term = self.get_object()
        file = export_fet(term, timetable_to_lock(term))
        response = attachment(file)
        response["Setka-Losses"] = len(file.losses)
        return response
