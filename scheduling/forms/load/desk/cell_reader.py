"""Read the cells of one request as a load table's are read: some need the term, or the rest of their row."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from scheduling.formats.load_table.entries import parse_teaching
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.load_table.lists import TeacherReader
from scheduling.forms.load.desk.fields import NamesField, WeeksField, as_validation
from scheduling.forms.load.desk.tables import DeskTable
from scheduling.models import Term
from scheduling.services.load.desk.kinds import LESSONS

_TOGETHER = (Field.SUBJECT, Field.KIND, Field.GROUPS, Field.SUBGROUP)


class CellReader:
    def __init__(self, term: Term, table: DeskTable, teacher_cells: Iterable[str] = ()) -> None:
        self.term, self.table = term, table
        self.fields: dict[str, forms.Field] = {column.name: column.field for column in table.columns}
        if table.kind is LESSONS:
            known = term.teachers.order_by().values_list("name", flat=True)
            self.fields["teachers"] = NamesField(TeacherReader(teacher_cells, known).read)
            self.fields["weeks"] = WeeksField(term.weeks)

    def values(self, cells: Mapping[str, str]) -> dict[str, Any]:
        values = {}
        for name in (each for each in cells if each in self.fields):
            try:
                values[name] = self.fields[name].clean(cells[name])
            except ValidationError as error:
                raise ValidationError({name: error}) from None
        if self.table.kind is LESSONS and values.get("groups"):
            values |= self._teaching(cells, values)
        return values

    def _teaching(self, cells: Mapping[str, str], values: Mapping[str, Any]) -> dict[str, Any]:
        """A subject's cell may also give the kind and the subgroup, unless the term has just that subject."""
        texts = {field.value: cells.get(field, "").strip() for field in _TOGETHER}
        is_known = self.term.subjects.filter(name=values.get("subject", "")).exists()
        with as_validation():
            subject, kind, groups = parse_teaching(*(texts | {"subject": ""} if is_known else texts).values())
        told = {"subject": subject, "kind": kind, "groups": [*dict.fromkeys(full_name(*g) for g in groups)]}
        return {name: value for name, value in told.items() if value}
