"""Take a change back. That is itself a change, so undoing it in turn is a redo."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.policy import Right
from scheduling.models import Change, ChangedRow, Term
from scheduling.models.write_hooks import about_to_write
from scheduling.services.bridge.draft_upkeep import redate_drafts, show_pins
from scheduling.services.history.conflicts import Conflicts
from scheduling.services.load.frequency import NoWeekError, keeping_frequency, require_weeks
from scheduling.services.load.groups import linking_subgroups
from scheduling.services.load.lesson_weeks import GROUP_WEEK_FIELDS, NUMBERING, WEEK_FIELDS, lists_term_weeks
from scheduling.services.load.subjects import named_subjects, settle_subjects
from scheduling.services.transactions.bulk import delete_rows, insert_rows, update_rows
from scheduling.services.transactions.journal import RowChange
from scheduling.services.transactions.recording import RIGHT_TO_CHANGE, changing, mark_changed, recording
from scheduling.services.transactions.snapshots import (
    LISTS,
    TABLES,
    Snapshot,
    fields_of,
    take_snapshots,
)

Action = ChangedRow.Action
BEAR_ON_WEEKS = {"term": NUMBERING | {"weeks"}, "group": GROUP_WEEK_FIELDS, "lessonelement": WEEK_FIELDS}


def undo_change(change: Change) -> Change:
    """Put back what the change overwrote, under the same ids, and leave every later change standing.

    Where both cannot hold, nothing is done, and a `ValidationError` says who changed what since.
    """
    term = change.term
    # What changed only dates left the term's stamp alone, and every cache of the load with it.
    is_dated = {RIGHT_TO_CHANGE.get(table) for table in change.counts} == {Right.AMEND}
    with recording(term) if is_dated else changing(term, outdates=change.outdates) as reversal:
        if Change.objects.filter(undoes=change).exists():
            raise ValidationError(_("This change has been undone already."), code="conflict")
        reversal.undoes, reversal.origin, reversal.is_redo = change, change.origin or change, change.is_undo
        rows: dict[str, list[RowChange]] = {table: [] for table in TABLES}
        for row in map(RowChange._make, change.rows.values_list(*RowChange._fields)):
            rows[row.table].append(row)
        now = {table: take_snapshots(term, table, [row.row_id for row in rows[table]]) for table in TABLES}
        conflicts = Conflicts(change, rows, now)
        conflicts.refuse_before_restoring()
        # All at once: a lesson's list of teachers cannot be read after one of them has gone.
        for table, model in TABLES.items():
            about_to_write(model, [row.row_id for row in rows[table]])
        with _following_weeks(change, rows), _linking(change, rows["group"]):
            for table in TABLES:
                if table == "term":
                    _restore_settings(term, rows[table])
                elif table != "subject":
                    _restore(term, table, rows[table], now[table])
            _restore_subjects(term, rows["subject"], now["subject"])
            conflicts.refuse_after_restoring()
        returned = (row.before for row in rows["pin"] if row.action == Action.REMOVED)
        show_pins(term, {pin["element"] for pin in (*now["pin"].values(), *returned)})
    if not reversal.pk:
        raise ValidationError(_("Nothing is left of this change to undo."), code="conflict")
    return reversal


@contextmanager
def _following_weeks(change: Change, rows: Mapping[str, Sequence[RowChange]]) -> Iterator[None]:
    """A lesson that got its count after the change keeps its frequency, and none is left with no week."""
    term = change.term
    fields = {table: {field for row in rows[table] for field in row.before} for table in BEAR_ON_WEEKS}
    later = ChangedRow.objects.filter(change__term=term, change__gt=change.pk)
    if not any(fields[table] & BEAR_ON_WEEKS[table] for table in fields) or not later.exists():
        yield
        return
    counted = later.filter(table="lessonelement", after__has_key="count")
    recounted = set(counted.values_list("row_id", flat=True))
    recounted -= {row.row_id for row in rows["lessonelement"] if "count" in row.before}
    try:
        with keeping_frequency(term, recounted):
            yield
        require_weeks(term)
    except NoWeekError as error:
        message = _("This cannot be undone, because it does not fit what was changed later. %(cause)s")
        raise ValidationError(message % {"cause": error.messages[0]}, code="conflict") from None
    # The load may have come to list weeks since, so a change that outdated nothing now does.
    if not change.outdates and fields["term"] & NUMBERING and lists_term_weeks(term):
        mark_changed(term)


def _linking(change: Change, groups: Sequence[RowChange]) -> AbstractContextManager[None]:
    """Groups that stood together before the change come back as they were. One named since is linked."""
    if not groups:
        return nullcontext()
    term = change.term
    later = ChangedRow.objects.filter(change__term=term, change__gt=change.pk, table="group")
    named_since = set(later.filter(after__has_key="name").values_list("row_id", flat=True))
    settled = {*term.groups.values_list("pk", flat=True), *(row.row_id for row in groups)} - named_since
    if not term.source_name:  # Setka 1.0.0, which kept no former names, left typed subgroups apart.
        settled -= {row.row_id for row in groups if "name" in row.before and "former_names" not in row.before}
    return linking_subgroups(term, settled=settled)


def _restore_settings(term: Term, rows: Sequence[RowChange]) -> None:
    for row in rows:
        for field, value in row.before.items():
            setattr(term, field, value)
        term.version += 1
        try:
            term.full_clean()
        except ValidationError as error:
            raise ValidationError(error.messages, code="conflict") from None
        term.save()
        redate_drafts(term)


def _restore_subjects(term: Term, rows: Sequence[RowChange], now: Mapping[int, Snapshot]) -> None:
    """Last, because a subject that came with one lesson stays if others have named it since."""
    named = named_subjects(term) if rows else set()
    leaving = [row for row in rows if row.action != Action.ADDED or row.after["name"] not in named]
    _restore(term, "subject", leaving, now)
    renamed = (row for row in rows if row.action == Action.CHANGED and "name" in row.after)
    settle_subjects(term, {row.after["name"]: row.before["name"] for row in renamed})


def _restore(term: Term, table: str, rows: Sequence[RowChange], now: Mapping[int, Snapshot]) -> None:
    """The database checks references only at the end of the transaction, so the order is free."""
    model, fields = TABLES[table], fields_of(table)
    gone = [row.row_id for row in rows if row.action == Action.ADDED]
    # A row that was journalled before its model gained a field comes back with that field's default.
    defaults = {field.name: field.get_default() for field in model._meta.fields}
    back = {row.row_id: _next_version(defaults | row.before) for row in rows if row.action == Action.REMOVED}
    changed = {
        row.row_id: _next_version(now[row.row_id] | row.before)
        for row in rows
        if row.action == Action.CHANGED
    }
    moved = [(row.before["position"], row.row_id) for row in rows if row.action == Action.MOVED]
    delete_rows(model, "id", gone)
    update_rows(model, fields, ((*map(row.get, fields), pk) for pk, row in changed.items()))
    update_rows(model, ["position"], moved)
    insert_rows(
        model, ("id", "term", *fields), ((pk, term.pk, *map(row.get, fields)) for pk, row in back.items())
    )
    for key, listed in LISTS.get(table, {}).items():
        restored = {pk: [member for member, _name in row[key]] for pk, row in (changed | back).items()}
        listed.replace({pk: [] for pk in gone} | restored)


def _next_version(row: Snapshot) -> Snapshot:
    """Versions never go back, or an edit begun long ago could pass for a fresh one."""
    return row | {"version": row["version"] + 1}
