"""Read all of a FET file but its constraints: the grid, people, rooms and activities."""

from collections import Counter
from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import replace

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.text import gettext, gettext_noop
from scheduling.core.text import gettext as _
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.names import BLANK

# The capacity that FET gives to a room when nobody has entered one.
UNLIMITED_SEATS = 30_000
LEVELS = ("Year", "Group", "Subgroup")
_NAMED: dict[str, list[tuple[str, ...]]] = {
    gettext_noop("A teacher has an empty name, and is called “%(name)s” here."): [
        ("Teachers_List", "Teacher")
    ],
    gettext_noop("A set of students has an empty name, and is called “%(name)s” here."): [
        ("Students_List", *LEVELS[:depth]) for depth in (1, 2, 3)
    ],
    gettext_noop("A room has an empty name, and is called “%(name)s” here."): [("Rooms_List", "Room")],
}


@contextmanager
def reading(what: str) -> Iterator[None]:
    """Say in an error which part of the file it is about."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{what}: {error.cause}") from None


def read_load(root: Node) -> Problem:
    teachers, groups = tuple(map(_teacher, root.all("Teachers_List", "Teacher"))), _groups(root)
    defined = [{each.name for each in people} for people in (teachers, groups)]
    activities = [_activity(node, *defined) for node in root.all("Activities_List", "Activity")]
    return Problem(
        name=root.text("Institution_Name", ""),
        grid=Grid(1, _times(root, "Days_List", "Day"), _times(root, "Hours_List", "Hour")),
        teachers=teachers,
        groups=groups,
        rooms=tuple(map(_room, root.all("Rooms_List", "Room"))),
        elements=tuple(element for element, active in activities if active),
        inactive_elements=tuple(element for element, active in activities if not active),
    )


def blank_name_warnings(root: Node) -> list[str]:
    return [
        gettext(words) % {"name": BLANK}
        for words, paths in _NAMED.items()
        if not all(node.text("Name") for path in paths for node in root.all(*path))
    ]


def _times(root: Node, listing: str, item: str) -> tuple[str, ...]:
    names = [node.text("Name") for node in root.all(listing, item)]
    # Early releases of FET 5 put the names straight into the list.
    names += [name for node in root.all(listing) for name in node.texts("Name")]
    if len(set(names)) < len(names):
        [(twice, _count)] = Counter(names).most_common(1)
        raise InputError(_("<%(tag)s> has the name “%(name)s” twice.") % {"tag": listing, "name": twice})
    return tuple(names)


def _teacher(node: Node) -> Teacher:
    with reading(name := node.text("Name") or BLANK):
        subjects = (each for own in node.all("Qualified_Subjects") for each in own.texts("Qualified_Subject"))
        return Teacher(name, limit=node.number("Target_Number_of_Hours", 0) or None, subjects=tuple(subjects))


def _groups(root: Node) -> tuple[Group, ...]:
    """A name that stands in several places is one set of students: that is how sets overlap in FET."""
    groups: dict[str, Group] = {}
    parts: dict[str, dict[str, None]] = {}

    def visit(node: Node, below: tuple[str, ...]) -> str:
        name = node.text("Name") or BLANK
        if name not in groups:
            with reading(name):
                groups[name], parts[name] = Group(name, node.number("Number_of_Students", 0)), {}
        for part in node.all(below[0]) if below else ():
            parts[name][visit(part, below[1:])] = None
        return name

    for year in root.all("Students_List", LEVELS[0]):
        visit(year, LEVELS[1:])
    return tuple(replace(group, parts=tuple(parts[name])) for name, group in groups.items())


def _room(node: Node) -> Room:
    with reading(name := node.text("Name") or BLANK):
        seats = node.number("Capacity", UNLIMITED_SEATS)
        sets = node.all("Set_of_Real_Rooms") if node.flag("Virtual") else []
        return Room(
            name,
            building=node.text("Building", ""),
            seats=None if seats == UNLIMITED_SEATS else seats,
            general=False,
            sets=tuple(tuple(name or BLANK for name in each.texts("Real_Room")) for each in sets),
        )


def _people(node: Node, tag: str, defined: Container[str]) -> tuple[str, ...]:
    """An empty tag names nobody, unless the file has someone with an empty name."""
    return tuple(name or BLANK for name in node.texts(tag) if name or BLANK in defined)


def _activity(node: Node, teachers: Container[str], groups: Container[str]) -> tuple[Element, bool]:
    with reading(_("Activity %(id).20s") % {"id": node.text("Id", "")}):
        element = Element(
            id=str(node.number("Id")),
            teachers=_people(node, "Teacher", teachers),
            groups=_people(node, "Students", groups),
            subject=node.text("Subject", ""),
            tags=tuple(filter(None, node.texts("Activity_Tag"))),
            length=node.number("Duration", 1),
            size=node.number("Number_Of_Students") if node.has("Number_Of_Students") else None,
            series=str(node.number("Activity_Group_Id", 0) or ""),
        )
        return element, node.flag("Active", default=True)
