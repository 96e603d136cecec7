"""The term weeks that lessons are left with, once their groups and the calendar have had their say."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import reduce
from operator import and_
from typing import Any

from django.db.models import QuerySet

from scheduling.core.term_weeks import EVERY_WEEK, listed_bits
from scheduling.models import ElementGroup, Term
from scheduling.services.bridge.calendars import span_of
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.transactions.bulk import batches

# For more lessons than this, it is quicker to read every group than to look for theirs.
FEW_LESSONS = 100
# The settings that give the weeks of a term their numbers and their places in the cycle.
NUMBERING = frozenset(["starts_on", "ends_on", "first_week", "weeks_off"])
# The fields of a lesson, and of a group, that bear on whether a lesson has a week.
WEEK_FIELDS = frozenset(["term_weeks", "weeks", "groups", "active"])
GROUP_WEEK_FIELDS = frozenset(["term_weeks", "parts", "name"])


class Turns:
    """How a term's weeks fall on its cycle, at the moment that this is made."""

    def __init__(self, term: Term) -> None:
        self._on = span_of(term).on_each_cycle_week(term.weeks)

    def of(self, shared: int, allowed: Sequence[int] = ()) -> dict[int, int]:
        """For each week of the cycle that a lesson can use, its term weeks that fall there."""
        return {week: held for week in allowed or range(len(self._on)) if (held := shared & self._on[week])}


def lists_term_weeks(term: Term) -> bool:
    return any(rows.exclude(term_weeks=[]).exists() for rows in (term.groups, term.elements))


def shared_weeks(term: Term, ids: Collection[int] | None = None) -> dict[int, int]:
    """By id, for those of the lessons that list term weeks or have a group that does."""
    shared = {
        pk: listed_bits(weeks)
        for pk, weeks in values_of(term.elements.exclude(term_weeks=[]), ids, "term_weeks")
    }
    for pk, weeks in weeks_left_by_groups(term, ids).items():
        shared[pk] = shared.get(pk, EVERY_WEEK) & weeks
    return shared


def weeks_left_by_groups(term: Term, ids: Collection[int] | None) -> dict[int, int]:
    """For those of the lessons that have a group with listed weeks."""
    return {pk: reduce(and_, sets) for pk, sets in weeks_of_groups(term, ids).items() if sets != {EVERY_WEEK}}


def held_in_week(term: Term, week: int) -> list[int]:
    """The lessons that may meet in this week of the term."""
    turns, shared = Turns(term), shared_weeks(term)
    return [
        pk
        for pk, allowed in values_of(term.elements.filter(active=True), None, "weeks")
        if turns.of(shared.get(pk, EVERY_WEEK) & 1 << week, allowed)
    ]


def weeks_of_groups(term: Term, ids: Collection[int] | None = None) -> Mapping[int, set[int]]:
    """For each lesson, the different sets of weeks that its groups have. Empty if no group lists any."""
    found: dict[int, set[int]] = defaultdict(set)
    if (ids is None or ids) and term.groups.exclude(term_weeks=[]).exists():
        is_few = ids is not None and len(ids) <= FEW_LESSONS
        all_links = ElementGroup.objects.all() if ids else ElementGroup.objects.filter(element__term=term)
        links = list(values_of(all_links, ids, "group__name", key="element"))
        groups = LoadReader(term).groups_alone({name for _pk, name in links} if is_few else None)
        for pk, name in links:
            found[pk].add(groups.term_weeks_of_group[name])
    return found


def uneven_streams(term: Term, ids: Collection[int] | None = None) -> set[int]:
    """The lessons whose groups have different weeks. Each is held only in those that all of them share."""
    whole_term = sum(Turns(term).of(EVERY_WEEK).values())
    of_groups = weeks_of_groups(term, ids).items()
    return {pk for pk, sets in of_groups if len({weeks & whole_term for weeks in sets}) > 1}


def values_of(
    rows: QuerySet[Any], ids: Collection[int] | None, *fields: str, key: str = "pk"
) -> Iterator[Any]:
    """The key and the fields of the rows with these keys, or of all."""
    for some in [rows] if ids is None else (rows.filter(**{f"{key}__in": each}) for each in batches(ids)):
        yield from some.order_by().values_list(key, *fields)
