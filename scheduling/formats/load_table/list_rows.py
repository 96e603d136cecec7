"""Lists of rooms, teachers and groups: what their columns can mean, and what their rows state."""

from collections.abc import Mapping
from dataclasses import replace
from enum import StrEnum
from typing import Any

from scheduling.core.load import Group, Room, Teacher
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.fields import Field, meaning_labels


class ListOf(StrEnum):
    """Each is named as the problem's field that holds its rows."""

    TEACHERS = "teachers"
    GROUPS = "groups"
    ROOMS = "rooms"


LESSONS = "lessons"
"""What a sheet holds if it is no list."""
ROW_TYPES: Mapping[ListOf, Any] = {ListOf.TEACHERS: Teacher, ListOf.GROUPS: Group, ListOf.ROOMS: Room}
NAMED_BY = {ListOf.TEACHERS: Field.TEACHER, ListOf.GROUPS: Field.GROUPS, ListOf.ROOMS: Field.ROOMS}

Stated = Mapping[str, Any]
"""The fields of a row that a list has columns for. An empty cell gives None."""
Lists = Mapping[ListOf, Mapping[str, Stated]]
"""For each list, its rows by name."""


def holding_labels() -> dict[str, str]:
    return {
        LESSONS: _("Lessons"),
        ListOf.ROOMS: _("A list of rooms"),
        ListOf.TEACHERS: _("A list of teachers"),
        ListOf.GROUPS: _("A list of groups"),
    }


def list_meanings(of: ListOf) -> dict[str, str]:
    """Each meaning that a column of this list can be given, with its label."""
    own: dict[ListOf, dict[Field, str]] = {
        ListOf.ROOMS: {Field.ROOMS: _("Room")}
        | dict.fromkeys((Field.BUILDING, Field.SEATS, Field.ROOM_KIND, Field.GENERAL, Field.SETS), ""),
        ListOf.TEACHERS: dict.fromkeys(
            (Field.TEACHER, Field.GIVEN_NAME, Field.DEPARTMENT, Field.EMAIL, Field.LIMIT), ""
        )
        | {
            Field.PER_WEEK: _("Most lessons in a week"),
            Field.HOURS_PER_WEEK: _("Most hours in a week"),
            Field.HOURS: _("Most hours in the term"),
            Field.SUBJECT: _("Subjects that they can teach"),
        },
        ListOf.GROUPS: {Field.GROUPS: _("Group")}
        | dict.fromkeys((Field.SUBGROUP, Field.SIZE, Field.DEPARTMENT, Field.PARTS), "")
        | dict.fromkeys((Field.SUBGROUP_COUNT, Field.WEEK_LIST, Field.TERM_WEEKS), ""),
    }
    usual = meaning_labels()
    return {field.value: label or usual[field] for field, label in own[of].items()}


def with_stated(row: Any, stated: Stated) -> Any:
    """An empty cell says nothing, and a group keeps the parts that it has."""
    values = {field: value for field, value in stated.items() if value is not None}
    if "parts" in values and not set(values["parts"]) >= set(row.parts):
        values["parts"] = tuple(dict.fromkeys(row.parts + values["parts"]))
    return replace(row, **values)


def mentioned(of: ListOf, rows: Mapping[str, Any]) -> dict[str, Any]:
    """With the parts of groups and of virtual rooms that have no row of their own."""
    if of is ListOf.GROUPS:
        return {**rows} | {
            part: Group(part) for row in rows.values() for part in row.parts if part not in rows
        }
    sets = (each for row in rows.values() for each in getattr(row, "sets", ()))
    return {**rows} | {name: Room(name, general=False) for each in sets for name in each if name not in rows}
