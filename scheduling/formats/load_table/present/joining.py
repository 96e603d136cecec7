"""A timetable has a row for each group, teacher or week of a lesson. Make one lesson of those."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

from scheduling.core.plans import once_in_each
from scheduling.core.term_weeks import TermSpan
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.amounts import ONCE_A_WEEK
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.streams import together

Likeness = Callable[[LessonEntry], Hashable]


def join_placed(
    lessons: Sequence[LessonEntry], span: TermSpan, cycle: int, warnings: Notes, *, own_ids: bool
) -> list[LessonEntry]:
    """Each lesson stands where its first row did. Rows with different ids of their own stay apart."""

    def where(each: LessonEntry) -> Hashable:
        return each.subject, each.kind, each.slots, each.length, each.rooms, each.active

    def when(each: LessonEntry) -> Hashable:
        return each.weeks, each.term_weeks, each.count, each.planned

    def by_weeks(each: LessonEntry) -> Hashable:
        listed = bool(each.term_weeks), bool(each.weeks)
        return (
            each.amount is ONCE_A_WEEK
            and sum(listed) == 1
            and (where(each), each.teachers, each.groups, listed)
        )

    def by_groups(each: LessonEntry) -> Hashable:
        return (each.teachers or each.rooms) and (where(each), when(each), frozenset(each.teachers))

    def by_teachers(each: LessonEntry) -> Hashable:
        return each.rooms and each.groups and (where(each), when(each), frozenset(each.groups))

    if not any(each.slots for each in lessons):
        return list(lessons)
    joined = [_over_weeks(rows, span, cycle) for rows in _alike(lessons, by_weeks, own_ids=own_ids)]
    for likeness in (by_groups, by_teachers):
        joined = [together(rows[0], rows) for rows in _alike(joined, likeness, own_ids=own_ids)]
    for rows in _alike(joined, by_groups, own_ids=False) if own_ids else ():
        if len(rows) > 1:
            text = _("These rows look like one stream, but have different ids, so they clash.")
            warnings.add(text, *(row.place for row in rows))
    return joined


def _alike(lessons: Sequence[LessonEntry], likeness: Likeness, *, own_ids: bool) -> list[list[LessonEntry]]:
    found: dict[Hashable, list[LessonEntry]] = {}
    for number, each in enumerate(lessons):
        key = each.slots and likeness(each)
        found.setdefault((key, own_ids and each.id) if key else number, []).append(each)
    return list(found.values())


def _over_weeks(rows: Sequence[LessonEntry], span: TermSpan, cycle: int) -> LessonEntry:
    if len(rows) == 1:
        return rows[0]
    weeks = tuple(sorted({week for row in rows for week in row.weeks}))
    term_weeks = tuple(sorted({week for row in rows for week in row.term_weeks}))
    count = (len(weeks) or once_in_each(term_weeks, span, cycle)) * len(rows[0].slots)
    return replace(rows[0], weeks=() if len(weeks) == cycle else weeks, term_weeks=term_weeks, count=count)
