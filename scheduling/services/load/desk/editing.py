"""Write cells, without overwriting what their editor has not seen."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Change, Term
from scheduling.models.base import TermRow
from scheduling.services.bridge.subject_rows import register_subjects
from scheduling.services.load.desk.kinds import LESSONS, Kind, Values, kind_of
from scheduling.services.load.desk.names import Speller
from scheduling.services.load.groups import linking_subgroups
from scheduling.services.load.lessons import change_elements
from scheduling.services.load.retyping import following_words
from scheduling.services.load.rows import write_rows
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.transactions.recording import mark_changed, recording

# These need more than storing, so rows get them one at a time.
_ONE_BY_ONE = {"name", "parts", "sets"}


class Seen(NamedTuple):
    """A row as its editor had it."""

    pk: int
    version: int
    values: Mapping[str, Any] = {}
    """If it has the field that is edited, then changes to the row's other fields are no obstacle."""


class Edit(NamedTuple):
    values: Values
    rows: Sequence[Seen] = ()
    """With none, the values make a new row."""


class Overwrite(NamedTuple):
    pk: int
    field: str
    theirs: Any
    mine: Any


class OverwriteError(StaleEditError):
    def __init__(self, overwrites: Sequence[Overwrite]) -> None:
        super().__init__(_("Someone else has changed this in the meantime."), code="stale")
        self.overwrites = overwrites


def apply_edits(term: Term, kind: Kind, edits: Sequence[Edit]) -> Change:
    """All or nothing, as one change in the history."""
    # Each row would link its own groups. Once for all of them is quicker.
    with recording(term) as change, linking_subgroups(term) if len(edits) > 1 else nullcontext():
        now = kind.read(term, {row.pk for edit in edits for row in edit.rows})
        if any(row.pk not in now for edit in edits for row in edit.rows):
            raise StaleEditError(_("Someone else has deleted this in the meantime."), code="stale")
        if overwrites := [each for edit in edits for each in _overwrites(edit, now)]:
            raise OverwriteError(overwrites)
        speller = Speller(term, kind)
        with following_words(term, kind.model, now, {field for edit in edits for field in edit.values}):
            for edit in edits:
                values = speller.spelled(edit.values, {row.pk for row in edit.rows})
                if not edit.rows:
                    kind.save(kind.model(term=term), **values)
                elif ids := {row.pk for row in edit.rows if now[row.pk] | values != now[row.pk]}:
                    _write(term, kind, ids, values)
    return change


def save_row(row: TermRow, *, version: int | None = None, **values: Any) -> Any:
    """For a program: add or change one row, with names spelt and followed as they are in a table."""
    term, kind, ids = row.term, kind_of(row), [row.pk] if row.pk else []
    with recording(term), following_words(term, kind.model, ids, values):
        return kind.save(row, version=version, **Speller(term, kind).spelled(values, ids))


def require_unchanged(term: Term, kind: Kind, rows: Sequence[Seen]) -> dict[int, Values]:
    """Read rows that are to be deleted or merged, and refuse if any has left its version behind."""
    now = kind.read(term, {row.pk for row in rows})
    if any(row.pk not in now or now[row.pk]["version"] != row.version for row in rows):
        message = _("Someone else has changed this in the meantime. Look at their change, then try again.")
        raise StaleEditError(message, code="stale")
    return now


def _overwrites(edit: Edit, now: Mapping[int, Values]) -> Iterator[Overwrite]:
    for row in edit.rows:
        stored = now[row.pk]
        for field, mine in edit.values.items():
            seen = row.version == stored["version"] or (field, stored[field]) in row.values.items()
            if not seen and mine != stored[field]:
                yield Overwrite(row.pk, field, stored[field], mine)


def _write(term: Term, kind: Kind, ids: set[int], values: Values) -> None:
    if kind is LESSONS:
        change_elements(term, ids, **values)
    elif not values.keys() & _ONE_BY_ONE:
        write_rows(kind.model, ids, values)
        register_subjects(term, values.get("subjects", ()))
        mark_changed(term)
    elif len(ids) == 1:
        kind.save(kind.model(pk=min(ids), term=term), **values)
    else:
        raise ValidationError(_("Names, parts and sets are changed one row at a time."))
