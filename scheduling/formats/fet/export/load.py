"""The lists of a FET file that come before its constraints."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules.lesson_ties import PauseBetweenTags
from scheduling.formats.fet.document import Tags
from scheduling.formats.fet.enclosure import row_mark
from scheduling.formats.fet.export.activities import ActivityPlan
from scheduling.formats.fet.export.constraints import unusual
from scheduling.formats.fet.load import UNLIMITED_SEATS


def subjects_of(plan: ActivityPlan, week: Problem) -> tuple[str, ...]:
    """A constraint may name a subject or a tag that no lesson has, and FET wants that declared too."""
    subjects = [each.subject for each in week.elements + week.inactive_elements]
    subjects += (rule.scope.subject for rule in plan.source.rules)
    subjects += (subject for teacher in week.teachers for subject in teacher.subjects)
    return tuple(filter(None, dict.fromkeys(subjects)))


def write_load(plan: ActivityPlan, week: Problem) -> list[tuple[str, Iterable[tuple[str, int | str | Tags]]]]:
    """Each list with its rows."""
    elements = week.elements + week.inactive_elements
    scopes = [rule.scope for rule in plan.source.rules]
    subjects = ([("Name", name), _mark(n)] for n, name in enumerate(subjects_of(plan, week)))
    rooms = sorted(enumerate(week.rooms), key=lambda each: bool(each[1].sets))
    tags = [tag for each in elements for tag in each.tags] + [n for s in scopes for n in (s.tag, s.kind)]
    for rule in plan.source.rules:
        if isinstance(rule, PauseBetweenTags):
            tags += (rule.first_tag, rule.second_tag)
    return [
        ("Days_List", [("Number_of_Days", week.grid.days), *_named("Day", week.grid.day_names)]),
        ("Hours_List", [("Number_of_Hours", week.grid.periods), *_named("Hour", week.grid.period_names)]),
        ("Subjects_List", (("Subject", each) for each in subjects)),
        ("Activity_Tags_List", _named("Activity_Tag", tags)),
        ("Teachers_List", (("Teacher", [*_teacher(each), _mark(n)]) for n, each in enumerate(week.teachers))),
        ("Students_List", (("Year", year) for year in _years(week))),
        ("Activities_List", (("Activity", each) for each in _activities(week))),
        ("Buildings_List", _named("Building", (room.building for room in week.rooms))),
        ("Rooms_List", (("Room", [*_room(each), _mark(n)]) for n, each in rooms)),
    ]


def _mark(number: int) -> tuple[str, str]:
    return "Comments", row_mark(number)


def _named(tag: str, names: Iterable[str]) -> Tags:
    return [(tag, [("Name", name)]) for name in dict.fromkeys(names) if name]


def _teacher(teacher: Teacher) -> Tags:
    return [
        ("Name", teacher.name),
        ("Target_Number_of_Hours", teacher.limit or 0),
        (
            "Qualified_Subjects",
            [("Qualified_Subject", name) for name in dict.fromkeys(teacher.subjects) if name],
        ),
    ]


def _years(problem: Problem) -> Iterator[Tags]:
    """FET has exactly three levels, and a name keeps its level everywhere.

    A group that is part of none is a year. All that lies below it and has parts is a group of that
    year, and lists its smallest parts as subgroups.
    """
    inner = {name for group in problem.groups for name in group.parts}
    subgroups = {name for group in problem.groups if group.name in inner for name in group.parts}
    taken = set(problem.group)
    marks = {name: [_mark(number)] for number, name in enumerate(problem.group)}

    def tags(group: Group, below: str, parts: Iterable[Tags] = ()) -> Tags:
        own: Tags = [("Name", group.name), ("Number_of_Students", group.size), *marks.get(group.name, ())]
        return [*own, *((below, each) for each in parts)]

    def with_subgroups(group: Group, names: Sequence[str]) -> Tags:
        return tags(group, "Subgroup", (tags(problem.group[name], "") for name in names))

    for year in (group for group in problem.groups if group.name not in inner):
        groups = [each for each in _below(problem, year) if each.parts or each.name not in subgroups]
        covered = {name for each in groups for name in problem.smallest_parts[each.name]}
        found = [
            with_subgroups(each, problem.smallest_parts[each.name] if each.parts else ()) for each in groups
        ]
        if strays := [name for name in year.parts if name not in covered and not problem.group[name].parts]:
            name = year.name
            while name in taken:
                name += "+"
            taken.add(name)
            found.append(
                with_subgroups(Group(name, sum(problem.group[each].size for each in strays)), strays)
            )
        yield tags(year, "Group", found)


def _below(problem: Problem, group: Group) -> list[Group]:
    found: dict[str, None] = {}
    level: Iterable[str] = group.parts
    while fresh := dict.fromkeys(name for name in level if name not in found):
        found |= fresh
        level = [part for name in fresh for part in problem.group[name].parts]
    return [problem.group[name] for name in found]


def _activities(week: Problem) -> Iterator[Tags]:
    elements: list[Element] = sorted(week.elements + week.inactive_elements, key=lambda each: int(each.id))
    totals: Counter[str] = Counter()
    for element in elements:
        totals[element.series] += element.length
    for element in elements:
        yield [
            *(("Teacher", name) for name in element.teachers),
            ("Subject", element.subject),
            *(("Activity_Tag", name) for name in element.tags),
            *(("Students", name) for name in element.groups),
            ("Duration", element.length),
            ("Total_Duration", totals[element.series] if element.series else element.length),
            ("Id", element.id),
            ("Activity_Group_Id", element.series or 0),
            *([] if element.size is None else [("Number_Of_Students", element.size)]),
            *unusual(active=element.id in week.element),
        ]


def _room(room: Room) -> Tags:
    sets: Tags = [
        ("Set_of_Real_Rooms", [("Number_of_Real_Rooms", len(each)), *(("Real_Room", name) for name in each)])
        for each in room.sets
    ]
    virtual: Tags = [("Number_of_Sets_of_Real_Rooms", len(sets)), *sets] if sets else []
    return [
        ("Name", room.name),
        ("Building", room.building),
        ("Capacity", UNLIMITED_SEATS if room.seats is None else room.seats),
        ("Virtual", bool(sets)),
        *virtual,
    ]
