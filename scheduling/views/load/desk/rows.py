"""A table's rows as cells. They are worked out here, because a template is slow over thousands of them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from scheduling.core.labels import web_address
from scheduling.core.problem import Problem
from scheduling.core.rules.memo import per_problem
from scheduling.core.term_weeks import name_weeks, week_numbers
from scheduling.formats.load_table.subgroups import named_wholes
from scheduling.forms.load.desk.filters import TableFilter
from scheduling.forms.load.desk.tables import DeskColumn, DeskTable
from scheduling.models import GroupPart, Term
from scheduling.services.load.desk.finding import load_finder
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, SUBJECTS, Values
from scheduling.services.load.workload import workload_of
from scheduling.services.published.labels import kind_family
from scheduling.views.load.desk.week_cells import WeekCells


class DeskCell(NamedTuple):
    text: str
    style: str = ""
    link: str = ""
    placeholder: str = ""


class DeskRow(NamedTuple):
    pk: str
    version: str
    resting: bool
    cells: Sequence[DeskCell]


class DeskHeading(NamedTuple):
    label: str
    column: DeskColumn | None = None
    style: str = ""
    link: str = ""
    sorted: str = ""


def headings(table: DeskTable, filters: TableFilter) -> Iterator[DeskHeading]:
    sort = filters.query().sort

    def sortable(name: str, label: str, style: str, column: DeskColumn | None = None) -> DeskHeading:
        order = {name: "ascending", f"-{name}": "descending"}.get(sort, "")
        following = {"": name, "ascending": f"-{name}", "descending": ""}[order]
        return DeskHeading(label, column, style, filters.address_with("sort", following), order)

    for column in table.columns:
        yield sortable(column.name, str(column.label), column.type, column)
        if column.name == "planned_hours":
            yield DeskHeading(_("Scheduled hours"), style="number")
            yield DeskHeading(_("Meets"))
    if table.kind is LESSONS:
        yield sortable("key", _("ID"), "number")
        return
    if table.kind is GROUPS:
        yield DeskHeading(_("Part of"))
    yield sortable("load", _("Lessons"), "number")
    if table.kind is not SUBJECTS:
        yield DeskHeading(_("Availability"))
    yield DeskHeading(_("History"))


def rows_of(term: Term, table: DeskTable, ids: Sequence[int]) -> list[DeskRow]:
    found = table.kind.read(term, ids)
    more = _read_only_cells(term, table, ids)
    styles = [(column, column.type) for column in table.columns]
    week_cells = WeekCells(term, ids) if table.kind is LESSONS else None
    of_groups = workload_of(term).groups.term_weeks_of_group if table.kind is GROUPS else {}

    def cells(pk: int, values: Values) -> Iterator[DeskCell]:
        for column, style in styles:
            cell = _cell(table, column, style, values)
            if column.name == "term_weeks" and (weeks := of_groups.get(values.get("name", ""), 0)) > 0:
                cell = cell._replace(placeholder=name_weeks(week_numbers(weeks)))  # Those of its relatives.
            yield cell
            if week_cells and column.name == "planned_hours":
                yield from (DeskCell(*each) for each in week_cells.of(pk, values))
        yield from more(pk, values)

    return [
        DeskRow(str(pk), str(values["version"]), not values.get("active", True), list(cells(pk, values)))
        for pk in ids
        if (values := found.get(pk))
    ]


def _cell(table: DeskTable, column: DeskColumn, style: str, values: Values) -> DeskCell:
    text = column.text(values[column.name])
    if table.kind is LESSONS and column.name == "kind" and text:
        style = f"kind-{kind_family(values[column.name])}"
    elif column.name == "teachers" and not text:
        return DeskCell(text, "vacant", placeholder=_("vacancy"))
    elif column.name == "link" and text and not web_address(text):
        style = "muted"
    return DeskCell(text, style)


def _read_only_cells(
    term: Term, table: DeskTable, ids: Sequence[int]
) -> Callable[[int, Values], list[DeskCell]]:
    role = table.kind.table
    history = f"{reverse('history', args=[term.pk])}?table={role}&row="
    if table.kind is LESSONS:
        return lambda pk, values: [DeskCell(values["key"], "number", f"{history}{pk}")]
    lessons, load_of = reverse("lessons", args=[term.pk]), load_finder(term, table.kind)
    part_of = _part_of(term, ids) if table.kind is GROUPS else None

    def availability(pk: int) -> str:
        return reverse("availability", args=[term.pk, role, pk])

    def cells(pk: int, values: Values) -> list[DeskCell]:
        load = load_of(values["name"])
        style = "number over" if values.get("limit") is not None and load > values["limit"] else "number"
        return [
            *([part_of(pk, values["name"])] if part_of else []),
            DeskCell(str(load), style, f"{lessons}?{urlencode({role: values['name']})}"),
            *([] if table.kind is SUBJECTS else [DeskCell(_("Availability"), link=availability(pk))]),
            DeskCell(_("History"), link=f"{history}{pk}"),
        ]

    return cells


@per_problem
def _named_wholes(groups: Problem) -> dict[str, str]:
    return named_wholes(groups.group)


def _part_of(term: Term, ids: Sequence[int]) -> Callable[[int, str], DeskCell]:
    """A G1/a that is not in G1 may meet at the same time as G1, which nobody would expect from its name."""
    wholes = defaultdict(list)
    links = GroupPart.objects.filter(part__in=ids).order_by("whole__sort_key")
    for part, name in links.values_list("part", "whole__name"):
        wholes[part].append(name)
    groups = workload_of(term).groups
    named = _named_wholes(groups)

    def cell(pk: int, name: str) -> DeskCell:
        if name in named and set(groups.smallest_parts[name]).isdisjoint(groups.smallest_parts[named[name]]):
            apart = _("not a part of %(name)s") % {"name": named[name]}
            return DeskCell(", ".join([*wholes[pk], apart]), "text-warn")
        return DeskCell(", ".join(wholes[pk]), "muted")

    return cell
