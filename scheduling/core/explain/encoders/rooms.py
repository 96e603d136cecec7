"""Encoders for the rules about rooms. They see only the lessons whose rooms the model chooses."""

from collections import defaultdict

from ortools.sat.python.cp_model import IntVar

from scheduling.core.explain.encoders.registry import Clause, encodes
from scheduling.core.explain.model import PartModel, Stay
from scheduling.core.rules import walking, where


def _stays(model: PartModel, clause: Clause) -> list[Stay]:
    return [stay for each in clause.lessons for stay in model.stays.get(each.id, ())]


def _whereabouts(model: PartModel, rule: walking.WalkingRule, clause: Clause) -> list[dict[str, IntVar]]:
    """For each cell, whether the person is in each room or building."""
    found: list[dict[str, list[IntVar]]] = [defaultdict(list) for _cell in range(model.grid.size)]
    for stay in _stays(model, clause):
        if place := model.problem.room[stay.room].building if rule.between == "buildings" else stay.room:
            for cell in range(stay.start, stay.start + stay.element.length):
                found[cell][place].append(stay.chosen)
    return [{place: model.any_of(stays) for place, stays in places.items()} for places in found]


@encodes(where.RoomClosed)
def _room_closed(model: PartModel, rule: where.RoomClosed, clause: Clause) -> None:
    covered = {each.id for each in clause.lessons}
    closed = {model.grid.index(cell) for cell in rule.cells if cell in model.grid}
    model.forbid(
        stay.chosen
        for stay in model.all_stays()
        if (rule.scope.rooms is None or stay.room in rule.scope.rooms)
        and stay.element.id in covered
        and not closed.isdisjoint(range(stay.start, stay.start + stay.element.length))
    )


@encodes(where.MaxRooms)
def _max_rooms(model: PartModel, rule: where.MaxRooms, clause: Clause) -> None:
    by_room = defaultdict(list)
    for stay in _stays(model, clause):
        by_room[stay.room].append(stay.chosen)
    model.sat.add(sum(map(model.any_of, by_room.values())) <= rule.most)


@encodes(where.SameRoomIfConsecutive)
def _same_room_if_consecutive(model: PartModel, rule: where.SameRoomIfConsecutive, clause: Clause) -> None:
    starting = defaultdict(list)
    for stay in _stays(model, clause):
        starting[stay.start].append(stay)
    for stay in _stays(model, clause):
        if (end := stay.start + stay.element.length) < model.end_of_day(stay.start):
            model.forbid((then.chosen for then in starting[end] if then.room != stay.room), given=stay.chosen)


@encodes(walking.TimeToWalk)
def _time_to_walk(model: PartModel, rule: walking.TimeToWalk, clause: Clause) -> None:
    places = _whereabouts(model, rule, clause)
    for cell, now in enumerate(places):
        soon = places[cell + 1 : min(cell + 1 + rule.least, model.end_of_day(cell))]
        for here, is_here in now.items():
            model.forbid(
                (is_there for then in soon for there, is_there in then.items() if there != here),
                given=is_here,
            )


@encodes(walking.MaxWalks)
def _max_walks(model: PartModel, rule: walking.MaxWalks, clause: Clause) -> None:
    places, periods = _whereabouts(model, rule, clause), model.grid.periods
    walks = defaultdict(list)
    for first in range(0, model.grid.size, periods):
        day = [places[first + each] for each in range(periods) if each in rule.periods or not rule.periods]
        names = sorted({name for now in day for name in now})
        # Between lessons too the person is somewhere, and each change of that place is a walk.
        was_in: dict[str, IntVar] = {}
        for now in day if len(names) > 1 else ():
            is_in, walked = {name: model.new() for name in names}, model.new()
            model.sat.add_exactly_one(is_in.values())
            for name, has_lesson in now.items():
                model.sat.add_implication(has_lesson, is_in[name])
            for name, was in was_in.items():
                model.sat.add_bool_or(~was, is_in[name], walked)
            walks[first if rule.per == "day" else first // periods // model.grid.days].append(walked)
            was_in = is_in
    for counted in walks.values():
        model.sat.add(sum(counted) <= rule.most)
