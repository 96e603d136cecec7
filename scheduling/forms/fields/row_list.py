"""A field that is a short table, to which rows can be added: a term's days, periods or holidays."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

Columns = Mapping[str, forms.Field]
Row = dict[str, Any]


class RowList(forms.Widget):
    template_name = "scheduling/widgets/row_list.html"
    use_fieldset = True

    def __init__(self, columns: Columns, add_label: StrOrPromise, *, ordered: bool) -> None:
        super().__init__()
        self.columns, self.add_label, self.ordered = columns, add_label, ordered

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[Row]:
        lists = [data.getlist(f"{name}-{key}") for key in self.columns]
        return [dict(zip(self.columns, row, strict=True)) for row in zip_longest(*lists, fillvalue="")]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        def inputs(row: Row) -> list[tuple[bool, str]]:
            return [
                (
                    field.widget.is_hidden,
                    field.widget.render(f"{name}-{key}", row.get(key), {"aria-label": field.label or False}),
                )
                for key, field in self.columns.items()
            ]

        return {
            "headings": [field.label for field in self.columns.values() if not field.widget.is_hidden],
            "rows": [inputs(row) for row in value or ()],
            "blank": inputs({}),
            "add_label": self.add_label,
            "ordered": self.ordered,
        }


class RowListField(forms.Field):
    """Cleans to a dictionary for each row. An empty row is dropped only if the list may be empty."""

    def __init__(
        self, columns: Columns, add_label: StrOrPromise, *, ordered: bool = True, **options: Any
    ) -> None:
        super().__init__(widget=RowList(columns, add_label, ordered=ordered), **options)

    def to_python(self, value: Any) -> list[Row]:
        for number, row in enumerate(value, 1):
            if self.required and not any(row.values()):
                raise ValidationError(_("Row %(row)d is empty. Fill it in, or remove it.") % {"row": number})
        return [self._clean_row(number, row) for number, row in enumerate(value, 1) if any(row.values())]

    def _clean_row(self, number: int, row: Row) -> Row:
        cleaned = {}
        for key, field in self.widget.columns.items():
            try:
                cleaned[key] = field.clean(row[key])
            except ValidationError as error:
                words = {"row": number, "column": field.label or key, "cause": " ".join(error.messages)}
                raise ValidationError(_("Row %(row)d, “%(column)s”: %(cause)s") % words) from None
        return cleaned
