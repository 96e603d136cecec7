"""One week as it is really held, as a small problem that the core can judge."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from scheduling.core.adjusting.judging import Judgement, judge
from scheduling.core.adjusting.neighbourhood import Neighbourhood
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.where import EnoughSeats, HomeRooms, InRooms
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.holdings import Holding, Occurrence, people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.openings.load_today import LoadToday
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.published.openings.small_problems import (
    covering_twins,
    element_of,
    names_in_load,
    small_problem,
    with_own_ids,
)

_TIMELESS = (InRooms, HomeRooms, EnoughSeats)


class RuleWeek(NamedTuple):
    """The dates that rules see as one week. A make-up day stands for the day whose lessons it has."""

    week: int | None
    """Of the cycle. None for a date that the grid lacks, which is judged alone, by the rules on rooms."""
    days: tuple[tuple[date, int], ...]


class WeekJudgement(NamedTuple):
    problem: Problem
    shifts: Sequence[Shift]
    judgement: Judgement
    new_windows: int


class WeekJudge:
    """Judges changes of one occurrence. It keeps the problems that it has made, since most serve again."""

    def __init__(self, diaries: Diaries, load: LoadToday, occurrence: Occurrence) -> None:
        self._diaries, self._load, self._occurrence = diaries, load, occurrence
        self._published = diaries.published
        self._near: dict[object, tuple[Neighbourhood, Element | None, Meeting | None]] = {}
        self._weeks: dict[date, RuleWeek] = {}
        self._periods: dict[object, Renumbering] = {}

    def week_of(self, on: date) -> RuleWeek:
        if on not in self._weeks:
            self._weeks[on] = self._find_week(on)
        return self._weeks[on]

    def _find_week(self, on: date) -> RuleWeek:
        version, grid = self._published.succession.nearest(on), self._load.problem.grid
        dates, days = version.dates, Renumbering.between(version.timetable, self._load.term).days
        own = dates and (dates.taught_on(on) or dates.usual_day(on))
        if not dates or not own or own.week >= grid.weeks or days[own.day] >= grid.days:
            return RuleWeek(None, ((on, 0),))
        by_day = {
            days[day]: each for day in days for each in dates.held_on(own.week, day, 1 << own.term_week)
        } | {days[own.day]: on}
        return RuleWeek(
            own.week, tuple(sorted((each, day) for day, each in by_day.items() if day < grid.days))
        )

    def judged(self, week: RuleWeek, arriving: Occurrence | None) -> WeekJudgement:
        """The week without the occurrence as it is now, and with the one that arrives."""
        key = week, arriving and self._likeness(arriving.holding)
        if key not in self._near:
            self._near[key] = self._neighbourhood(week, arriving)
        near, element, leaving = self._near[key]
        shifts = [Shift(leaving.element, (leaving,), ())] if leaving else []
        if element and arriving:
            shifts.append(Shift(element.id, (), (self._meeting(week, element.id, arriving),)))
        judgement = judge(near, shifts)
        windows = (
            judgement.after.group_windows - near.verdict_before(shifts).group_windows
            if judgement.after
            else 0
        )
        return WeekJudgement(near.problem, shifts, judgement, windows)

    def has_nothing_to_judge(self, arriving: Occurrence) -> bool:
        """No rule bears on it, and it keeps its room or gets one that seats it."""
        now, problem = self._occurrence, self._load.problem
        if self._rules_on([now, arriving]):
            return False
        if arriving.holding.room == now.holding.room:
            return True
        element, room = (
            problem.element.get(now.holding.lesson.key),
            problem.room.get(self._rooms(arriving.holding)[0]),
        )
        return bool(element and room and (room.seats is None or room.seats >= problem.size_of(element)))

    def _rules_on(self, own: Sequence[Occurrence]) -> list[Rule]:
        elements = (element_of(self._load, each.holding) for each in own)
        rules = self._load.rules_near(elements, (name for each in own for name in self._rooms(each.holding)))
        return [rule for rule in rules if rule.must or self._diaries.heeds_wishes]

    def _likeness(self, holding: Holding) -> object:
        """One problem serves for all the other rooms that have no rules of their own."""
        is_elsewhere = holding.room != self._occurrence.holding.room
        rules = self._load.rules_near((), self._rooms(holding))
        return tuple(holding.teachers), is_elsewhere, tuple(map(id, rules))

    def _neighbourhood(
        self, week: RuleWeek, arriving: Occurrence | None
    ) -> tuple[Neighbourhood, Element | None, Meeting | None]:
        load, now = self._load, self._occurrence
        own = [each for each in (now, arriving) if each]
        own_elements = [element_of(load, each.holding) for each in own]
        rules = self._rules_on(own)
        if week.week is None:
            rules = [rule for rule in rules if isinstance(rule, _TIMELESS)]
        is_here = (
            now.holding.is_held
            and now.on in dict(week.days)
            and bool(now.holding.meeting or now.holding.alterations[0].pk)
        )
        held = [now] * is_here + self._others(week, own, load.tied_to(own_elements[0].id, rules))
        elements = [element_of(load, each.holding) for each in held]
        distinct = with_own_ids([*own_elements, *elements])
        meetings = [
            self._meeting(week, distinct[one].id, each) for one, each in zip(elements, held, strict=True)
        ]
        counts = Counter(each.element for each in meetings)
        if arriving:
            counts[distinct[own_elements[-1]].id] += not is_here or own_elements[0] != own_elements[-1]
        rooms = {name for each in (*own, *held) for name in self._rooms(each.holding)}
        if arriving and arriving.holding.room != now.holding.room:
            rooms |= load.problem.room.keys()
        counted = [replace(each, count=max(1, counts[each.id])) for each in distinct.values()]
        problem = small_problem(load, counted, rooms, covering_twins(rules, distinct))
        if week.week is None:
            problem = replace(
                problem, grid=replace((arriving or now).holding.version.grid, weekly_lessons_keep_cell=False)
            )
        arrives = distinct[own_elements[-1]] if arriving else None
        return Neighbourhood(problem, tuple(meetings)), arrives, meetings[0] if is_here else None

    def _others(self, week: RuleWeek, own: Sequence[Occurrence], tied: set[str]) -> list[Occurrence]:
        """What its teachers and students have that week, and the lessons that are tied to it."""
        people = {
            who
            for each in own
            for who in people_at(each.holding, self._published.names)
            if who[0] != Role.ROOM
        }
        found = {
            (on, each.identity, each.period): Occurrence(on, each)
            for who in sorted(people | set(self._someone_at(tied)))
            for on, _day in week.days
            for each in self._diaries.held_by(who, on)
            if who in people or each.lesson.key in tied
        }
        now = self._occurrence
        if now.holding.is_held:
            found.pop((now.on, now.holding.identity, now.holding.period), None)
        return list(found.values())

    def _someone_at(self, keys: Iterable[str]) -> Iterator[Who]:
        index = self._occurrence.holding.version
        for meeting in (each for key in keys for each in index.of_lesson.get(key, ())):
            yield from sorted(people_at(Holding.planned(index, meeting), self._published.names))[:1]

    def _meeting(self, week: RuleWeek, key: str, occurrence: Occurrence) -> Meeting:
        on, holding = occurrence
        if (version := holding.version) not in self._periods:
            self._periods[version] = Renumbering.between(version.timetable, self._load.term)
        period = holding.period if week.week is None else self._periods[version].periods[holding.period]
        room, *real = self._rooms(holding) or [""]
        return Meeting(key, Cell(week.week or 0, dict(week.days)[on], period), room, tuple(real))

    def _rooms(self, holding: Holding) -> list[str]:
        return names_in_load(
            self._load, holding, Role.ROOM, filter(None, [holding.room, *holding.real_rooms])
        )
