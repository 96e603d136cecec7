"""The step that says a sheet is a wall grid, with the answers to what such a sheet leaves unclear."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from scheduling.core.text import gettext_noop
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping.sources import MappedRow
from scheduling.formats.load_table.mapping.step import Holds, MappingStep, option

_OWNERS = {
    "group": gettext_noop("Groups"),
    "teacher": gettext_noop("Teachers"),
    "room": gettext_noop("Rooms"),
}
_HALVES = {
    "odd": gettext_noop("Odd weeks above, even weeks below"),
    "even": gettext_noop("Even weeks above, odd weeks below"),
    "lines": gettext_noop("Lines of one weekly lesson"),
    "lessons": gettext_noop("Different weekly lessons"),
}
_BLANKS = {
    "free": gettext_noop("It is free"),
    "same": gettext_noop("It has the same lesson"),
}
_NUMBERS = {"room": gettext_noop("A room"), "subject": gettext_noop("Part of the subject")}
_REST = {
    "teacher": gettext_noop("The subject, and then the teacher"),
    "teacher-first": gettext_noop("The teacher, and then the subject"),
    "room": gettext_noop("The subject, and then the room"),
    "note": gettext_noop("The subject, and then a note for readers"),
    "subject": gettext_noop("All of it is the subject"),
}
_EXTRA = {
    "room": _NUMBERS["room"],
    "note": gettext_noop("A note for readers"),
    "subject": _NUMBERS["subject"],
}


@dataclass(frozen=True, kw_only=True)
class ReadWall(MappingStep):
    """It shapes the whole sheet, so `wall` does its work before any row meets a step."""

    name = "wall"
    title = gettext_noop("Read a wall grid")
    example = gettext_noop(
        "Days and periods run down, groups run across, and each cell is a lesson as held now."
    )

    owners: str | None = option(Holds.CHOICE, gettext_noop("The timetable is of"), None, choices=_OWNERS)
    owner: str = option(Holds.TEXT, gettext_noop("Its name, if the days run across"), "")
    halves: str | None = option(
        Holds.CHOICE, gettext_noop("The rows of one period are"), None, choices=_HALVES
    )
    blanks: str | None = option(
        Holds.CHOICE, gettext_noop("The empty part of a cell, where none is merged"), None, choices=_BLANKS
    )
    numbers: str | None = option(
        Holds.CHOICE, gettext_noop("A number beside the subject is"), None, choices=_NUMBERS
    )
    rest: str | None = option(
        Holds.CHOICE, gettext_noop("Lines that are not recognised are"), None, choices=_REST
    )
    extra: str | None = option(
        Holds.CHOICE, gettext_noop("Words beside a subject and its teacher are"), None, choices=_EXTRA
    )

    @property
    def makes(self) -> tuple[str, ...]:
        what = Field.TEACHER, Field.GROUPS, Field.SUBGROUP, Field.SUBJECT, Field.KIND, Field.ROOMS
        return *what, Field.DAY, Field.PERIOD, Field.LENGTH, Field.WEEKS, Field.WEEK_LIST

    def uses_up(self, width: int) -> Iterable[int]:
        return range(width)

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        yield row
