"""Update a term's problem from a load table, keeping all that a table cannot say."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.timetable import Meeting
from scheduling.services.storing import highest_key

# Ever looser senses in which a row of the file is a lesson that the term has already.
LIKENESSES: tuple[Callable[[Element], Hashable], ...] = (
    lambda e: (e.id, e.teachers, e.groups, e.subject, e.kind, e.count, e.length, e.weeks),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind, e.count, e.length, e.weeks),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind),
    lambda e: e.subject and (frozenset(e.groups), e.subject, e.kind),
    lambda e: not e.id.isdecimal() and e.id,  # A number may be only the row's place in the file.
)


def merge_load(current: Problem, load: Problem, last_key: int = 0) -> Problem:
    """The lessons are the file's. The grid, rules, pins, rooms and teachers' details stay the term's."""
    incoming = load.elements + load.inactive_elements
    merged = _identify(current.elements + current.inactive_elements, incoming, last_key)
    elements = tuple(merged[: len(load.elements)])
    keys = {each.id for each in merged}
    return replace(
        current,
        elements=elements,
        inactive_elements=tuple(merged[len(elements) :]),
        teachers=_teachers(current, load),
        groups=_groups(current, load),
        rooms=_rooms(current, load),
        rules=tuple(_without_lost_elements(rule, keys) for rule in current.rules),
        pins=tuple(_fitting_pins(current.pins, elements)),
    )


def _identify(old: Sequence[Element], new: Sequence[Element], last_key: int) -> list[Element]:
    """Give each new element the id of the old one that it stands for, or else one never used before."""
    matched: dict[int, Element] = {}
    unclaimed = {each.id: each for each in old}
    for likeness in LIKENESSES:
        alike: dict[Hashable, deque[Element]] = defaultdict(deque)
        for each in unclaimed.values():
            alike[likeness(each)].append(each)
        for index, each in enumerate(new):
            if index not in matched and (key := likeness(each)) and alike.get(key):
                matched[index] = unclaimed.pop(alike[key].popleft().id)

    used = {each.id for each in old}
    fresh = map(str, count(highest_key((each.id for each in (*old, *new)), last_key) + 1))
    identified = []
    for index, each in enumerate(new):
        if earlier := matched.get(index):
            kept = {
                name: getattr(each, name) or getattr(earlier, name)
                for name in ("tags", "room_kind", "series")
            }
            identified.append(replace(each, id=earlier.id, **kept))
        elif each.id in used or 0 < highest_key([each.id], 0) <= last_key:
            identified.append(replace(each, id=next(fresh)))
        else:
            identified.append(each)
    return identified


def _teachers(current: Problem, load: Problem) -> tuple[Teacher, ...]:
    """Those who leave the load are dropped, unless the office has entered something about them."""
    merged = {}
    for new in load.teachers:
        old = current.teacher.get(new.name, new)
        merged[new.name] = replace(old, department=new.department or old.department)
    busy = {name for each in current.elements + current.inactive_elements for name in each.teachers}
    ruled = {name for rule in current.rules for name in rule.scope.teachers or ()}
    for old in current.teachers:
        if old.name not in busy or old.name in ruled or old.subjects or old.limit is not None:
            merged.setdefault(old.name, old)
    return tuple(merged.values())


def _groups(current: Problem, load: Problem) -> tuple[Group, ...]:
    busy = {name for each in current.elements + current.inactive_elements for name in each.groups}
    ruled = {name for rule in current.rules for name in rule.scope.groups or ()}
    left = {name for name in busy - ruled if name not in load.group and not current.group[name].parts}
    left |= {
        old.name
        for old in current.groups
        if old.parts and old.name not in ruled and old.name not in load.group
        if left.issuperset(current.smallest_parts[old.name])
    }
    merged = {}
    for new in (
        *load.groups,
        *(old for old in current.groups if old.name not in left and old.name not in load.group),
    ):
        old = current.group.get(new.name, new)
        own_parts = (part for part in old.parts if part not in left and not part.startswith(f"{new.name}/"))
        parts = (part for part in (*new.parts, *own_parts) if part not in left)
        merged[new.name] = Group(
            new.name, new.size or old.size, new.department or old.department, tuple(dict.fromkeys(parts))
        )
    return tuple(merged.values())


def _rooms(current: Problem, load: Problem) -> tuple[Room, ...]:
    return current.rooms + tuple(room for room in load.rooms if room.name not in current.room)


def _without_lost_elements(rule: Rule, keys: set[str]) -> Rule:
    named = rule.scope.elements
    if named is None or keys.issuperset(named):
        return rule
    return replace(rule, scope=replace(rule.scope, elements=tuple(key for key in named if key in keys)))


def _fitting_pins(pins: Sequence[Meeting], elements: Sequence[Element]) -> Iterator[Meeting]:
    room_for = Counter({each.id: each.count for each in elements})
    for pin in pins:
        if room_for[pin.element] > 0:
            room_for[pin.element] -= 1
            yield pin
