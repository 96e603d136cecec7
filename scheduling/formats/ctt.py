"""ITC-2007 track 3 (`.ctt`). A curriculum is a group, and a course in several of them is a stream."""

from collections import defaultdict
from collections.abc import Container
from typing import NamedTuple

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.day_shape import NoIsolated
from scheduling.core.rules.lesson_sets import SpreadOverDays
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import EnoughSeats, MaxRooms
from scheduling.core.text import gettext as _

# Each section, and the header field that says how many rows it has.
_SECTIONS = {
    "COURSES": "Courses",
    "ROOMS": "Rooms",
    "CURRICULA": "Curricula",
    "UNAVAILABILITY_CONSTRAINTS": "Constraints",
}
# The competition's weights.
_MISSING_SEAT, _MISSING_DAY, _ISOLATED_LECTURE, _EXTRA_ROOM = 1, 5, 2, 1


class _Line(NamedTuple):
    line: int
    words: list[str]

    def refuse(self, message: str, **words: object) -> InputError:
        return InputError(message % words, line=self.line)

    def require_width(self, width: int) -> None:
        if len(self.words) != width:
            message = _("The number of fields is %(n)d, and should be %(width)d.")
            raise self.refuse(message, n=len(self.words), width=width)

    def number(self, position: int, least: int = 0, most: int = limits.MAX_NUMBER) -> int:
        word = self.words[position] if position < len(self.words) else ""
        if not (word.isdecimal() and len(word) < 20 and least <= int(word) <= most):
            message = _("“%(text).20s” should be a whole number from %(least)d to %(most)d.")
            raise self.refuse(message, text=word, least=least, most=most)
        return int(word)

    def course(self, name: str, courses: Container[str]) -> str:
        if name not in courses:
            raise self.refuse(_("There is no course called “%(name)s”."), name=name)
        return name


def read_ctt(text: str) -> Problem:
    header, sections = _split(text)
    days = _field(header, "Days").number(1, 1, limits.MAX_DAYS)
    grid = Grid.of(1, days, _field(header, "Periods_per_day").number(1, 1, limits.MAX_PERIODS))
    courses = _by_name(sections["COURSES"], width=5)
    curricula = _by_name(sections["CURRICULA"])
    attending = defaultdict(list)
    for name, row in curricula.items():
        row.require_width(2 + row.number(1))
        for course in dict.fromkeys(row.words[2:]):
            attending[row.course(course, courses)].append(name)
    return Problem(
        grid,
        elements=tuple(
            Element(name, (row.words[1],), tuple(attending[name]), name, count=count, size=row.number(4))
            for name, row in courses.items()
            if (count := row.number(2))
        ),
        teachers=tuple(map(Teacher, dict.fromkeys(row.words[1] for row in courses.values()))),
        groups=tuple(map(Group, curricula)),
        rooms=tuple(
            Room(name, seats=row.number(1)) for name, row in _by_name(sections["ROOMS"], width=2).items()
        ),
        rules=(*_closed_cells(grid, courses, sections["UNAVAILABILITY_CONSTRAINTS"]), *_costs(courses)),
        name=" ".join(header["name"].words[1:]) if "name" in header else "",
    )


def _split(text: str) -> tuple[dict[str, _Line], dict[str, list[_Line]]]:
    header: dict[str, _Line] = {}
    sections: dict[str, list[_Line]] = {name: [] for name in _SECTIONS}
    section = None
    for number, line in enumerate(text.splitlines(), 1):
        title = line.strip().rstrip(":").upper()
        if title == "END.":
            break
        if title in sections:
            section = sections[title]
        elif title and section is not None:
            section.append(_Line(number, line.split()))
        elif title:
            field, colon, value = line.partition(":")
            if not colon:
                message = _("“%(text).60s” is not a line of an ITC-2007 header, such as “Days: 5”.")
                raise InputError(message % {"text": line.strip()}, line=number)
            header[field.strip().lower()] = _Line(number, [field, *value.split()])
    for title, field in _SECTIONS.items():
        if (promised := _field(header, field).number(1)) != len(sections[title]):
            message = _("The header says “%(field)s: %(promised)d”, but the file lists %(n)d.")
            raise _field(header, field).refuse(
                message, field=field, promised=promised, n=len(sections[title])
            )
    return header, sections


def _field(header: dict[str, _Line], name: str) -> _Line:
    if name.lower() not in header:
        raise InputError(_("The header has no “%(name)s:” line, which ITC-2007 files need.") % {"name": name})
    return header[name.lower()]


def _by_name(rows: list[_Line], width: int | None = None) -> dict[str, _Line]:
    found: dict[str, _Line] = {}
    for row in rows:
        if width:
            row.require_width(width)
        if (first := found.setdefault(row.words[0], row)) is not row:
            raise row.refuse(_("“%(name)s” is already on line %(n)d."), name=row.words[0], n=first.line)
    return found


def _closed_cells(grid: Grid, courses: Container[str], rows: list[_Line]) -> list[Rule]:
    closed = defaultdict(set)
    for row in rows:
        row.require_width(3)
        cell = Cell(0, row.number(1, most=grid.days - 1), row.number(2, most=grid.periods - 1))
        closed[row.course(row.words[0], courses)].add(cell)
    return [Closed(scope=Scope(elements=(name,)), cells=frozenset(cells)) for name, cells in closed.items()]


def _costs(courses: dict[str, _Line]) -> list[Rule]:
    by_days = defaultdict(list)
    for name, row in courses.items():
        by_days[row.number(3)].append(name)
    return [
        EnoughSeats(weight=_MISSING_SEAT),
        *(
            SpreadOverDays(scope=Scope(elements=tuple(names)), each=True, least=days, weight=_MISSING_DAY)
            for days, names in sorted(by_days.items())
            if days > 1
        ),
        NoIsolated(scope=Scope(Target.GROUPS), weight=_ISOLATED_LECTURE),
        MaxRooms(each=True, weight=_EXTRA_ROOM),
    ]
