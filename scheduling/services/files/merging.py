"""Update a term's problem from a load table, keeping all that a table cannot say."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import TypeVar

from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.pairing import paired
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table.fields import Field
from scheduling.services.bridge.load_writer import highest_key

Named = TypeVar("Named", Teacher, Group)
Likeness = Callable[[Element], Hashable]

# Ever looser senses in which a row of the file is a lesson that the term has already.
LIKENESSES: tuple[Likeness, ...] = (
    lambda e: (e.id, e.teachers, e.groups, e.subject, e.kind, e.count, e.length, e.weeks),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind, e.count, e.length, e.weeks),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind),
    lambda e: e.subject and (frozenset(e.groups), e.subject, e.kind),
    lambda e: not e.id.isdecimal() and e.id,  # A number may be only the row's place in the file.
)
# A number in an id column is trusted, unless nothing else is left of the lesson that had it.
BY_OWN_ID: tuple[Likeness, ...] = (
    lambda e: e.subject and (e.id, e.subject),
    lambda e: e.groups and (e.id, frozenset(e.groups)),
    lambda e: e.teachers and (e.id, frozenset(e.teachers)),
)
# These columns are named as the element's fields are.
DETAILS = (Field.ROOMS, Field.ROOM_KIND, Field.TAGS, Field.SERIES, Field.DEPARTMENT, Field.SIZE)


def merge_load(current: Problem, load: Problem, last_key: int = 0, columns: Collection[str] = ()) -> Problem:
    """The lessons are the file's, in its order. All that it has no column for stays the term's."""
    incoming = load.elements + load.inactive_elements
    old = current.elements + current.inactive_elements
    likenesses = LIKENESSES + (BY_OWN_ID if Field.ID in columns else ())
    matched = paired(
        ((like(e) or None for e in incoming), (like(e) or None for e in old)) for like in likenesses
    )
    used = {each.id for each in old}
    fresh = map(str, count(highest_key((each.id for each in (*old, *incoming)), last_key) + 1))
    merged = []
    for index, each in enumerate(incoming):
        if index in matched:
            merged.append(_updated(old[matched[index]], each, columns, load))
        elif each.id in used or 0 < highest_key([each.id], 0) <= last_key:
            merged.append(replace(each, id=next(fresh)))  # No id is given out twice.
        else:
            merged.append(each)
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


def with_pins_of(current: Problem, whole: Problem) -> Problem:
    """For a file that brings its own grid and rules: on the same grid, unchanged lessons keep their pins."""
    if whole.grid != current.grid:
        return whole
    pins = tuple(
        pin
        for pin in current.pins
        if whole.element.get(pin.element) == current.element[pin.element]
        and all(whole.room.get(name) == current.room[name] for name in pin.rooms_taken)
    )
    return replace(whole, pins=pins) if pins else whole


def _updated(old: Element, new: Element, columns: Collection[str], load: Problem) -> Element:
    if old == new:
        return old
    kept = {name.value: getattr(new, name) or getattr(old, name) for name in DETAILS if name not in columns}
    if old.size == load.size_of(new):
        kept["size"] = old.size
    # The office may have joined the file's single periods into longer lessons, or chosen their weeks.
    if Field.LENGTH not in columns and new.count in (old.count, old.periods):
        kept |= {"count": old.count, "length": old.length}
    if Field.WEEKS not in columns and kept.get("count", new.count) == old.count:
        kept["weeks"] = old.weeks
    return replace(new, id=old.id, **kept)


def _in_order_of(current: Mapping[str, Named], merged: Mapping[str, Named]) -> tuple[Named, ...]:
    """A new order alone would put the term's timetables out of date."""
    return tuple(merged[name] for name in {**current, **merged} if name in merged)


def _teachers(current: Problem, load: Problem) -> tuple[Teacher, ...]:
    """Those who leave the load are dropped, unless the office has entered something about them."""
    merged = {new.name: current.teacher.get(new.name, new) for new in load.teachers}
    busy = {name for each in current.elements + current.inactive_elements for name in each.teachers}
    ruled = {name for rule in current.rules for name in rule.scope.teachers or ()}
    for old in current.teachers:
        if old.name not in busy or old.name in ruled or old.subjects or old.limit is not None:
            merged.setdefault(old.name, old)
    return _in_order_of(current.teacher, merged)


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
        # The file speaks for the subgroups that it names. Those of a split with no lessons yet stay parts.
        own_parts = (
            part for part in old.parts if not (part in load.group and part.startswith(f"{new.name}/"))
        )
        parts = (part for part in (*new.parts, *own_parts) if part not in left)
        merged[new.name] = Group(
            new.name, new.size or old.size, new.department or old.department, tuple(dict.fromkeys(parts))
        )
    return _in_order_of(current.group, merged)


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
