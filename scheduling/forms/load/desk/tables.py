"""The columns and filters of each table."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from scheduling.core import limits
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.teachers import parse_teachers
from scheduling.forms.load.desk.fields import (
    HoursField,
    KindField,
    LineField,
    NamesField,
    NumberField,
    SetsField,
    TermWeeksField,
    TextField,
    WeeksField,
    YesNoField,
    read_groups,
)
from scheduling.models.lesson_fields import LINK_LENGTH, NOTE_LENGTH
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, ROOMS, SUBJECTS, TEACHERS, Kind


class DeskColumn(NamedTuple):
    name: str
    label: StrOrPromise
    field: forms.Field
    hint: StrOrPromise = ""
    meaning: Field | None = None
    """What a load table calls it, if not by the same name."""

    @property
    def type(self) -> str:
        """How the page edits and aligns it."""
        types = {NamesField: "names", YesNoField: "flag", NumberField: "number", HoursField: "number"}
        return "text" if isinstance(self.field, TextField) else types.get(type(self.field), "plain")

    def text(self, value: Any) -> str:
        return "" if value is None else str(self.field.prepare_value(value))


class DeskTable(NamedTuple):
    section: str
    title: StrOrPromise
    kind: Kind
    columns: tuple[DeskColumn, ...]
    only: Mapping[str, StrOrPromise]
    """The choices of `Query.only`."""
    filters: Mapping[str, StrOrPromise]
    """The fields that can be filtered by, each with the words for leaving it unfiltered."""

    @property
    def column(self) -> dict[str, DeskColumn]:
        return {column.name: column for column in self.columns}

    @property
    def shared_columns(self) -> list[DeskColumn]:
        """Those in which many rows can be given one value."""
        return [column for column in self.columns if column.name not in ("name", "parts", "sets", "email")]


def _number(least: int = 0, most: int = limits.MAX_NUMBER, *, required: bool = False) -> forms.Field:
    return NumberField(min_value=least, max_value=most, required=required)


_NAME = DeskColumn("name", _("Name"), TextField(required=True))
_DEPARTMENT = DeskColumn("department", _("Department"), TextField())
_TERM_WEEKS = DeskColumn(
    "term_weeks",
    _("Term weeks"),
    TermWeeksField(),
    _("Such as 1-8, 10, odd 11-17. Empty means the whole term. Alt+↓ shows the weeks with their dates."),
    Field.WEEK_LIST,
)
_BY_DEPARTMENT = {"department": _("All departments")}
_UNUSED = {"unused": _("Named in no lesson")}

_LESSON_COLUMNS = (
    DeskColumn("subject", _("Subject"), TextField()),
    DeskColumn("kind", _("Kind"), KindField(), _("Lecture, practical, lab or any other word.")),
    DeskColumn(
        "teachers",
        _("Teachers"),
        NamesField(parse_teachers),
        _("Separate with commas. Leave empty for a vacancy."),
        Field.TEACHER,
    ),
    DeskColumn(
        "groups", _("Groups"), NamesField(read_groups), _("Several make a stream. G1/a is a subgroup of G1.")
    ),
    DeskColumn(
        "count", _("Count"), _number(1, limits.MAX_CELLS, required=True), _("Times in the whole cycle.")
    ),
    DeskColumn("length", _("Length"), _number(1, limits.MAX_PERIODS, required=True), _("Periods in a row.")),
    DeskColumn(
        "weeks",
        _("Cycle weeks"),
        WeeksField(),
        _("The weeks of the repeating cycle that it may use, such as 1 or 2. Empty means any."),
    ),
    _TERM_WEEKS._replace(
        hint=_(
            "Such as 1-8, 10, odd 11-17. Empty means the whole term. Alt+↓ shows the weeks with their dates. "
            "For any four alternate weeks, type odd 1-7 and fill in “May shift within”."
        ),
    ),
    DeskColumn(
        "planned_hours",
        _("Planned hours"),
        HoursField(),
        _("For the whole term. Entering them sets the count, and ends the lesson when they are held."),
        Field.HOURS,
    ),
    DeskColumn("rooms", _("Rooms"), NamesField(), _("It is held in one of these.")),
    DeskColumn("room_kind", _("Room kind"), TextField(), _("It is held in a room of this kind.")),
    DeskColumn("size", _("Students"), _number(), _("Only where it is not the sum of the groups’ sizes.")),
    _DEPARTMENT,
    DeskColumn("tags", _("Tags"), NamesField(), _("Words by which rules can choose lessons.")),
    DeskColumn(
        "may_shift_within",
        _("May shift within"),
        TermWeeksField(),
        _("Such as 1-16. A build may then move the lesson’s term weeks earlier or later inside these."),
    ),
    DeskColumn(
        "link",
        _("Link"),
        LineField(LINK_LENGTH),
        _("Readers can follow it if it begins with http:// or https://."),
    ),
    DeskColumn("note", _("Note for readers"), LineField(NOTE_LENGTH), _("Readers see it with the lesson.")),
    DeskColumn("active", _("Timetabled"), YesNoField()),
)
_TEACHER_COLUMNS = (
    _NAME._replace(label=pgettext_lazy("of a person", "Name"), meaning=Field.TEACHER),
    _DEPARTMENT,
    DeskColumn(
        "subjects",
        _("Can teach"),
        NamesField(),
        _("The subjects that they may be given when the load is shared."),
        Field.SUBJECT,
    ),
    DeskColumn("limit", _("Limit"), _number(), _("The most periods in a cycle when the load is shared.")),
    DeskColumn("email", _("E-mail"), forms.EmailField(required=False), _("Readers never see it.")),
)
_GROUP_COLUMNS = (
    _NAME._replace(meaning=Field.GROUPS),
    _DEPARTMENT,
    DeskColumn("size", _("Students"), _number(required=True)),
    DeskColumn(
        "parts", _("Parts"), NamesField(), _("Its groups or subgroups. A part may belong to several wholes.")
    ),
    _TERM_WEEKS,
)
_ROOM_COLUMNS = (
    _NAME._replace(meaning=Field.ROOMS),
    DeskColumn("building", _("Building"), TextField()),
    DeskColumn("seats", _("Seats"), _number(), _("Empty means enough for any lesson.")),
    DeskColumn("kind", _("Kind"), TextField(), _("Lessons can ask for a kind of room."), Field.ROOM_KIND),
    DeskColumn(
        "general", _("Open to all"), YesNoField(), _("Whether lessons that do not ask for it may get it.")
    ),
    DeskColumn(
        "sets", _("Made of"), SetsField(), _("A virtual room takes one room of each set: 101, 102; Hall.")
    ),
)

TABLES = {
    table.section: table
    for table in (
        DeskTable(
            "lessons",
            _("Lessons"),
            LESSONS,
            _LESSON_COLUMNS,
            {
                "overloaded": _("Of overloaded teachers"),
                "vacant": _("Vacancies"),
                "streams": _("Streams"),
                "some-weeks": _("With term weeks"),
                "uneven": _("Streams whose groups’ weeks differ"),
                "off-plan": _("Hours differ from the plan"),
                "resting": _("Not timetabled"),
            },
            {"kind": _("All kinds"), **_BY_DEPARTMENT},
        ),
        DeskTable(
            "teachers",
            _("Teachers"),
            TEACHERS,
            _TEACHER_COLUMNS,
            {"overloaded": _("Overloaded"), **_UNUSED},
            _BY_DEPARTMENT,
        ),
        DeskTable(
            "groups",
            _("Groups"),
            GROUPS,
            _GROUP_COLUMNS,
            {"outermost": _("Part of no other"), "listing": _("With term weeks"), **_UNUSED},
            _BY_DEPARTMENT,
        ),
        DeskTable(
            "rooms",
            _("Rooms"),
            ROOMS,
            _ROOM_COLUMNS,
            _UNUSED,
            {"building": _("All buildings"), "kind": _("All kinds")},
        ),
        DeskTable("subjects", _("Subjects"), SUBJECTS, (_NAME._replace(meaning=Field.SUBJECT),), _UNUSED, {}),
    )
}
