"""Read the neighbourhood of a few lessons by index, so that the size of the term does not matter."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import Any

from django.db.models import Count

from scheduling.core import rules
from scheduling.core.adjusting.neighbourhood import Neighbourhood, mask_of
from scheduling.core.grid import Cell
from scheduling.core.load import Element, virtual_rooms_of
from scheduling.core.problem import Problem
from scheduling.core.rules.lesson_ties import EdgeOfDay
from scheduling.models import Meeting, Timetable
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.bridge.timetable_reader import PLACE, core_meeting, judged_grid
from scheduling.services.versions.adjusting.nearby import NearbyFinder


class DraftSource:
    """A core `Source` over a draft that is up to date. It remembers, so use it within one lock."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._load, self._nearby = LoadReader(timetable.term), NearbyFinder(timetable)
        self._grid = judged_grid(timetable)
        self._found: dict[tuple[frozenset[str], frozenset[str]], Neighbourhood] = {}

    def near(self, keys: Collection[str], rooms: Collection[str] = ()) -> Neighbourhood:
        asked = frozenset(keys), frozenset(rooms)
        if asked not in self._found:
            self._found[asked] = self._read(*asked)
        return self._found[asked]

    def taken(self, rooms: Collection[str]) -> dict[str, int]:
        """A virtual room is never full itself: it holds as many lessons as its real ones can."""
        masks = dict.fromkeys(rooms, 0)
        real = masks.keys() - {room.name for room in self._load.rooms if room.sets}
        fields = "week", "day", "period", "lesson__length", "lesson__term_weeks", "lesson__groups"
        rows = list(self._held_in(real, *fields))
        groups = self._load.groups_alone(
            {name for *_, names in rows for name in names} if self._groups_stop else ()
        )
        for name, week, day, period, length, listed, names in rows:
            lesson = Element("", groups=names if self._groups_stop else (), term_weeks=listed)
            term_weeks = groups.shared_term_weeks(lesson) & groups.term_weeks_on[week]
            masks[name] |= mask_of(self._grid, Cell(week, day, period), length, term_weeks)
        return masks

    @cached_property
    def _groups_stop(self) -> bool:
        """Whether any group lists its term weeks. If none does, a room's lessons need no groups read."""
        return self._timetable.term.groups.exclude(term_weeks=[]).exists()

    @cached_property
    def room_use(self) -> dict[str, int]:
        meetings = Meeting.objects.filter(timetable=self._timetable)
        return dict(meetings.values_list("room").annotate(Count("pk")))

    def _held_in(self, rooms: Collection[str], *fields: str) -> Iterator[tuple[Any, ...]]:
        """For each meeting in one of the rooms, or in a virtual room that takes it: the room and `fields`."""
        if not rooms:
            return
        meetings = Meeting.objects.filter(timetable=self._timetable).placed()
        yield from meetings.filter(room__in=rooms).values_list("room", *fields)
        taken_by = virtual_rooms_of(self._load.rooms)
        virtual = {each for name in rooms for each in taken_by[name]}
        for real, *values in meetings.filter(room__in=virtual).values_list("real_rooms", *fields):
            yield from ((name, *values) for name in real if name in rooms)

    def _read(self, around: frozenset[str], rooms: frozenset[str]) -> Neighbourhood:
        keys = self._nearby.sharing_people(around) | around
        keys |= {key for _room, key in self._held_in(rooms, "lesson__key")}
        problem = self._load.some_lessons(keys)
        problem = replace(problem, grid=self._grid, rules=self._nearby.rules_near(problem))
        if joined := set(chain.from_iterable(self._joined(problem, around))) - keys:
            keys |= joined
            problem = replace(self._load.some_lessons(keys), grid=self._grid, rules=problem.rules)
        stored = Meeting.objects.filter(lesson__timetable=self._timetable, lesson__key__in=keys).placed()
        values = stored.values_list("pinned", "lesson__key", *PLACE)
        rows = [(core_meeting(*row), pinned) for pinned, *row in values]
        pinned = frozenset(meeting for meeting, is_pinned in rows if is_pinned)
        return Neighbourhood(problem, tuple(sorted(meeting for meeting, _ in rows)), pinned)

    def _joined(self, problem: Problem, around: frozenset[str]) -> Iterator[set[str]]:
        """The lessons that share nobody with those around, but that a rule judges together with them."""
        rule: rules.Rule
        for rule in problem.rules_in_force:
            if rule.joins_lessons and not rule.reach(problem).isdisjoint(around):
                if isinstance(rule, EdgeOfDay):
                    yield self._nearby.sharing_people(rule.scope.ids(problem))
                else:
                    yield self._nearby.within(rule.scope)
