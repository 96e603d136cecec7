"""Periods in a cycle, by the ids of those who spend them: added up by the database, or caught up."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db.models import F, Func, OuterRef, Subquery, Sum, TextField

from scheduling.models import ChangedRow, ElementGroup, Term
from scheduling.services.transactions.journal import RowChange
from scheduling.services.transactions.snapshots import LISTS, Snapshot, take_snapshots


class Tally(NamedTuple):
    teachers: Counter[int]
    groups: Counter[frozenset[int]]
    """By whole lists, because a lesson counts once for a part that two of its groups share."""


class _Joined(Func):
    """The values of all rows as one text, with commas between."""

    template = "STRING_AGG(%(expressions)s::text, ',')"
    output_field = TextField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, template="GROUP_CONCAT(%(expressions)s)", **context)


def tally_of(term: Term) -> Tally:
    lists = ElementGroup.objects.filter(element=OuterRef("pk")).order_by().values(ids=_Joined("group"))
    lessons = term.elements.filter(active=True).order_by()
    groups: Counter[frozenset[int]] = Counter()
    for ids, periods in lessons.values_list(Subquery(lists)).annotate(periods=Sum(F("count") * F("length"))):
        groups[frozenset(map(int, ids.split(",") if ids else ()))] += periods
    return Tally(periods_by_member(term, "teachers"), groups)


def periods_by_member(term: Term, listed_in: str) -> Counter[int]:
    link, _owner, member, _model = LISTS["lessonelement"][listed_in]
    links = link._default_manager.filter(element__term=term, element__active=True).order_by()
    periods = Sum(F("element__count") * F("element__length"))
    return Counter(dict(links.values_list(member).annotate(periods=periods)))


def lessons_around(term: Term, rows: Sequence[RowChange]) -> tuple[dict[int, Snapshot], dict[int, Snapshot]]:
    """The lessons that these rows of history touch, before them and now. They must reach to the present."""
    lessons = [row for row in rows if row.table == "lessonelement"]
    now = take_snapshots(term, "lessonelement", {row.row_id for row in lessons})
    before = dict(now)
    for row in reversed(lessons):
        later = before.pop(row.row_id, {})
        if row.action != ChangedRow.Action.ADDED:
            before[row.row_id] = later | row.before
    return before, now


def difference_made(term: Term, rows: Sequence[RowChange]) -> Tally:
    """What these rows of history have added. Some figures are negative."""
    before, now = lessons_around(term, rows)
    made = Tally(Counter(), Counter())
    for sign, side in ((-1, before), (1, now)):
        for lesson in side.values():
            periods = sign * lesson["count"] * lesson["length"] * lesson["active"]
            made.teachers.update({pk: periods for pk, _name in lesson["teachers"]})
            made.groups[frozenset(pk for pk, _name in lesson["groups"])] += periods
    return made
