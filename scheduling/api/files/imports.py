from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.conventions.bodies import validated
from scheduling.api.terms import TermView
from scheduling.core.errors import InputError
from scheduling.services.files.imports import import_file


class ImportSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(write_only=True, help_text="The ending of its name says what kind it is.")
    overwrite = serializers.BooleanField(
        write_only=True, default=False, help_text="Let the file overwrite what was edited by hand."
    )
    added = serializers.IntegerField(read_only=True)
    changed = serializers.IntegerField(read_only=True)
    removed = serializers.IntegerField(read_only=True)
    unchanged = serializers.IntegerField(read_only=True)
    timetable = serializers.IntegerField(
        read_only=True, allow_null=True, help_text="The draft that was made of the file's present timetable."
    )
    warnings = serializers.ListField(child=serializers.CharField(), read_only=True)


class Imports(TermView):
    permission_classes = api_needs(Right.EDIT_LOAD)
    parser_classes = [MultiPartParser]
    serializer_class = ImportSerializer

    @extend_schema(summary="Import a file", tags=["load"], responses={201: ImportSerializer})
    def post(self, request: Request, term_id: int) -> Response:
        """Applied at once, all or nothing. The answer counts lesson elements.

        A load table or the paper's notation brings the load. A FET or ITC file brings the grid and the
        rules too. What was edited since the last import stays. Where the file has changed the same thing,
        the edit still stays, and a warning gives both values.
        """
        term = self.get_object()
        sent = validated(ImportSerializer, request.data)
        try:
            imported = import_file(term, sent["file"].name, sent["file"].read(), overwrite=sent["overwrite"])
        except InputError as error:
            raise serializers.ValidationError({"file": str(error)}) from None
        return Response(ImportSerializer(imported).data, status.HTTP_201_CREATED)
