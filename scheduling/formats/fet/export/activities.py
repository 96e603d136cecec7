"""Split lessons into FET's activities, which meet once each, in a week as long as the cycle."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from scheduling.core.faults import misfits, unpaired
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules.layout import Layout
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting, Timetable

MAX_ID = 2**31 - 1


@dataclass(slots=True)
class Activity:
    id: str
    element: Element
    weeks: tuple[int, ...]
    """The weeks of the cycle that it may use."""
    repeats: "Activity | None" = None
    """The same weekly or fortnightly lesson, the time before."""
    weeks_later: int = 0
    """Than the one that it repeats."""
    meeting: Meeting | None = None
    """Where it is locked, in the long week."""
    pin: int | None = None
    """The place of its pin among the problem's."""


@dataclass
class ActivityPlan:
    source: Problem
    grid: Grid
    activities: Mapping[str, Sequence[Activity]]
    """For the id of each element, active or not."""
    losses: list[str] = field(default_factory=list)
    week_tags: dict[str, tuple[int, ...]] = field(default_factory=dict)
    room_tags: dict[str, str] = field(default_factory=dict)
    """The tags that were made up for kinds of room, each with its kind."""

    def cells(self, cells: Iterable[Cell]) -> frozenset[Cell]:
        return frozenset(_in_long_week(self.source.grid, cell) for cell in cells if cell in self.source.grid)

    def ids(self, keys: Iterable[str]) -> tuple[str, ...]:
        return tuple(activity.id for key in keys for activity in self.activities.get(key, ()))


def plan_activities(problem: Problem, timetable: Timetable, all_pins: Sequence[Meeting] = ()) -> ActivityPlan:
    """A pin is known by its place among `all_pins`, where the problem has only some of the term's."""
    elements = problem.elements + problem.inactive_elements
    keep_ids = all(each.count == 1 and _is_fet_id(each.id) for each in elements)
    numbers, held = count(1), Layout(problem, timetable.meetings).of_element
    activities = {
        each.id: _split(
            problem,
            each,
            [each.id] if keep_ids else [str(next(numbers)) for _n in range(each.count)],
            held[each.id],
        )
        for each in elements
    }
    plan = ActivityPlan(problem, _long_week(problem.grid), activities)
    _lock(plan, timetable, all_pins or problem.pins)
    return plan


def _is_fet_id(key: str) -> bool:
    return key.isascii() and key.isdigit() and key[0] != "0" and len(key) <= 10 and int(key) <= MAX_ID


def _long_week(grid: Grid) -> Grid:
    days = [
        grid.name_day(week, day, as_stored=True) for week in range(grid.weeks) for day in range(grid.days)
    ]
    return Grid(1, _distinct(days), _distinct(grid.period_names))


def _distinct(names: Sequence[str]) -> tuple[str, ...]:
    """FET refers to days and hours by name."""
    if len(set(names)) == len(names) and all(names):
        return tuple(names)
    return tuple(f"{number}. {name}".strip() for number, name in enumerate(names, 1))


def _in_long_week(grid: Grid, cell: Cell) -> Cell:
    return Cell(0, cell.week * grid.days + cell.day, cell.period)


def _split(problem: Problem, element: Element, ids: list[str], held: Sequence[Meeting]) -> list[Activity]:
    """The weekly lessons come first, each with an activity for every week."""
    weeks = tuple(sorted(problem.weeks_of(element)))
    weekly = problem.weekly_count(element) * len(weeks)
    activities = [Activity(key, element, weeks) for key in ids]
    for number, activity in enumerate(activities[:weekly]):
        activity.weeks = (weeks[number % len(weeks)],)
        if number % len(weeks):
            activity.repeats = before = activities[number - 1]
            activity.weeks_later = activity.weeks[0] - before.weeks[0]
    # A timetable that holds a fortnightly lesson in two cells is locked as it is.
    if problem.has_fortnightly(element) and not unpaired(held):
        activities[-1].repeats, activities[-1].weeks_later = activities[-2], 2
    return activities


def _lock(plan: ActivityPlan, timetable: Timetable, all_pins: Sequence[Meeting]) -> None:
    problem = plan.source
    held: dict[str, dict[Cell, Meeting]] = defaultdict(dict)
    left_out = misfits(problem, [*timetable.meetings, *problem.pins])
    for meeting in timetable.meetings:
        if meeting not in left_out:
            held[meeting.element][meeting.cell] = meeting
    for pin in problem.pins:
        if pin not in left_out and len(held[pin.element]) < problem.element[pin.element].count:
            held[pin.element].setdefault(pin.cell, pin)
    pinned = {pin[:2]: number for number, pin in enumerate(all_pins)}
    unlocked = len(left_out)
    for key, meetings in held.items():
        for meeting in _weekly_first(meetings):
            if activity := _free_activity(plan.activities[key], meeting, meetings, problem.grid):
                activity.meeting = meeting._replace(
                    element=activity.id, cell=_in_long_week(problem.grid, meeting.cell)
                )
                activity.pin = pinned.get(meeting[:2])
            else:
                unlocked += 1
    if unlocked:
        plan.losses.append(
            _("Meetings that do not fit the load, and are not locked: %(n)d.") % {"n": unlocked}
        )


def _weekly_first(meetings: Mapping[Cell, Meeting]) -> list[Meeting]:
    times = [cell[1:] for cell in meetings]
    return sorted(meetings.values(), key=lambda each: (-times.count(each.cell[1:]), each.cell[1:], each.cell))


def _free_activity(
    activities: Sequence[Activity], meeting: Meeting, meetings: Mapping[Cell, Meeting], grid: Grid
) -> Activity | None:
    """A weekly lesson's activity for a meeting that recurs, and a single lesson's for one that does not."""
    week, day, period = meeting.cell
    recurs = sum(cell[1:] == (day, period) for cell in meetings) > 1
    chains: list[list[Activity]] = []
    for activity in activities:
        if activity.repeats:
            chains[-1].append(activity)
        else:
            chains.append([activity])

    def fits(chain: list[Activity]) -> bool:
        cells = (each.meeting.cell for each in chain if each.meeting)
        return all((cell.day % grid.days, cell.period) == (day, period) for cell in cells)

    ordered = filter(fits, chains if recurs else sorted(chains, key=len))
    return next(
        (each for chain in ordered for each in chain if not each.meeting and week in each.weeks), None
    )


def as_element(activity: Activity, series: str) -> Element:
    """FET knows no kinds of lesson, so the kind becomes a tag."""
    element = activity.element
    return replace(
        element,
        id=activity.id,
        subject=element.subject or _("Lesson"),
        tags=tuple(dict.fromkeys(filter(None, (element.kind, *element.tags)))),
        kind="",
        count=1,
        weeks=(),
        rooms=(),
        room_kind="",
        series=series,
    )
