"""Doubt a group or a teacher with more lessons than the cycle has periods."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.common_sense.answers import as_read, for_all, join_to_groups
from scheduling.formats.load_table.common_sense.unread import unread_columns
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping import VacancyNames
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable

_MOST_OFFERED = 3
_MOST_COHORTS = 30


def overload_doubts(
    tables: Sequence[SheetTable], lessons: Sequence[LessonEntry], load: Problem
) -> Iterator[Doubt]:
    most = load.grid.size
    if over := _over(load, lambda lesson: lesson.groups):
        name = max(over, key=over.__getitem__)
        text = _(
            "Group %(name)s has more periods in the cycle (%(n)d) than there are (%(most)d). "
            "Does the name stand for several groups, or do the hours mean something else?"
        )
        places = tuple(each.place for each in lessons if any(name == group for group, _part in each.groups))
        note = Note(text % {"name": name, "n": over[name], "most": most}, places[:1])
        joins = (join_to_groups(tables[0], index) for index in _parting_groups(tables[0]))
        yield Doubt("busy-group", note, (*joins, as_read()))
    if over := _over(load, lambda lesson: lesson.teachers):
        name = max(over, key=over.__getitem__)
        text = _(
            "Teacher %(name)s has more periods in the cycle (%(n)d) than there are (%(most)d). "
            "Does the name mean a vacancy, are the rows a stream’s, or do the hours mean something else?"
        )
        places = tuple(each.place for each in lessons if name in each.teachers)
        note = Note(text % {"name": name, "n": over[name], "most": most}, places[:1])
        change = for_all(tables, lambda _table: [VacancyNames(names=(name,))])
        vacancy = DoubtAnswer("vacancy", _("The name means a vacancy"), change)
        yield Doubt("busy-teacher", note, (vacancy, as_read()))


def _over(load: Problem, names: Callable[[Element], Iterable[str]]) -> Mapping[str, int]:
    """A lesson that lists its weeks counts for its share of the term."""
    weeks = max((max(lesson.term_weeks, default=1) for lesson in load.elements), default=1)
    periods: dict[str, float] = defaultdict(float)
    for lesson in load.elements:
        share = len(lesson.term_weeks) / weeks or 1
        for name in names(lesson):
            periods[name] += lesson.count * lesson.length * share
    return {name: round(total) for name, total in periods.items() if round(total) > load.grid.size}


def _parting_groups(table: SheetTable) -> list[int]:
    """The columns of a few values that would part a group, those with fewest first."""
    sample = table.sample
    own = columns_of(table.columns, Field.GROUPS) or table.joined
    if not own:
        return []
    others = [*unread_columns(table), *columns_of(table.columns, Field.SEMESTER, Field.DEPARTMENT)]
    few = [index for index in others if 1 < len(sample.values(index)) <= _MOST_COHORTS]
    parting = [index for index in few if not sample.determines(own, index)]
    return sorted(parting, key=lambda index: len(sample.values(index)))[:_MOST_OFFERED]
