"""Write cells, without overwriting what their editor has not seen."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Change, Term
from scheduling.models.base import TermRow
from scheduling.services.bridge.subject_rows import register_subjects
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, Kind, Values, kind_of
from scheduling.services.load.desk.names import Speller
from scheduling.services.load.frequency import keeping_frequency, require_in_term
from scheduling.services.load.groups import linking_subgroups
from scheduling.services.load.lesson_weeks import GROUP_WEEK_FIELDS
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
    fields = {field for edit in edits for field in edit.values}
    # Each row would link its own groups. Once for all of them is quicker.
    linking = linking_subgroups(term) if len(edits) > 1 else nullcontext()
    with recording(term) as change, following_groups(term, kind, fields), linking:
        now = kind.read(term, {row.pk for edit in edits for row in edit.rows})
        if any(row.pk not in now for edit in edits for row in edit.rows):
            raise StaleEditError(_("Someone else has deleted this in the meantime."), code="stale")
        if overwrites := [each for edit in edits for each in _overwrites(edit, now)]:
            raise OverwriteError(overwrites)
        speller = Speller(term, kind)
        with following_words(term, kind.model, now, fields):
            for edit in edits:
                values = speller.spelled(edit.values, {row.pk for row in edit.rows})
                if not edit.rows:
                    kind.save(kind.model(term=term), **values)
                elif ids := {row.pk for row in edit.rows if _alters(values, now[row.pk])}:
                    _write(term, kind, ids, values)
    return change


def save_row(row: TermRow, *, version: int | None = None, **values: Any) -> Any:
    """For a program: add or change one row, with names spelt and followed as they are in a table."""
    term, kind, ids = row.term, kind_of(row), [row.pk] if row.pk else []
    with (
        recording(term),
        following_groups(term, kind, values),
        following_words(term, kind.model, ids, values),
    ):
        return kind.save(row, version=version, **Speller(term, kind).spelled(values, ids))


def following_groups(
    term: Term, kind: Kind, fields: Iterable[str] = GROUP_WEEK_FIELDS
) -> AbstractContextManager[None]:
    """Put it around a change of these fields. A group's weeks are also its parts', and its lessons'."""
    is_felt = kind is GROUPS and GROUP_WEEK_FIELDS.intersection(fields)
    return keeping_frequency(term) if is_felt else nullcontext()


def require_unchanged(term: Term, kind: Kind, rows: Sequence[Seen]) -> dict[int, Values]:
    """Read rows that are to be deleted or merged, and refuse if any has left its version behind."""
    now = kind.read(term, {row.pk for row in rows})
    if any(row.pk not in now or now[row.pk]["version"] != row.version for row in rows):
        message = _("Someone else has changed this in the meantime. Look at their change, then try again.")
        raise StaleEditError(message, code="stale")
    return now


def _alters(values: Values, stored: Values) -> bool:
    """The same hours, entered again, fit the lesson to them again."""
    return stored | values != stored or bool(values.get("planned_hours"))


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
        require_in_term(term, values.get("term_weeks", ()), kind.table, ids)
        write_rows(kind.model, ids, values)
        register_subjects(term, values.get("subjects", ()))
        mark_changed(term)
    elif len(ids) == 1:
        kind.save(kind.model(pk=min(ids), term=term), **values)
    else:
        raise ValidationError(_("Names, parts and sets are changed one row at a time."))
