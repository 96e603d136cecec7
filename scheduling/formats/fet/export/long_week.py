"""The problem as FET will see it: one week, lessons that meet once, and rules for all the rest."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope
from scheduling.core.rules.lesson_pairs import DaysApart, DaysWithin, NoOverlap
from scheduling.core.rules.lesson_ties import SamePeriod
from scheduling.core.rules.when import OnlyIn
from scheduling.core.rules.where import HomeRooms, InRooms, asking_for_rooms, priced_for_seats, wished_rooms
from scheduling.core.text import gettext as _
from scheduling.formats.fet.enclosure import CYCLE, OWN_ROOMS, TAG_ROOMS
from scheduling.formats.fet.export.activities import Activity, ActivityPlan, as_element


def long_week(plan: ActivityPlan) -> Problem:
    """Its rules are those that stand for the lessons' own weeks and rooms. Their ids say which."""
    source = plan.source
    series = _series(plan)
    tags: dict[str, list[str]] = defaultdict(list)
    rules: list[Rule] = [
        InRooms(scope=Scope(elements=plan.ids([each.id])), rooms=each.rooms, id=OWN_ROOMS + each.id)
        for each in source.elements
        if each.rooms
    ]
    # One tag and one constraint for many activities keep the file small, and easy to edit in FET.
    taken = {name for each in source.elements + source.inactive_elements for name in (each.kind, *each.tags)}
    for name, meaning, rule in _shared_rules(plan):
        tag = name
        while tag in taken:
            tag += "+"
        taken.add(tag)
        for key in rule.scope.elements or ():
            tags[key].append(tag)
        if isinstance(meaning, str):
            plan.room_tags[tag] = meaning
        else:
            plan.week_tags[tag] = meaning
        rules.append(
            replace(rule, scope=Scope(tag=tag), id=TAG_ROOMS + tag if tag in plan.room_tags else CYCLE)
        )

    def split(elements: tuple[Element, ...]) -> Iterator[Element]:
        for activity in (each for element in elements for each in plan.activities[element.id]):
            element = as_element(activity, series.get(activity.id, ""))
            yield replace(element, tags=(*element.tags, *tags[activity.id]), size=_size(source, activity))

    return replace(
        source,
        grid=plan.grid,
        elements=tuple(split(source.elements)),
        inactive_elements=tuple(split(source.inactive_elements)),
        rules=tuple(rules),
        pins=(),
    )


def _series(plan: ActivityPlan) -> dict[str, str]:
    """The parts of a split activity must have ids that follow one another, and are named by the first."""
    courses: dict[tuple[bool, str], list[int]] = defaultdict(list)
    for key, activities in plan.activities.items():
        series = activities[0].element.series
        courses[bool(series), series or key] += (int(each.id) for each in activities)
    return {
        str(each): str(min(ids))
        for (named, name), ids in courses.items()
        if (named and name == str(min(ids))) or 1 < len(ids) == max(ids) - min(ids) + 1
        for each in ids
    }


def _size(problem: Problem, activity: Activity) -> int | None:
    """FET never overfills a room, so a lesson that may do so is given only as many students as fit."""
    element = activity.element
    if element.id not in priced_for_seats(problem) or not problem.rooms:
        return element.size
    names = [activity.meeting.room] if activity.meeting and activity.meeting.room else element.rooms
    size = problem.size_of(element)
    seats = max(size if (n := problem.room[name].seats) is None else n for name in names or problem.room)
    return seats if seats < size else element.size


def cycle_ties(plan: ActivityPlan) -> Iterator[Rule]:
    """What keeps a weekly or fortnightly lesson in its cell, and a lesson's meetings apart."""
    for element in plan.source.elements:
        activities = plan.activities[element.id]
        for activity in activities:
            if before := activity.repeats:
                both = Scope(elements=(before.id, activity.id))
                days = activity.weeks_later * plan.source.grid.days
                yield SamePeriod(scope=both)
                yield DaysApart(scope=both, least=days, on_one_day="two")
                yield DaysWithin(scope=both, most=days)
        if len(activities) > 1 and not (element.teachers or element.groups):
            yield NoOverlap(scope=Scope(elements=plan.ids([element.id])))


def _shared_rules(plan: ActivityPlan) -> Iterator[tuple[str, tuple[int, ...] | str, Rule]]:
    """Each with a name for its tag, and the weeks or the kind of room that it stands for."""
    problem = plan.source
    by_weeks: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for element in problem.elements:
        for activity in plan.activities[element.id]:
            if len(activity.weeks) < problem.grid.weeks:
                by_weeks[activity.weeks].append(activity.id)
    for weeks, ids in by_weeks.items():
        name = _("week %(weeks)s") % {"weeks": ", ".join(str(week + 1) for week in weeks)}
        cells = plan.cells(cell for cell in problem.grid.cells() if cell.week in weeks)
        yield name, weeks, OnlyIn(scope=Scope(elements=tuple(ids)), cells=cells)
    for (kind, rooms), ids in _room_choices(plan).items():
        name = _("room: %(kind)s") % {"kind": kind} if kind else _("any room")
        if rooms:
            yield name, kind, InRooms(scope=Scope(elements=tuple(ids)), rooms=rooms)
        else:
            plan.losses.append(
                _("No room is of the kind “%(kind)s”, so it is not asked for.") % {"kind": kind}
            )


def _room_choices(plan: ActivityPlan) -> dict[tuple[str, tuple[str, ...]], list[str]]:
    """FET has no kinds of room, and gives a room only to an activity that lists some."""
    problem = plan.source
    homes: dict[str, set[str]] = defaultdict(set)
    for rule in problem.rules_in_force:
        if isinstance(rule, HomeRooms):
            for element in rule.own_lessons(problem):
                homes[element.id].update(rule.rooms)
    found: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for element in problem.elements:
        kind = "" if element.rooms else element.room_kind
        if not kind and (not problem.has_general_rooms or element.id in asking_for_rooms(problem)):
            continue
        activities = plan.activities[element.id]
        also = {each.meeting.room for each in activities if each.meeting}
        also.update(homes[element.id], wished_rooms(problem).get(element.id, ()))
        rooms = (r.name for r in problem.rooms if (r.kind == kind if kind else r.general or r.name in also))
        found[kind, tuple(rooms)] += (each.id for each in activities)
    return found
