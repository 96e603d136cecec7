"""Read what a table sends.

A row is `[id, version]`, or `[id, version, {field: text}]` with the cells as its editor saw them.
An edit is `{"cells": {field: text}, "rows": [row, …]}`, and without rows it adds one.
"""

import json
from contextlib import suppress
from typing import Any

from django import forms
from django.core.exceptions import BadRequest, ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduling.forms.load.desk.cell_reader import FOR_NEW_LESSONS, CellReader
from scheduling.forms.load.desk.fields import NamesField
from scheduling.forms.load.desk.tables import DeskTable
from scheduling.models import Term
from scheduling.services.load.desk.editing import Edit, Seen
from scheduling.services.load.frequency import name_rows

MOST_EDITS = 500
LARGEST_ID = 2**62


def read_rows(text: str, table: DeskTable) -> list[Seen]:
    rows = [_row(each, table) for each in read_list(text)]
    if not rows:
        raise ValidationError(_("Select some rows first."))
    return rows


def read_edits(text: str, term: Term, table: DeskTable) -> list[Edit]:
    sent = read_list(text)
    if len(sent) > MOST_EDITS:
        message = _("At most %(most)d rows can be pasted at once. Import a longer table instead.")
        raise ValidationError(message % {"most": MOST_EDITS})
    for each in sent:
        match each:
            case {"cells": dict(cells), "rows": list(rows)}:
                _require_cells(cells, table, *([] if rows else FOR_NEW_LESSONS))
            case _:
                raise BadRequest
    reader = CellReader(term, table, [each["cells"].get("teachers", "") for each in sent])
    edits = []
    for number, each in enumerate(sent, 1):
        try:
            edits.append(_edit(each["cells"], each["rows"], reader))
        except ValidationError as error:
            if len(sent) == 1:
                raise
            cause = " ".join(sentences_of(error, table))
            raise ValidationError(_("Row %(n)d: %(cause)s") % {"n": number, "cause": cause}) from None
    return edits


def sentences_of(error: ValidationError, table: DeskTable) -> list[str]:
    """Each names its column, if it has one."""
    if not hasattr(error, "error_dict"):
        return error.messages
    return [
        f"{table.column[name].label}: {message}" if name in table.column else message
        for name, messages in error.message_dict.items()
        for message in messages
    ]


def read_list(text: str) -> list[Any]:
    try:
        sent = json.loads(text)
        json.dumps(sent, ensure_ascii=False).encode()  # JSON can spell half a character; a database cannot.
    except (ValueError, RecursionError):
        raise BadRequest from None
    if not isinstance(sent, list):
        raise BadRequest
    return sent


def _edit(cells: dict[str, str], rows: list[Any], reader: CellReader) -> Edit:
    table = reader.table
    if not rows:
        # What a new row leaves empty takes its default. Only a name has none.
        cells = {name: "" for name in table.column if name == "name"} | {
            n: t for n, t in cells.items() if t.strip()
        }
        if not cells:
            raise ValidationError(_("Type something into the new row first."))
    seen = [_row(each, table) for each in rows]
    try:
        return Edit(reader.values(cells), seen)
    except ValidationError as error:
        if "term_weeks" not in getattr(error, "error_dict", ()):
            raise
        names = name_rows(reader.term, table.kind.table, [row.pk for row in seen])
        names = names or cells.get("subject") or cells.get("name") or _("New row")
        raise ValidationError({"term_weeks": f"{names[:500]}: {error.messages[0]}"}) from None


def _row(sent: Any, table: DeskTable) -> Seen:
    match sent:
        case [int(pk), int(version)] if 0 < pk < LARGEST_ID:
            return Seen(pk, version)
        case [int(pk), int(version), dict(cells)] if 0 < pk < LARGEST_ID:
            _require_cells(cells, table)
            values = {}
            for name, text in cells.items():
                with suppress(ValidationError):  # Then the version alone decides.
                    values[name] = table.column[name].field.clean(text)
            return Seen(pk, version, values)
    raise BadRequest


def _require_cells(cells: dict[str, Any], table: DeskTable, *more: str) -> None:
    if not cells.keys() <= {*table.column, *more} or not all(
        isinstance(text, str) for text in cells.values()
    ):
        raise BadRequest


class SplitForm(forms.Form):
    labels = NamesField(
        label=gettext_lazy("Subgroups"),
        required=True,
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off"}),
        help_text=gettext_lazy("Short names with commas between them, such as a, b or English, German."),
    )

    def clean_labels(self) -> list[str]:
        labels: list[str] = self.cleaned_data["labels"]
        if len(labels) < 2:
            raise ValidationError(_("Name at least two subgroups."))
        return labels
