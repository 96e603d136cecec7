"""How busy each teacher and group is. The database adds it up, so it can follow every edit."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from django.core.cache import cache
from django.db.models import F, Func, Model, OuterRef, QuerySet, Subquery, Sum, TextField

from scheduling.core import load
from scheduling.core.analysis import Loads, counted_loads, loads_of_parts
from scheduling.core.problem import Problem
from scheduling.models import ElementGroup, ElementRoom, ElementTeacher, GroupPart, Term
from scheduling.services.changes import locked

KEPT_SECONDS = 60 * 60


class Nesting(NamedTuple):
    names: Mapping[int, str]
    problem: Problem
    """Holds nothing but the groups and their parts."""


@dataclass(frozen=True)
class TermLoads(Loads):
    part_loads: Counter[str]


class _Joined(Func):
    """The values of all rows as one text, with commas between."""

    template = "STRING_AGG(%(expressions)s::text, ',')"
    output_field = TextField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, template="GROUP_CONCAT(%(expressions)s)", **context)


def loads_of(term: Term) -> TermLoads:
    """The same figures as `analyse` gives."""
    loads: TermLoads | None = cache.get(f"loads:{term.stamp}")
    if loads is None:
        with locked(term):
            loads = _add_up(term)
        cache.set(f"loads:{term.stamp}", loads, KEPT_SECONDS)
    return loads


def room_loads(term: Term) -> dict[str, int]:
    """The periods of the lessons that ask for each room."""
    return _periods(ElementRoom, "room", term.rooms.all(), term)


def nesting_of(term: Term) -> Nesting:
    """As last recorded. It is read again only after a change to the groups."""
    latest = term.changes.filter(counts__has_key="group").values_list("pk", "made_at").first()
    return _remembered_nesting(term, (term.uid, latest))


def read_nesting(term: Term, parts: Mapping[int, list[int]] | None = None) -> Nesting:
    """With `parts` in place of the stored ones. Raises `InputError` if a group contains itself."""
    names = dict(term.groups.order_by().values_list("pk", "name"))
    parts_of = defaultdict(list)
    for whole, part in GroupPart.objects.filter(whole__term=term).values_list("whole", "part"):
        parts_of[whole].append(part)
    parts_of.update(parts or {})
    groups = (
        load.Group(name, parts=tuple(map(names.__getitem__, parts_of[pk]))) for pk, name in names.items()
    )
    return Nesting(names, Problem(term.grid, groups=tuple(groups)))


@lru_cache(maxsize=4)
def _remembered_nesting(term: Term, _state: object) -> Nesting:
    with locked(term):
        return read_nesting(term)


def _add_up(term: Term) -> TermLoads:
    names, problem = nesting_of(term)
    # A lesson counts once for a part that two of its groups share, so whole lists of groups are added up.
    lists = ElementGroup.objects.filter(element=OuterRef("pk")).order_by().values(ids=_Joined("group"))
    by_groups = (
        term.elements.filter(active=True)
        .order_by()
        .values_list(Subquery(lists))
        .annotate(periods=Sum(F("count") * F("length")))
    )
    part_loads = loads_of_parts(
        problem, (([names[int(pk)] for pk in ids.split(",")], periods) for ids, periods in by_groups if ids)
    )
    teacher_loads = _periods(ElementTeacher, "teacher", term.teachers.all(), term)
    return TermLoads(counted_loads(problem, part_loads), teacher_loads, part_loads)


def _periods(link: type[Model], member: str, members: QuerySet[Any], term: Term) -> dict[str, int]:
    links = link._default_manager.filter(element__term=term, element__active=True).order_by()
    totals = dict(links.values_list(member).annotate(periods=Sum(F("element__count") * F("element__length"))))
    return {name: totals[pk] for pk, name in members.order_by().values_list("pk", "name") if pk in totals}
