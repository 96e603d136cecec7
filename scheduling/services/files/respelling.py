"""Give the teachers, groups, rooms and words of a load other names, wherever it mentions them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.rules import Rule
from scheduling.core.rules.parameters import Type
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table import Category
from scheduling.formats.load_table.list_rows import Lists
from scheduling.services.bridge.load_state import LoadState

Named = TypeVar("Named", Teacher, Group, Room)
NewNames = Mapping[Category, Mapping[str, str]]

# For each field of a lesson, a row or a rule's scope that holds names, what they are the names of.
_HOLDS = {
    "teachers": Category.TEACHER,
    "groups": Category.GROUP,
    "parts": Category.GROUP,
    "rooms": Category.ROOM,
    "room": Category.ROOM,
    "real_rooms": Category.ROOM,
    "sets": Category.ROOM,
    "subject": Category.SUBJECT,
    "subjects": Category.SUBJECT,
    "department": Category.DEPARTMENT,
    "tag": Category.TAG,
    "tags": Category.TAG,
}
_LESSON_HOLDS = _HOLDS | {"kind": Category.KIND}  # A room's kind is another thing.


def respelt(load: LoadState, names: NewNames) -> LoadState:
    """Rows that come to share a name become one."""
    if not any(names.values()):
        return load
    return replace(
        load,
        lessons={
            key: each._replace(element=_lesson(each.element, names)) for key, each in load.lessons.items()
        },
        teachers=_rows(load.teachers.values(), Category.TEACHER, names),
        groups=_rows(load.groups.values(), Category.GROUP, names),
        rooms=_rows(load.rooms.values(), Category.ROOM, names),
        rules=tuple(_rule(rule, names) for rule in load.rules),
        pins=tuple(Meeting(**pin._asdict() | _changes(pin._asdict(), _HOLDS, names)) for pin in load.pins),
    )


def respelt_lists(lists: Lists, names: NewNames) -> Lists:
    return {
        of: {
            names.get(_HOLDS[of], {}).get(name, name): {**stated, **_changes(stated, _HOLDS, names)}
            for name, stated in rows.items()
        }
        for of, rows in lists.items()
    }


def _followed(value: Any, names: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        return names.get(value, value)
    if isinstance(value, tuple):
        followed = tuple(_followed(each, names) for each in value)
        return value if followed == value else tuple(dict.fromkeys(followed))
    return value


def _changes(values: Mapping[str, Any], holds: Mapping[str, Category], names: NewNames) -> dict[str, Any]:
    return {
        field: followed
        for field, category in holds.items()
        if values.get(field) and names.get(category)
        if (followed := _followed(values[field], names[category])) != values[field]
    }


def _lesson(lesson: Element, names: NewNames) -> Element:
    changes = _changes(vars(lesson), _LESSON_HOLDS, names)
    return replace(lesson, **changes) if changes else lesson


def _rows(rows: Iterable[Named], category: Category, names: NewNames) -> dict[str, Named]:
    """Of two that become one, that which keeps its name comes first, and the other fills its gaps."""
    found: dict[str, Named] = {}
    for row in rows:
        name = names.get(category, {}).get(row.name, row.name)
        values: dict[str, Any] = vars(row) | _changes(vars(row), _HOLDS, names) | {"name": name}
        if name in found:
            first, second = (values, vars(found[name])) if name == row.name else (vars(found[name]), values)
            values = {field: _filled(field, value, second[field]) for field, value in first.items()}
        if "parts" in values:
            values["parts"] = tuple(part for part in values["parts"] if part != name)
        found[name] = type(row)(**values)
    return found


def _filled(field: str, value: Any, other: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(dict.fromkeys(value + other))
    return other if value in ("", None) or (field == "size" and not value) else value


def _rule(rule: Rule, names: NewNames) -> Rule:
    rooms = {name: Category.ROOM for name, each in rule.parameters().items() if each.type is Type.ROOMS}
    changes = _changes({name: getattr(rule, name) for name in rooms}, rooms, names)
    if scope := _changes(vars(rule.scope), _LESSON_HOLDS, names):
        changes["scope"] = replace(rule.scope, **scope)
    return replace(rule, **changes) if changes else rule
