"""How a table learns what became of its request: JSON that holds pieces of the page."""

from collections.abc import Callable, Iterator
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.policy import Right
from scheduling.core.errors import InputError
from scheduling.core.labels import web_address
from scheduling.core.text import listed
from scheduling.forms.load.desk.edits import sentences_of
from scheduling.forms.load.desk.tables import TABLES, DeskTable
from scheduling.models import Change, ChangedRow, Term
from scheduling.services.history.wording import author_of, counted, headline
from scheduling.services.load.desk.editing import OverwriteError
from scheduling.services.load.desk.kinds import GROUPS, LESSONS
from scheduling.services.load.frequency import name_rows
from scheduling.services.load.lesson_weeks import uneven_streams
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.transactions.snapshots import lesson_label, take_snapshots
from scheduling.views.common import find_term
from scheduling.views.load.desk.pages import status_context
from scheduling.views.load.desk.rows import rows_of

Action = ChangedRow.Action
MOST_ROWS = 500
MOST_CONFLICTS = 5


def table_action(view: Callable[[HttpRequest, Term, DeskTable], HttpResponse]) -> Callable[..., HttpResponse]:
    """Finds the term and the table, and turns a refusal into an answer."""

    @needs(Right.EDIT_LOAD)
    @require_POST
    @wraps(view)
    def action(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
        term, table = find_term(request, term_id), TABLES[section]
        try:
            return view(request, term, table)
        except OverwriteError as error:
            return _conflict(request, term, table, error)
        except StaleEditError as error:
            return JsonResponse({"error": error.messages[0], "reload": True}, status=HTTPStatus.CONFLICT)
        except ValidationError as error:
            refusal = {
                "error": " ".join(sentences_of(error, table)),
                "fields": [*getattr(error, "error_dict", ())],
            }
        except InputError as error:
            refusal = {"error": str(error)}
        return JsonResponse(refusal, status=HTTPStatus.UNPROCESSABLE_ENTITY)

    return action


def done(request: HttpRequest, term: Term, table: DeskTable, change: Change, *asked: int) -> HttpResponse:
    """With the rows that the change added or altered, and those that it was `asked` to alter."""
    touched = change.rows.filter(table=table.kind.table) if change.pk else ChangedRow.objects.none()
    actions = dict(touched.values_list("row_id", "action")[: MOST_ROWS + 1])
    ids = [pk for pk in dict.fromkeys([*asked, *actions]) if actions.get(pk) != Action.REMOVED]
    # Only a fresh page knows where a restored row belongs, and which groups' figures a new part affects.
    reload = len(ids) > MOST_ROWS or Action.REMOVED in actions.values()
    reload |= bool(change.undoes_id or change.title) and Action.ADDED in actions.values()
    reload |= (
        table.kind is GROUPS
        and touched.filter(after__has_key="parts").exclude(action=Action.ADDED, after__parts=[]).exists()
    )
    reload |= (
        table.kind is GROUPS and touched.filter(action=Action.CHANGED, after__has_key="term_weeks").exists()
    )
    return JsonResponse(
        {
            "rows": _rendered(request, term, table, [] if len(ids) > MOST_ROWS else ids),
            "added": [str(pk) for pk, action in actions.items() if action == Action.ADDED],
            "reload": reload,
            "status": _piece(request, "status", term=term, **status_context(request, term, table)),
            "said": headline(change) if change.pk else _("Nothing was changed."),
            "news": " ".join(_news(change, table)) if change.pk and not change.undoes_id else "",
        }
    )


def dialog(request: HttpRequest, name: str, status: int = HTTPStatus.OK, /, **context: Any) -> HttpResponse:
    return JsonResponse({"dialog": _piece(request, name, **context)}, status=status)


def _piece(request: HttpRequest, name: str, /, **context: Any) -> str:
    return render_to_string(f"scheduling/desk/{name}.html", context, request)


def _rendered(request: HttpRequest, term: Term, table: DeskTable, ids: list[int]) -> str:
    return _piece(request, "rows", rows=rows_of(term, table, ids))


def _news(change: Change, table: DeskTable) -> Iterator[str]:
    """A slip of the pen makes a new teacher, and a new name changes rules. Whoever typed it should hear."""
    others = [each for each in ("subject", "teacher", "group", "room") if each != table.kind.table]
    added = change.rows.filter(table__in=others, action=Action.ADDED)
    if names := list(added.values_list("label", flat=True)):
        yield _("New in this term: %(names)s.") % {"names": listed(names)}
    followers = (each for each in ("subject", "lessonelement", "teacher", "rule") if each != table.kind.table)
    counts = [(each, change.counts.get(each, {}).get(Action.CHANGED)) for each in followers]
    if changed := [counted(each, n) for each, n in counts if n]:
        yield _("Changed along with it: %(rows)s.") % {"rows": ", ".join(changed)}
    yield from _news_of_weeks(change, table)


def _news_of_weeks(change: Change, table: DeskTable) -> Iterator[str]:
    rows = change.rows.filter(table=table.kind.table).exclude(action=Action.REMOVED)
    if (pins := change.counts.get("pin", {}).get(Action.REMOVED)) and rows.exists():
        yield _("Deleted along with it: %(rows)s.") % {"rows": counted("pin", pins)}
    if table.kind is LESSONS:
        uneven = uneven_streams(
            change.term, list(rows.filter(after__has_key="groups").values_list("row_id", flat=True))
        )
        links = rows.filter(after__has_key="link").values_list("after", flat=True)[:MOST_ROWS]
        if any(each["link"] and not web_address(each["link"]) for each in links):
            yield _(
                "Readers see this link as plain text. Only an http:// or https:// address can be followed."
            )
    else:
        regroups = table.kind is GROUPS and (
            change.title or rows.filter(after__has_any_keys=["term_weeks", "parts"]).exists()
        )
        uneven = uneven_streams(change.term) if regroups else set()
    if uneven:
        message = _(
            "The groups of these streams have different weeks, "
            "so each meets only in those that its groups share: %(lessons)s."
        )
        yield message % {"lessons": name_rows(change.term, "lessonelement", uneven)}


def _conflict(request: HttpRequest, term: Term, table: DeskTable, error: OverwriteError) -> HttpResponse:
    ids = list(dict.fromkeys(each.pk for each in error.overwrites))
    now = take_snapshots(term, table.kind.table, ids)
    lines = []
    for pk, field, theirs, mine in error.overwrites[:MOST_CONFLICTS]:
        column = table.column[field]
        history = ChangedRow.objects.filter(
            table=table.kind.table, row_id=pk, after__has_key=field.removesuffix("_hours")
        )
        last = history.filter(action=Action.CHANGED).select_related("change").last()
        if row := now.get(pk):
            lines.append(
                {
                    "row": lesson_label(row) if table.kind is LESSONS else row["name"],
                    "column": column.label,
                    "author": author_of(last.change) if last else _("Someone else"),
                    "theirs": column.text(theirs),
                    "mine": column.text(mine),
                }
            )
    answer = {
        "conflict": _piece(request, "conflict", lines=lines, more=len(error.overwrites[MOST_CONFLICTS:])),
        "versions": {pk: row["version"] for pk, row in now.items()},
        "rows": _rendered(request, term, table, ids[:MOST_ROWS]),
    }
    return JsonResponse(answer, status=HTTPStatus.CONFLICT)
