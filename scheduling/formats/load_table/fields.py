"""What a column can mean."""

from enum import StrEnum
from typing import NamedTuple, Self

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _


class Field(StrEnum):
    ID = "id"
    NUMBER = "number"
    TEACHER = "teacher"
    GIVEN_NAME = "given_name"
    GROUPS = "groups"
    SUBGROUP = "subgroup"
    SUBGROUP_COUNT = "subgroup_count"
    SUBJECT = "subject"
    KIND = "kind"
    COUNT = "count"
    PER_WEEK = "per_week"
    HOURS_PER_WEEK = "hours_per_week"
    HOURS = "hours"
    PLANNED = "planned"
    TERM_WEEKS = "term_weeks"
    """How many there are. `WEEK_LIST` says which."""
    STREAM = "stream"
    SEMESTER = "semester"
    LENGTH = "length"
    WEEKS = "weeks"
    WEEK_LIST = "week_list"
    MAY_SHIFT_WITHIN = "may_shift_within"
    DAY = "day"
    DATE = "date"
    PERIOD = "period"
    TIME = "time"
    END_TIME = "end_time"
    ROOMS = "rooms"
    BUILDING = "building"
    ROOM_KIND = "room_kind"
    DEPARTMENT = "department"
    SIZE = "size"
    TAGS = "tags"
    SERIES = "series"
    LINK = "link"
    NOTE = "note"
    ACTIVE = "active"
    PARTS = "parts"
    CYCLE = "cycle"
    EXPORT = "export"
    EMAIL = "email"
    LIMIT = "limit"
    SEATS = "seats"
    GENERAL = "general"
    SETS = "sets"


AMOUNTS = (Field.COUNT, Field.PER_WEEK, Field.HOURS_PER_WEEK, Field.HOURS)
"""The ways to say how often a lesson is held. Where a row has several, the earliest counts."""
WEEK_FIELDS = (Field.WEEKS, Field.WEEK_LIST, Field.TERM_WEEKS)
TIME_FIELDS = (Field.PERIOD, Field.TIME, Field.END_TIME)
IN_PLACE_OF_AMOUNT = (Field.PLANNED, Field.WEEK_LIST, Field.DAY, Field.DATE)
"""A sheet with one of these needs no count or hours."""
OF_LISTS = (Field.EMAIL, Field.LIMIT, Field.SEATS, Field.GENERAL, Field.SETS)
"""A table of lessons has no use for these."""
NAMING = (Field.TEACHER, Field.GROUPS, Field.SUBJECT, Field.KIND)
JOINABLE = (Field.TEACHER, Field.GIVEN_NAME, Field.GROUPS, Field.ROOMS, Field.TAGS)
"""These may be spread over several columns."""


class Meaning(NamedTuple):
    field: Field
    kind: str = ""
    """Set where a table has hours, or teachers, in one column for each kind of lesson."""

    def __str__(self) -> str:
        return f"{self.field}:{self.kind}" if self.kind else self.field.value

    @classmethod
    def parse(cls, text: str) -> Self:
        if text not in meaning_labels():
            raise InputError(_("A column cannot be read as “%(meaning)s”.") % {"meaning": text})
        field, _colon, kind = text.partition(":")
        return cls(Field(field), kind)


def meaning_labels() -> dict[str, str]:
    """Each meaning that a column can be given, with its label."""
    fields = {
        Field.ID: _("Id"),
        Field.NUMBER: _("Row number"),
        Field.TEACHER: _("Teacher"),
        Field.GIVEN_NAME: _("Teacher's given name"),
        Field.GROUPS: _("Groups"),
        Field.SUBGROUP: _("Subgroup"),
        Field.SUBGROUP_COUNT: _("Number of subgroups"),
        Field.SUBJECT: _("Subject"),
        Field.KIND: _("Kind of lesson"),
        Field.COUNT: _("Count per cycle"),
        Field.PER_WEEK: _("Lessons per week"),
        Field.HOURS_PER_WEEK: _("Hours per week"),
        Field.HOURS: _("Hours per term"),
        Field.PLANNED: _("Meetings per term"),
        Field.TERM_WEEKS: _("Weeks in term"),
        Field.STREAM: _("Stream number"),
        Field.SEMESTER: _("Semester"),
        Field.LENGTH: _("Length in periods"),
        Field.WEEKS: _("Weeks of the cycle"),
        Field.WEEK_LIST: _("Which weeks of the term"),
        Field.MAY_SHIFT_WITHIN: _("May shift within"),
        Field.DAY: _("Day"),
        Field.DATE: _("Date"),
        Field.PERIOD: _("Period"),
        Field.TIME: _("Time"),
        Field.END_TIME: _("Time of ending"),
        Field.ROOMS: _("Rooms"),
        Field.BUILDING: _("Building"),
        Field.ROOM_KIND: _("Kind of room"),
        Field.DEPARTMENT: _("Department"),
        Field.SIZE: _("Number of students"),
        Field.TAGS: _("Tags"),
        Field.SERIES: _("Series"),
        Field.LINK: _("Link"),
        Field.NOTE: _("Note for readers"),
        Field.ACTIVE: _("Timetabled"),
        Field.PARTS: _("Parts of the group"),
        Field.CYCLE: _("Length of the cycle in weeks"),
        Field.EXPORT: _("Mark of Setka’s export"),
        Field.EMAIL: _("E-mail"),
        Field.LIMIT: _("Most lessons in a cycle"),
        Field.SEATS: _("Seats"),
        Field.GENERAL: _("Offered to every lesson"),
        Field.SETS: _("Sets of rooms"),
    }
    kinds = {
        "lecture": _("%(column)s, for lectures"),
        "practical": _("%(column)s, for practicals"),
        "lab": _("%(column)s, for labs"),
        "seminar": _("%(column)s, for seminars"),
        "tutorial": _("%(column)s, for tutorials"),
    }
    return {field.value: label for field, label in fields.items()} | {
        str(Meaning(field, kind)): label % {"column": fields[field]}
        for field in (*AMOUNTS, Field.TEACHER)
        for kind, label in kinds.items()
    }
