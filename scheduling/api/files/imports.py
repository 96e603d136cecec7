from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import api_needs
from accounts.policy import Right
from scheduling.api.conventions.bodies import validated
from scheduling.api.terms import TermView
from scheduling.core.errors import InputError
from scheduling.formats.load_table import parse_answers
from scheduling.services.files.imports import import_file
from scheduling.services.files.mappings import NO_MAPPING, mapping_asked_for, mapping_for
from scheduling.services.files.planning import ImportChoices


@extend_schema_field(OpenApiTypes.STR)
class FileOrTextField(serializers.Field[bytes, Any, Any, Any]):
    def to_internal_value(self, data: Any) -> bytes:
        return data.encode() if isinstance(data, str) else bytes(data.read())


class ListCountsSerializer(serializers.Serializer[Any]):
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()


class ImportSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(write_only=True, help_text="The ending of its name says what kind it is.")
    overwrite = serializers.BooleanField(
        write_only=True, default=False, help_text="Let the file overwrite what was edited by hand."
    )
    mapping = FileOrTextField(
        write_only=True,
        default=b"",
        help_text="How to read a table: a mapping as a file or as JSON, the name of a saved one, or `none`. "
        "By default, a saved mapping for the file's shape is used, and a warning says so.",
    )
    answer = serializers.ListField(
        child=serializers.CharField(),
        write_only=True,
        default=list,
        help_text="Answers to questions about a table, such as `semester=1`. Its messages list them.",
    )
    added = serializers.IntegerField(read_only=True)
    changed = serializers.IntegerField(read_only=True)
    removed = serializers.IntegerField(read_only=True)
    unchanged = serializers.IntegerField(read_only=True)
    timetable = serializers.IntegerField(
        read_only=True, allow_null=True, help_text="The draft that was made of the file's present timetable."
    )
    warnings = serializers.ListField(child=serializers.CharField(), read_only=True)
    lists = serializers.DictField(
        child=ListCountsSerializer(),
        required=False,
        help_text="In the answer, if the file has lists: the rows of its `rooms`, `teachers` and `groups`.",
    )


class Imports(TermView):
    permission_classes = api_needs(Right.EDIT_LOAD)
    parser_classes = [MultiPartParser]
    serializer_class = ImportSerializer

    @extend_schema(summary="Import a file", tags=["load"], responses={201: ImportSerializer})
    def post(self, request: Request, term_id: int) -> Response:
        """Applied at once, all or nothing. The answer counts lesson elements.

        A load table or the paper's notation brings the load. A FET or ITC file brings the grid and the
        rules too. A list of rooms, teachers or groups adds and changes only those rows.

        What was edited since the last import stays. Where the file has changed the same thing,
        the edit still stays, and a warning gives both values.
        """
        term = self.get_object()
        sent = validated(ImportSerializer, request.data)
        name, data = sent["file"].name, sent["file"].read()
        with _blaming("mapping"):
            found = (
                mapping_asked_for(sent["mapping"], name, data) if sent["mapping"] else mapping_for(name, data)
            )
        with _blaming("answer"):
            choices = ImportChoices(answers=parse_answers(sent["answer"]), answer_form="answer=%s")
        note = _(
            "The saved mapping “%(name)s” fits this file, and is used. To do without, send mapping=%(none)s."
        )
        told = (
            [note % {"name": found.saved, "none": NO_MAPPING}] if found.saved and not sent["mapping"] else []
        )
        with _blaming("file", *told):
            imported = import_file(
                term, name, data, overwrite=sent["overwrite"], choices=choices.changed_by(found.mapping)
            )
        imported = imported._replace(warnings=(*told, *imported.warnings))
        answer = {key: each for key, each in imported._asdict().items() if key != "lists" or each}
        return Response(ImportSerializer(answer).data, status.HTTP_201_CREATED)


@contextmanager
def _blaming(field: str, *remarks: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise serializers.ValidationError({field: [*error.sentences(), *remarks]}) from None
