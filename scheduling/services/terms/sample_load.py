"""An invented institute: four programmes, two years of each, three groups a year."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from django.utils.translation import gettext as _

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher, subgroup_name
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.services.terms.sample_institute import (
    COMMON,
    OVERLOAD,
    OVERLOADED,
    OVERLOADED_LESSONS,
    OWN,
    PART_TIMER,
    PROGRAMMES,
    STAFF,
)


def sample_problem() -> Problem:
    grid = Grid.of(weeks=2, days=5, periods=6)
    staff = {_(unit): _(names).split(", ") for unit, names in STAFF.items()}
    elements = _staffed(list(_lessons()), staff)
    teachers = [
        Teacher(name, unit, 28, tuple(dict.fromkeys(e.subject for e in elements if e.department == unit)))
        for unit, names in staff.items()
        for name in names
    ]
    fridays = frozenset(cell for cell in grid.cells() if cell.day == grid.days - 1)
    part_time = Closed(scope=Scope(Target.TEACHERS, teachers=(_(PART_TIMER),)), cells=fridays)
    return Problem(
        grid, elements, tuple(teachers), tuple(_groups()), tuple(_rooms()), (*DEFAULT_RULES, part_time)
    )


def _stream(programme: str, year: int) -> tuple[str, ...]:
    return tuple(f"{_(programme)}-{year}{number}" for number in (1, 2, 3))


def _groups() -> Iterator[Group]:
    for (programme, department), year in product(PROGRAMMES.items(), COMMON):
        for name, size in zip(_stream(programme, year), (26, 24, 22), strict=True):
            halves = tuple(subgroup_name(name, half) for half in "12")
            yield Group(name, size, _(department), halves)
            yield from (Group(half, size // 2, _(department)) for half in halves)


def _rooms() -> Iterator[Room]:
    main, labs, sports = _("Main"), _("Laboratories"), _("Sports centre")
    yield from (Room(_("Hall %(n)d") % {"n": n}, main, 90, _("lecture hall")) for n in range(1, 7))
    yield from (Room(f"{floor}0{n}", main, 30, _("classroom")) for floor in (1, 2, 3) for n in range(1, 7))
    yield from (Room(_("Lab %(n)d") % {"n": n}, labs, 15, _("laboratory")) for n in range(1, 13))
    yield from (Room(_("Gym %(n)d") % {"n": n}, sports, 80, _("gym")) for n in (1, 2))


def _lessons() -> Iterator[Element]:
    for (programme, home), year in product(PROGRAMMES.items(), COMMON):
        stream = _stream(programme, year)
        main, second = OWN[programme][year - 1]
        for subject, unit, lectures, practicals, labs in (
            *COMMON[year],
            (main, home, 2, 0, 2),
            (second, home, 2, 2, 0),
        ):
            course = Element("", subject=_(subject), department=_(unit))
            yield replace(course, groups=stream, kind="lecture", count=lectures, room_kind=_("lecture hall"))
            kind = "seminar" if unit == "Humanities" else "practical"
            for group in stream:
                if practicals:
                    yield replace(
                        course, groups=(group,), kind=kind, count=practicals, room_kind=_("classroom")
                    )
                for half in "12" if labs else "":
                    lab = replace(
                        course, groups=(subgroup_name(group, half),), kind="lab", room_kind=_("laboratory")
                    )
                    yield replace(lab, length=labs)
        english = Element("", subject=_("English"), kind="seminar", count=2, department=_("Humanities"))
        yield from (replace(english, groups=(group,), room_kind=_("classroom")) for group in stream)
        sport = Element("", subject=_("Physical education"), kind=_("sport"), count=2, department=_("Sport"))
        yield replace(sport, groups=stream, room_kind=_("gym"))


def _staffed(lessons: list[Element], staff: dict[str, list[str]]) -> tuple[Element, ...]:
    """Give each lesson to the least busy teacher of its department."""
    busy: Counter[str] = Counter()
    overloaded = _(OVERLOADED)
    staffed = []
    for number, lesson in enumerate(lessons, 1):
        if (
            lesson.subject == _(OVERLOAD)
            and lesson.kind == "practical"
            and busy[overloaded] < OVERLOADED_LESSONS
        ):
            teacher = overloaded
        else:
            teacher = min(
                (name for name in staff[lesson.department] if name != overloaded), key=busy.__getitem__
            )
        busy[teacher] += lesson.periods
        staffed.append(replace(lesson, id=str(number), teachers=(teacher,)))
    return tuple(staffed)
