"""Work out the groups, their parts and their sizes from the lessons that name them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.load import Group, subgroup_name
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import parse_name, parse_whole
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.lists import parse_list
from scheduling.formats.load_table.names import Names
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.spelling import Exact, name_key, natural_order
from scheduling.formats.load_table.subgroups import BARE_SUFFIX, named_wholes, with_subgroups
from scheduling.formats.load_table.week_cells import WeekReader

Attendance = tuple[Sequence[tuple[str, str]], int | None]
"""A row's groups, each with its subgroup or "", and its number of students."""


def full_name(group: str, subgroup: str) -> str:
    return subgroup_name(group, subgroup) if subgroup else group


def split_bare_suffixes(entries: Sequence[LessonEntry], known: Collection[str]) -> None:
    """Read "G1/2" and "G1 (2)" as subgroups, but only where there is a group G1."""
    names = {group for entry in entries for group, _subgroup in entry.groups}
    suffixed = {name: match for name in names if (match := BARE_SUFFIX.fullmatch(name))}
    keys = {name_key(name) for name in (*names, *known)} if suffixed else set()
    split = {
        name: (match[1], match[2] or match[3])
        for name, match in suffixed.items()
        if name_key(match[1]) in keys
    }
    for entry in entries:
        groups = []
        for name, stated in entry.groups:
            group, suffix = (name, "") if isinstance(name, Exact) else split.get(name, (name, ""))
            subgroup = _without_group(stated, group)
            if suffix and subgroup and name_key(suffix) != name_key(subgroup):
                cause = _("The row names two subgroups: “%(group)s” and “%(subgroup)s”.")
                raise entry.place.error(cause % {"group": name, "subgroup": subgroup})
            groups.append((group, suffix or subgroup))
        entry.groups = tuple(groups)


def _without_group(subgroup: str, group: str) -> str:
    """A subgroup column may repeat the group's name."""
    if subgroup and not isinstance(subgroup, Exact) and subgroup.startswith((f"{group}/", f"{group}-")):
        return subgroup[len(group) + 1 :]
    return subgroup


def implied_groups(rows: Iterable[Attendance]) -> dict[str, Group]:
    """A group has a size where all the rows for it alone agree on one."""
    parts: dict[str, set[str]] = defaultdict(set)
    sizes: dict[str, set[int]] = defaultdict(set)
    for groups, size in rows:
        for group, subgroup in groups:
            below = parts[group]
            if subgroup:
                below.add(subgroup_name(group, subgroup))
                parts.setdefault(subgroup_name(group, subgroup), set())
        if size is not None and len(groups) == 1:
            sizes[full_name(*groups[0])].add(size)
    return {
        name: Group(
            name,
            min(sizes[name]) if len(sizes[name]) == 1 else 0,
            "",
            tuple(sorted(below, key=natural_order)),
        )
        for name, below in parts.items()
    }


def quoted_groups(entries: Sequence[LessonEntry]) -> set[str]:
    pairs = (pair for entry in entries for pair in entry.groups)
    exact = (pair for pair in pairs if any(isinstance(name, Exact) for name in pair))
    return {name for group, subgroup in exact for name in (group, full_name(group, subgroup))}


def link_subgroups(
    groups: Mapping[str, Group], lessons: Sequence[LessonEntry], literal: set[str]
) -> dict[str, Group]:
    """A lesson's G1/en is a part of G1, unless it is in quotation marks."""
    pairs = {pair for lesson in lessons for pair in lesson.groups}
    plain = {name for group, subgroup in pairs for name in (group, full_name(group, subgroup))} - literal
    return with_subgroups(
        groups, {part: whole for part, whole in named_wholes(groups).items() if part in plain}
    )


def declare_groups(
    groups: dict[str, Group], rows: Iterable[TableRow], names: Names, weeks: WeekReader
) -> None:
    """Apply the rows that state a group's parts, size, department and weeks outright."""
    for row in rows:
        cell = row.cells.get
        try:
            parts = tuple(dict.fromkeys(map(names.get, parse_list(row.cells[Field.PARTS]))))
            size = parse_whole(cell(Field.SIZE, "0"), 0, limits.MAX_NUMBER)
            department = str(parse_name(cell(Field.DEPARTMENT, "")))
            term_weeks = weeks.listed(cell(Field.WEEK_LIST, ""), row)
            for name in map(names.get, parse_list(cell(Field.GROUPS, ""))):
                groups[name] = Group(name, size, department, parts, term_weeks)
        except InputError as error:
            raise row.place.error(error.cause) from None
        for part in parts:
            groups.setdefault(part, Group(part))
