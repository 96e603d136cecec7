"""Read the cells of one request as a load table's are read: some need the term, or the rest of their row."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.formats.load_table.amounts import Amount, count_meetings
from scheduling.formats.load_table.entries import parse_teaching
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.load_table.teachers import TeacherReader
from scheduling.forms.load.desk.fields import NamesField, TermWeeksField, WeeksField, as_validation
from scheduling.forms.load.desk.tables import DeskTable
from scheduling.models import Term
from scheduling.services.bridge.calendars import calendar_of
from scheduling.services.load.desk.kinds import LESSONS

FOR_NEW_LESSONS = (Field.SUBGROUP, Field.PER_WEEK)
"""The columns that the table lacks, and a pasted header may give."""
_TOGETHER = (Field.SUBJECT, Field.KIND, Field.GROUPS, Field.SUBGROUP)


class CellReader:
    def __init__(self, term: Term, table: DeskTable, teacher_cells: Iterable[str] = ()) -> None:
        self.term, self.table = term, table
        self.fields: dict[str, forms.Field] = {column.name: column.field for column in table.columns}
        for name in self.fields.keys() & {"term_weeks", "may_shift_within"}:
            self.fields[name] = TermWeeksField(calendar_of(term).weeks)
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
        if self.table.kind is LESSONS and "count" not in values and Field.PER_WEEK in cells:
            values["usual_count"] = self._count(cells[Field.PER_WEEK], tuple(values.get("weeks", ())))
        return values

    def _count(self, per_week: str, weeks: tuple[int, ...]) -> int:
        """A paste has no preview in which to tell of rounding, so it refuses what an import would round."""
        amount, term = Amount(Field.PER_WEEK, per_week.strip()), self.term
        with as_validation():
            count = count_meetings(amount, 1, len(weeks) or term.weeks, term.hours_per_period, term.grid.size)
        if count.rounded or not count.whole:
            message = _(
                "“%(text)s” lessons a week do not make a count of 1 or more whole meetings in the cycle."
            )
            raise ValidationError(message % {"text": amount.text})
        return count.whole

    def _teaching(self, cells: Mapping[str, str], values: Mapping[str, Any]) -> dict[str, Any]:
        """A subject's cell may also give the kind and the subgroup, unless the term has just that subject."""
        texts = {field.value: cells.get(field, "").strip() for field in _TOGETHER}
        is_known = self.term.subjects.filter(name=values.get("subject", "")).exists()
        with as_validation():
            subject, kind, groups = parse_teaching(*(texts | {"subject": ""} if is_known else texts).values())
        told = {"subject": subject, "kind": kind, "groups": [*dict.fromkeys(full_name(*g) for g in groups)]}
        return {name: value for name, value in told.items() if value}
