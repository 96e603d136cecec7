"""What a registrar does in a table."""

from http import HTTPStatus

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from accounts.access import user_of
from scheduling.forms.load.desk.edits import SplitForm, read_edits, read_list, read_rows
from scheduling.forms.load.desk.headings import read_header, told_of
from scheduling.forms.load.desk.tables import DeskTable
from scheduling.models import Term
from scheduling.services.history.undo_stack import undo_stack_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import InUseError, delete_many
from scheduling.services.load.desk.duplicates import likely_duplicates, merge_rows
from scheduling.services.load.desk.editing import apply_edits, require_unchanged
from scheduling.services.load.desk.finding import load_finder
from scheduling.services.load.desk.splitting import split_groups
from scheduling.services.load.lessons import duplicate_elements
from scheduling.services.transactions.recording import recording
from scheduling.views.common import errors_shown_on
from scheduling.views.load.desk.answers import dialog, done, table_action

MOST_MERGED = 20
MOST_HEADINGS = 200


@table_action
def edit(request: HttpRequest, term: Term, table: DeskTable) -> HttpResponse:
    edits = read_edits(request.POST.get("edits", ""), term, table)
    change = apply_edits(term, table.kind, edits)
    return done(request, term, table, change, *(row.pk for each in edits for row in each.rows))


@table_action
def header(request: HttpRequest, _term: Term, table: DeskTable) -> HttpResponse:
    """Asked before a block is pasted: the columns that its first row names, if that is a header."""
    row = [str(text) for text in read_list(request.POST.get("row", ""))[:MOST_HEADINGS]]
    found = read_header(row, table, request.POST.get("start", ""), adds="adds" in request.POST)
    return JsonResponse({"columns": found.columns, "news": told_of(found)} if found else {})


@table_action
def duplicate(request: HttpRequest, term: Term, table: DeskTable) -> HttpResponse:
    rows = read_rows(request.POST.get("rows", ""), table)
    with recording(term) as change:
        duplicate_elements(term, require_unchanged(term, table.kind, rows))
    return done(request, term, table, change)


@table_action
def delete(request: HttpRequest, term: Term, table: DeskTable) -> HttpResponse:
    rows = read_rows(request.POST.get("rows", ""), table)
    try:
        change = delete_many(term, table.kind, rows, agreed="agreed" in request.POST)
    except InUseError as error:
        blocking = [use for use in error.uses if use.blocks]
        context = {"term": term, "table": table, "uses": blocking or error.uses, "blocked": bool(blocking)}
        return dialog(request, "uses", HTTPStatus.CONFLICT if blocking else HTTPStatus.OK, **context)
    return done(request, term, table, change)


@table_action
def undo(request: HttpRequest, term: Term, table: DeskTable) -> HttpResponse:
    stack, redo = undo_stack_of(term, user_of(request), table.kind.table), "redo" in request.POST
    change = stack.redo if redo else stack.undo
    if change is None:
        raise ValidationError(
            _("You have nothing to redo here.") if redo else _("You have nothing to undo here.")
        )
    reversal = undo_change(change)
    return done(request, reversal.term, table, reversal)


@table_action
def merge(request: HttpRequest, term: Term, table: DeskTable) -> HttpResponse:
    """Asks which row to keep, and merges once it knows. With no rows, offers those that look alike."""
    if "rows" not in request.POST:
        rows_by_name = {
            name: row for name, *row in table.kind.rows(term).values_list("name", "pk", "version")
        }
        pairs = [pair for pair in likely_duplicates(term, table.kind) if rows_by_name.keys() >= {*pair}]
        offers = [(*pair, [rows_by_name[name] for name in pair]) for pair in pairs]
        return dialog(request, "duplicates", offers=offers)
    rows = read_rows(request.POST["rows"], table)
    ids = {str(row.pk): row.pk for row in rows}
    if not 1 < len(ids) <= MOST_MERGED:
        raise ValidationError(_("Select from 2 to %(most)d rows to merge.") % {"most": MOST_MERGED})
    if keep := ids.get(request.POST.get("keep", "")):
        return done(request, term, table, merge_rows(term, table.kind, rows, keep))
    load_of = load_finder(term, table.kind)
    found = require_unchanged(term, table.kind, rows).items()
    choices = [(load_of(values["name"]), str(pk), values["name"]) for pk, values in found]
    return dialog(request, "merge", table=table, choices=sorted(choices, key=lambda each: -each[0]))


@table_action
def split(request: HttpRequest, term: Term, table: DeskTable) -> HttpResponse:
    groups = require_unchanged(term, table.kind, read_rows(request.POST.get("rows", ""), table))
    form = SplitForm(request.POST if "labels" in request.POST else None)
    if form.is_valid():
        with errors_shown_on(form):
            return done(request, term, table, split_groups(term, groups, form.cleaned_data["labels"]))
    return dialog(
        request,
        "split",
        HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK,
        form=form,
        names=[values["name"] for values in groups.values()],
        crosses=any(values["parts"] for values in groups.values()),
    )
