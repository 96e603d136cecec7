"""A term's load as a table, and the whole term as a FET file."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduling.core import timetable as core
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.problem import Problem
from scheduling.formats.fet import foresee_losses, write_fet
from scheduling.formats.load_table import write_csv, write_xlsx
from scheduling.models import Term, Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.files.past_imports import export_mark
from scheduling.services.transactions.lock import read_undisturbed

TABLE_FORMATS: dict[str, tuple[str, Callable[[Problem | None, str], bytes]]] = {
    "xlsx": ("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", write_xlsx),
    "csv": ("text/csv; charset=utf-8", write_csv),
}


class Export(NamedTuple):
    name: str
    content_type: str
    data: bytes
    losses: Sequence[str] = ()
    """A sentence for each thing that the file cannot express."""


def export_load(term: Term, ending: str) -> Export:
    content_type, write = TABLE_FORMATS[ending]
    problem, mark = read_undisturbed(term, lambda: (cached_problem(term), export_mark(term)))
    return Export(_file_name(term, ending), content_type, write(problem, mark))


def export_template(ending: str) -> Export:
    content_type, write = TABLE_FORMATS[ending]
    return Export(f"load-template.{ending}", content_type, write(None, ""))


def timetable_to_lock(term: Term) -> Timetable | None:
    return term.timetables.published().first() or term.timetables.first()


def export_fet(term: Term, timetable: Timetable | None) -> Export:
    """The term as it is now. Of a timetable that is out of date, the meetings that still fit are locked."""
    problem = cached_problem(term)
    keys = {str(pk): key for pk, key in term.rules.values_list("pk", "key")}
    problem = replace(problem, rules=tuple(replace(each, id=keys.get(each.id, "")) for each in problem.rules))
    placed = fitting = carried_to(term, timetable) if timetable else core.Timetable()
    if timetable and timetable.revision != term.revision:
        fitting = fitted(problem, placed)
    data, losses = write_fet(problem, fitting if fitting.meetings else None, bells=term.bells)
    if lost := len(placed.meetings) - len(fitting.meetings):
        sentence = ngettext(
            "%(n)d meeting of the timetable no longer fits the load or the grid, and is not locked.",
            "%(n)d meetings of the timetable no longer fit the load or the grid, and are not locked.",
            lost,
        )
        losses.insert(0, sentence % {"n": lost})
    return Export(_file_name(term, "fet"), "application/xml", data, losses)


def unseen_by_fet(term: Term, timetable: Timetable | None) -> list[str]:
    """What the file of `export_fet` will lack. The timetable's meetings are not read: its figures speak."""
    losses = foresee_losses(cached_problem(term), has_timetable=timetable is not None)
    if timetable and timetable.revision != term.revision:
        losses.append(_("The timetable is out of date. Only the meetings that still fit are locked."))
    if timetable and timetable.has_clash:
        losses.append(
            _("The timetable has clashes. FET will not accept those meetings until they are unlocked.")
        )
    if timetable and timetable.broken_musts:
        losses.append(_("The timetable breaks musts. Where FET would refuse it, they are made inactive."))
    return losses


def _file_name(term: Term, ending: str) -> str:
    return f"{slugify(term.name, allow_unicode=True)[:80] or 'term'}.{ending}"
