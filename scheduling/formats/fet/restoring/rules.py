"""The rules and pins of a file that Setka wrote.

One whose constraints are all as they were written comes back itself. Any other gives way to what FET has.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.when import StartsIn
from scheduling.core.rules.where import InRooms
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.core.timetable import Meeting
from scheduling.formats.fet import fingerprints
from scheduling.formats.fet.constraints import ConstraintReader, constraint_nodes
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.enclosure import CYCLE, LOCK, OWN_ROOMS, PIN, RULE, TAG_ROOMS, NotCarriedError
from scheduling.formats.fet.implied_musts import without_musts_for_crowds
from scheduling.formats.fet.restoring.folding import folded
from scheduling.formats.fet.restoring.load import RestoredLoad

_TIME_LOCK, _ROOM_LOCK = "ConstraintActivityPreferredStartingTime", "ConstraintActivityPreferredRoom"


def restore_rules(load: RestoredLoad, root: Node) -> tuple[Problem, list[str]]:
    found = [
        fingerprints.of_constraint(node.tag, node.tags(), load.former) for node in constraint_nodes(root)
    ]
    edited, explained = _compare(load, set(found))
    if CYCLE in edited:
        raise NotCarriedError(_("The constraints that hold lessons to their weeks were changed."))
    reader, locks = ConstraintReader(load.week), _Locks(load)
    is_as_written = explained.issuperset(found)
    for node, fingerprint in () if is_as_written else zip(constraint_nodes(root), found, strict=True):
        if not locks.take(node, is_new=fingerprint not in explained) and fingerprint not in explained:
            reader.read(node)
    read, warnings = reader.finish()
    problem, rest = _with_rooms(load, edited, [*read, *locks.rooms_alone()])
    added = list(folded(load, rest))
    kept, dropped = _own_rules(load, edited)
    new_pins = locks.new_pins()
    pins = {pin[:2]: pin for pin in (*_own_pins(load, edited), *new_pins)}
    problem = replace(problem, rules=(*kept, *added), pins=tuple(pins.values()))
    for message, rules, among in (
        (_("These rules were changed or deleted in FET, and give way to it: %(rules)s"), dropped, load.old),
        (_("These rules were made from FET’s constraints: %(rules)s"), added, problem),
    ):
        if rules:
            warnings.append(message % {"rules": listed([each.sentence(among) for each in rules[:1000]])})
    if new_pins:
        warnings.append(_("Meetings that were locked in FET, and become pins: %(n)d.") % {"n": len(new_pins)})
    if LOCK in load.enclosure.constraints:
        warnings.append(
            _("The timetable that Setka locked in the file is not imported, apart from its pins.")
        )
    return problem, [*load.warnings, *warnings]


def _compare(load: RestoredLoad, present: set[str]) -> tuple[set[str], set[str]]:
    """What has lost a constraint, and the fingerprints of the constraints that the rest accounts for."""
    edited, explained = set(), set()
    for source, written in load.enclosure.constraints.items():
        left = [fingerprints.without(each, load.deleted) for each in written] if load.deleted else written
        # FET drops a constraint that a deleted activity leaves with nothing to say.
        lost = (now not in present and now == was for was, now in zip(written, left, strict=True))
        if source != LOCK and any(lost):
            edited.add(source)
        else:
            explained.update(left)
    return edited, explained


class _Locks:
    """The activities that must be at one time, and in one room."""

    def __init__(self, load: RestoredLoad) -> None:
        self._load = load
        self._reader = ConstraintReader(load.week)
        self._times: dict[str, StartsIn] = {}
        self._rooms: dict[str, InRooms] = {}
        self._new: set[str] = set()

    def take(self, node: Node, *, is_new: bool) -> bool:
        """Whether the constraint is a lock. One that says more, or a second one, is left to be a rule."""
        if node.tag not in (_TIME_LOCK, _ROOM_LOCK):
            return False
        rule = self._reader.rules_of(node)[0]
        [activity] = rule.scope.elements or ()
        if not (rule.must and rule.active and activity in self._load.week.element):
            return False
        if isinstance(rule, StartsIn) and len(rule.cells) == 1:
            taken = self._times.setdefault(activity, rule) is rule
        else:
            taken = isinstance(rule, InRooms) and self._rooms.setdefault(activity, rule).rooms == rule.rooms
        if taken and is_new:
            self._new.add(activity)
        return taken

    def new_pins(self) -> list[Meeting]:
        load, rooms = self._load, {key: rule.rooms[0] for key, rule in self._rooms.items()}
        return [
            Meeting(load.lesson_of[key], load.cell(min(rule.cells)), rooms.get(key, ""))
            for key, rule in self._times.items()
            if key in self._new
        ]

    def rooms_alone(self) -> list[Rule]:
        return [rule for key, rule in self._rooms.items() if key in self._new and key not in self._times]


def _with_rooms(load: RestoredLoad, edited: set[str], rules: list[Rule]) -> tuple[Problem, list[Rule]]:
    """Where the rooms that lessons ask for were edited, they no longer ask: a rule says it instead."""
    problem, kinds = load.problem, set()
    for tag, kind in load.enclosure.room_tags.items():
        if TAG_ROOMS + tag in edited:
            rooms = {room.name for room in problem.rooms if (room.kind == kind if kind else room.general)}
            own = [each for each in rules if isinstance(each, InRooms) and each.scope == Scope(tag=tag)]
            if [(set(each.rooms), each.must, each.active) for each in own] == [(rooms, True, True)]:
                rules.remove(own[0])  # Only a deleted room was taken out of it.
            elif kind:
                kinds.add(kind)
            else:
                raise NotCarriedError(_("The constraint that gives every lesson a room was changed."))
    freed = {key for old, keys in load.parts_of.items() if OWN_ROOMS + old in edited for key in keys}
    elements = tuple(
        replace(each, rooms=(), room_kind="")
        if each.id in freed or (each.room_kind in kinds and not each.rooms)
        else each
        for each in problem.elements
    )
    if changed := [new.label for old, new in zip(problem.elements, elements, strict=True) if old is not new]:
        message = _("The rooms of these lessons were changed in FET, and they lose their own: %(names)s.")
        load.warnings.append(message % {"names": listed(changed)})
    return (replace(problem, elements=elements) if changed else problem), rules


def _own_rules(load: RestoredLoad, edited: set[str]) -> tuple[list[Rule], list[Rule]]:
    """Those that stay, and those that give way."""
    old = load.old
    dropped = {number: rule for number, rule in enumerate(old.rules) if f"{RULE}{number}" in edited}
    kept = [rule for number, rule in enumerate(old.rules) if number not in dropped]
    if dropped:  # A must that came with a wish goes with it.
        implied = {*old.rules} - {*without_musts_for_crowds(old)}
        rest = replace(old, rules=tuple(kept))
        orphans = implied & {*without_musts_for_crowds(rest)}
        kept = [rule for rule in kept if rule not in orphans]
    return [_following(load, rule) for rule in kept], list(dropped.values())


def _following(load: RestoredLoad, rule: Rule) -> Rule:
    """With the names and lessons as they are now."""
    scope, known = rule.scope, load.enclosure.lessons

    def names(listed_in: str, old: Iterable[str] | None) -> tuple[str, ...] | None:
        return None if old is None else load.names(listed_in, old)

    keys = (key for old in scope.elements or () for key in (load.parts_of[old] if old in known else [old]))
    scope = replace(
        scope,
        teachers=names("teacher", scope.teachers),
        groups=names("students", scope.groups),
        rooms=names("room", scope.rooms),
        subject=load.names("subject", [scope.subject])[0],
        elements=scope.elements and tuple(keys),
    )
    rooms: dict[str, Any] = {
        name: names("room", getattr(rule, name))
        for name, parameter in rule.parameters().items()
        if parameter.type is Type.ROOMS
    }
    return replace(rule, scope=scope, **rooms)


def _own_pins(load: RestoredLoad, edited: set[str]) -> Iterator[Meeting]:
    for number, pin in enumerate(load.old.pins):
        written = load.enclosure.constraints.get(f"{PIN}{number}")
        activities = fingerprints.activities_in(written[0]) if written else []
        key = load.lesson_of.get(activities[0]) if activities else None
        if key and key in load.problem.element and f"{PIN}{number}" not in edited:
            [room], real = load.names("room", [pin.room]), load.names("room", pin.real_rooms)
            yield Meeting(key, pin.cell, room, real)
        elif not written and load.problem.element.get(pin.element) == load.old.element[pin.element]:
            yield pin  # It did not fit, so FET never saw it.
