"""Changes that might end a shortage of rooms: another kind of room, a larger one, or one more."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, count, islice

from scheduling.core import limits
from scheduling.core.explain.fixes import AddRooms, ChangeLesson, ChangeRooms, Fix, Ladder, Rehouse, Several
from scheduling.core.load import Element, Room
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.term_weeks import EVERY_WEEK
from scheduling.core.text import gettext as _
from scheduling.core.turns import peak_loads

_RUNGS = 3
# Rooms that are taken in every cell can rarely be timetabled, so a fix aims to leave them less full.
_FILLINGS = (0.9, 0.7, 0)


def room_ladders(problem: Problem, conflict: Conflict) -> list[Ladder]:
    """What needs no new room comes first, unless it takes rooms that are kept for other lessons."""
    lessons = [problem.element[key] for key in conflict.elements]
    if not (problem.rooms or conflict.of_rooms):
        return []
    if any(each.rooms for each in lessons):
        return [_for_named_rooms(problem, conflict, [each for each in lessons if each.rooms])]
    [(kind, _n)] = Counter(each.room_kind for each in lessons).most_common(1)
    if not (kind or conflict.of_rooms):
        return []
    lack = _Lack(problem, conflict, [each for each in lessons if each.room_kind == kind])
    elsewhere = [lack.other_kinds(), lack.borrowed_rooms()]
    more: list[Ladder] = [lack.larger_rooms(), map(AddRooms, lack.new_rooms())]
    # Time may run out after the first ladder, so it must not be spent on a gym.
    return elsewhere + more if lack.has_ordinary_others() else more + elsewhere


def spare_rooms(problem: Problem, lessons: Sequence[Element], present: Sequence[str]) -> list[str]:
    """Other rooms that are large enough: first those of the same kind, then the smallest."""
    size = max(map(problem.size_of, lessons))
    kinds = {problem.room[name].kind for name in present if name in problem.room}
    rooms = [room for room in problem.rooms if room.name not in present and _holds(room, size)]
    rooms.sort(key=lambda room: (room.kind not in kinds, room.seats or 0))
    return [room.name for room in rooms[:_RUNGS]]


def misuses_rooms(problem: Problem, conflict: Conflict, fix: Fix) -> bool:
    """Whether it takes rooms that are kept for another kind of lesson, as a gym is for sport."""
    if isinstance(fix, Rehouse):
        kinds = {fix.kind}
    elif isinstance(fix, ChangeRooms):
        kinds = {room.kind for room in fix.before}
    else:
        return False
    return bool(kinds & _kept_for_others(problem, [problem.element[key] for key in conflict.elements]))


def _kept_for_others(problem: Problem, lessons: Sequence[Element]) -> set[str]:
    """The kinds of room that serve only one kind of lesson, which none of these is."""
    served = defaultdict(set)
    for each in problem.elements:
        served[_kind_of_room(problem, each)].add(each.kind)
    own = {"", *(each.kind for each in lessons)}
    return {kind for kind, uses in served.items() if kind and len(uses) == 1 and uses.isdisjoint(own)}


def _kind_of_room(problem: Problem, lesson: Element) -> str:
    return problem.room[lesson.rooms[0]].kind if lesson.rooms else lesson.room_kind


def _holds(room: Room, size: int) -> bool:
    return not room.sets and (room.seats is None or room.seats >= size)


def _for_named_rooms(problem: Problem, conflict: Conflict, lessons: list[Element]) -> Ladder:
    for lesson in sorted(lessons, key=lambda each: -each.periods)[:2]:
        for room in spare_rooms(problem, [lesson], lesson.rooms)[:2]:
            yield ChangeLesson(lesson, replace(lesson, rooms=(*lesson.rooms, room)))
    if not conflict.of_rooms:
        return
    spare = spare_rooms(problem, lessons, [name for each in lessons for name in each.rooms])
    for number in range(1, len(spare) + 1):
        yield Rehouse(tuple(lessons), rooms=tuple(spare[:number]))
    lack = _Lack(problem, conflict, lessons)
    yield from lack.larger_rooms()
    for rooms in lack.new_rooms():
        yield Several((AddRooms(rooms), Rehouse(tuple(lessons), rooms=tuple(each.name for each in rooms))))


class _Lack:
    """Lessons that ask for the same rooms, and have too few."""

    def __init__(self, problem: Problem, conflict: Conflict, lessons: list[Element]) -> None:
        self.problem, self.lessons = problem, lessons
        named = {name for each in lessons for name in each.rooms}
        self.kind = "" if named else lessons[0].room_kind
        self.own = [
            room for room in problem.rooms if (room.name in named if named else self.kind in ("", room.kind))
        ]
        self.size = max(map(problem.size_of, lessons))
        self.cells = problem.grid.size - len(problem.break_cells) or 1
        own = {each.id for each in lessons}
        self.needed = peak_loads(problem, lambda each: [""] * (each.id in own))[""]
        if conflict.cause is Cause.ROOMS and conflict.term_weeks != EVERY_WEEK:
            self.needed = min(self.needed, conflict.needed)  # It may have counted a single week.
        self.available = {Cause.ROOMS: conflict.available, Cause.NO_ROOM: 0}.get(conflict.cause, self.needed)
        each_room = self.available / len(conflict.rooms) if self.available and conflict.rooms else self.cells
        fewest = max(1, int(-((self.available - self.needed) // each_room)))
        self.numbers = range(fewest, fewest + _RUNGS)
        self.taken = peak_loads(problem, lambda each: [_kind_of_room(problem, each)])

    def other_kinds(self) -> Ladder:
        """Whole subjects move to a kind of room that has the seats and the time."""
        by_subject = defaultdict(list)
        for each in self.lessons:
            by_subject[each.subject or each.id].append(each)
        subjects = sorted(by_subject.values(), key=lambda own: max(map(self.problem.size_of, own)))
        at_once = self.needed / sum(each.periods for each in self.lessons)  # Less than 1 with term weeks.
        totals = list(accumulate(at_once * sum(each.periods for each in own) for own in subjects))
        excesses = (self.needed - self.available * filling for filling in _FILLINGS)
        for number in dict.fromkeys(1 + sum(total < excess for total in totals) for excess in excesses):
            moved = tuple(each for own in subjects[:number] for each in own)
            periods = at_once * sum(each.periods for each in moved)
            rooms = Counter(room.kind for room in self._others(max(map(self.problem.size_of, moved))))
            free = (
                kind for kind, n in rooms.items() if kind and n * self.cells >= self.taken[kind] + periods
            )
            yield from (Rehouse(moved, kind) for kind in islice(free, 2))

    def borrowed_rooms(self) -> Ladder:
        """Rooms that their own kind can do without become rooms of this kind."""
        left = Counter(room.kind for room in self.problem.rooms)
        idle = []
        for room in self._others(self.size):
            if not room.kind or (left[room.kind] - 1) * self.cells >= self.taken[room.kind]:
                left[room.kind] -= 1
                idle.append(room)
        yield from self._changed(idle, [replace(room, kind=self.kind) for room in idle])

    def larger_rooms(self) -> Ladder:
        small = [room for room in self.own if not room.sets and not _holds(room, self.size)]
        small.sort(key=lambda room: -(room.seats or 0))
        yield from self._changed(small, [replace(room, seats=self.size) for room in small])

    def new_rooms(self) -> Iterator[tuple[Room, ...]]:
        """Like the smallest of those that are large enough."""
        suitable = (room for room in self.own if _holds(room, self.size))
        like = min(suitable, key=lambda room: room.seats or 0, default=None) or Room(
            "", seats=self.size or None, general=self.problem.has_general_rooms
        )
        like = replace(like, kind=self.kind)
        for number in self.numbers:
            if len(self.problem.rooms) + number <= limits.MAX_ROOMS:
                names = (_("New room %(n)d") % {"n": n} for n in count(1))
                fresh = (name for name in names if name not in self.problem.room)
                yield tuple(replace(like, name=name) for name in islice(fresh, number))

    def has_ordinary_others(self) -> bool:
        kept = _kept_for_others(self.problem, self.lessons)
        return any(room.kind not in kept for room in self._others(self.size))

    def _others(self, size: int) -> list[Room]:
        """The rooms of other kinds that are large enough: the smallest first, and special ones last."""
        kept = _kept_for_others(self.problem, self.lessons)
        rooms = (
            room for room in self.problem.rooms if self.kind not in ("", room.kind) and _holds(room, size)
        )
        return sorted(
            rooms,
            key=lambda room: (room.kind in kept, limits.MAX_NUMBER if room.seats is None else room.seats),
        )

    def _changed(self, before: list[Room], after: list[Room]) -> Iterator[Fix]:
        return (ChangeRooms(tuple(before[:n]), tuple(after[:n])) for n in self.numbers if n <= len(before))
