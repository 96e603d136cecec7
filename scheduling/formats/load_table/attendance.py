"""Complete who attends: the subgroups that a row only counts, and the groups that share a lecture's hours."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from math import ceil

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.report import Notes, Place
from scheduling.formats.load_table.rows import TableRow

_LECTURE, _LAB = "lecture", "lab"


def completed(entries: list[LessonEntry], rows: Sequence[TableRow], warnings: Notes) -> Iterator[LessonEntry]:
    entries = list(_with_shared_lectures(entries, {row.place: row.cells for row in rows}))
    return (
        _for_each_subgroup(entries, warnings)
        if any(each.subgroup_count > 1 for each in entries)
        else iter(entries)
    )


def _with_shared_lectures(
    entries: Sequence[LessonEntry], cells: Mapping[Place, Mapping[str, str]]
) -> Iterator[LessonEntry]:
    """Offices write a stream's lecture hours once, and leave them empty for its other groups below."""
    lectured = {
        (each.subject, group) for each in entries if _is_lecture(each) for group, _part in each.groups
    }
    lecture = None
    for place, stated in groupby(entries, lambda entry: entry.place):
        own = list(stated)
        first = own[0]
        if (
            lecture
            and _joins(first, lecture, cells[place])
            and all(
                (first.subject, group) not in lectured and not subgroup for group, subgroup in first.groups
            )
        ):
            yield replace(lecture, place=place, groups=first.groups, size=first.size, shares_amount=True)
            yield from (each for each in own if each.count)
            continue
        lecture = next((each for each in own if _is_lecture(each) and not each.stream), None)
        yield from own


def _is_lecture(entry: LessonEntry) -> bool:
    return entry.kind == _LECTURE and entry.count > 0


def _joins(entry: LessonEntry, lecture: LessonEntry, cells: Mapping[str, str]) -> bool:
    """A 0 or a dash is no empty cell: it says that the group has no lecture."""
    if entry.stream or not entry.groups or entry.subject != lecture.subject:
        return False
    if Field.KIND in cells and entry.kind != _LECTURE:
        return False
    is_stated = any(key in cells for field in AMOUNTS for key in (field, f"{field}:{_LECTURE}"))
    is_same_course = entry.teachers in ((), lecture.teachers) and entry.place.sheet == lecture.place.sheet
    return is_same_course and not is_stated


def _for_each_subgroup(entries: Sequence[LessonEntry], warnings: Notes) -> Iterator[LessonEntry]:
    """Where lectures have the number too, it describes the group, and only its labs are split."""
    kinds = defaultdict(set)
    for entry in entries:
        kinds[entry.place].add(entry.kind)
    of_groups = any(each.subgroup_count > 1 and each.kind == _LECTURE for each in entries)
    for entry in entries:
        count = entry.subgroup_count
        only_labs = of_groups or len(kinds[entry.place]) > 1
        if count < 2 or not entry.groups or any(subgroup for _group, subgroup in entry.groups):
            yield entry
        elif only_labs and entry.kind != _LAB:
            if entry.kind != _LECTURE:
                warnings.add(_("Only labs are split by the number of subgroups."), entry.place)
            yield entry
        else:
            warnings.add(
                _("The lesson is held for each subgroup, with the row’s hours for each."), entry.place
            )
            yield from (_for_subgroup(entry, str(number + 1), count) for number in range(count))


def _for_subgroup(entry: LessonEntry, label: str, count: int) -> LessonEntry:
    return replace(
        entry,
        id=f"{entry.id}-{label}",
        groups=tuple((group, label) for group, _whole in entry.groups),
        size=entry.size and ceil(entry.size / count),
        stream=entry.stream and f"{entry.stream}/{label}",
    )
