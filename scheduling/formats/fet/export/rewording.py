"""Say each rule again in the long week, with the kinds and scopes that FET has."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules import lesson_pairs as pairs
from scheduling.core.rules import lesson_sets as sets
from scheduling.core.rules import week_shape as week
from scheduling.core.rules.base import PEOPLE
from scheduling.core.rules.day_shape import MaxLessons, MinLessons
from scheduling.core.rules.lesson_ties import Consecutive, TieRule
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.walking import MaxWalks
from scheduling.core.rules.when import Break, Closed, MeetingRule, OnlyIn
from scheduling.core.rules.where import HomeRooms, InRooms, RoomClosed, asking_for_rooms, wished_rooms
from scheduling.core.text import gettext_noop
from scheduling.formats.fet.export.activities import Activity, ActivityPlan

_ORDER_IN_ANY_WEEK = gettext_noop(
    "FET cannot start an order afresh each week, so some meetings that may fall in any week "
    "are kept in order only when they share a day: %(rule)s"
)


class Reworded(NamedTuple):
    rules: Sequence[Rule]
    exact: bool = True
    loss: str = ""
    """What is not exact, where there are words for it."""


def reword(plan: ActivityPlan, rule: Rule) -> Reworded:
    """A kind that FET lacks is passed on as it is: no row of the table will hold it."""
    rule = _with_known_values(plan, rule)
    if isinstance(rule, pairs.Ordered):
        return _reword_order(plan, rule)
    if isinstance(rule, sets.SetRule):
        return _reword_set(plan, rule)
    if isinstance(rule, TieRule):
        return _reword_tie(plan, rule)
    if isinstance(rule, HomeRooms):
        return _reword_home(plan, rule)
    if isinstance(rule, Closed) and not is_unavailability(rule):
        rule = _recast(rule, OnlyIn, cells=frozenset(plan.grid.cells()) - rule.cells)
    if rule.scope.target is Target.LESSONS or (
        isinstance(rule, MeetingRule) and not isinstance(rule, Closed | RoomClosed)
    ):
        return Reworded([replace(rule, scope=_lessons_scope(plan, rule.scope))])
    if isinstance(rule, MaxLessons) and rule.periods and rule.must:
        return Reworded(list(_part_of_day(plan, rule)))
    return _reword_shape(plan, replace(rule, scope=_people_scope(plan, rule)))


def _recast(rule: Rule, kind: type[Rule], **values: Any) -> Rule:
    values.setdefault("scope", rule.scope)
    values.setdefault("weight", rule.weight)
    return kind(active=rule.active, note=rule.note, **values)


def _with_known_values(plan: ActivityPlan, rule: Rule) -> Rule:
    known: dict[Type, Callable[[Any], Any]] = {
        Type.CELLS: plan.cells,
        Type.PERIODS: lambda periods: frozenset(each for each in periods if each < plan.grid.periods),
        Type.ROOMS: lambda rooms: tuple(name for name in rooms if name in plan.source.room),
    }
    declared = rule.parameters().items()
    return replace(
        rule, **{name: known[p.type](getattr(rule, name)) for name, p in declared if p.type in known}
    )


def is_unavailability(rule: Rule) -> bool:
    if not isinstance(rule, Closed):
        return False
    whole = rule.scope == Scope() if isinstance(rule, Break) else rule.scope.target in PEOPLE
    return rule.must and whole and (isinstance(rule, Break) or not rule.scope.narrows_lessons)


def _keys(plan: ActivityPlan, scope: Scope) -> Iterable[str]:
    """The ids of the lessons. Inactive ones stay in a scope that merely lists them."""
    if scope.elements is not None and scope == Scope(elements=scope.elements):
        return [key for key in dict.fromkeys(scope.elements) if key in plan.activities]
    return [element.id for element in scope.lessons(plan.source)]


def _lessons_scope(plan: ActivityPlan, scope: Scope) -> Scope:
    """Keep a filter where FET has the same one, and list the activities otherwise."""
    filters = replace(scope, target=Target.LESSONS)
    if (
        scope.elements is None
        and not (scope.kind or scope.department)
        and filters.ids(plan.source) == scope.ids(plan.source)
    ):
        return filters
    return Scope(elements=plan.ids(_keys(plan, scope)))


def _people_scope(plan: ActivityPlan, rule: Rule) -> Scope:
    problem, scope = plan.source, rule.scope
    if scope.elements is not None:
        scope = replace(scope, elements=plan.ids(scope.elements))
    if scope.kind and not scope.tag:
        scope = replace(scope, kind="", tag=scope.kind)
    teachers = scope.teachers and tuple(name for name in scope.teachers if name in problem.teacher)
    groups = scope.groups and tuple(name for name in scope.groups if name in problem.group)
    scope = replace(scope, teachers=teachers, groups=groups)
    if scope.target is Target.ROOMS:
        return scope
    # FET asks for lessons even of people who have none, and then refuses to start.
    needs_lessons = isinstance(rule, week.MinDays) or (isinstance(rule, MinLessons) and rule.every_day)
    if scope.department or (needs_lessons and _covers_idle_people(problem, scope)):
        names = tuple(person.name for person in rule.scope.people(problem))
        field = "teachers" if scope.target is Target.TEACHERS else "groups"
        changes: dict[str, Any] = {"department": "", field: names}
        return replace(scope, **changes)
    return scope


def _covers_idle_people(problem: Problem, scope: Scope) -> bool:
    names: Iterable[str] = problem.teacher if scope.teachers is None else scope.teachers
    if scope.target is Target.GROUPS:
        groups = problem.group if scope.groups is None else scope.groups
        names = (part for name in groups for part in problem.smallest_parts[name])
    return len(set(names)) > len(scope.people(problem))


def _part_of_day(plan: ActivityPlan, rule: MaxLessons) -> Iterator[Rule]:
    for person in rule.scope.people(plan.source):
        scope = Scope(elements=plan.ids(each.id for each in rule.scope.lessons_of(plan.source, person)))
        for day in range(plan.grid.days):
            cells = frozenset(Cell(0, day, period) for period in rule.periods)
            yield _recast(rule, sets.MaxCells, scope=scope, cells=cells, most=rule.most)


def _reword_shape(plan: ActivityPlan, rule: Rule) -> Reworded:
    """A limit on each week becomes a limit on the cycle, which is looser."""
    weeks, days = plan.source.grid.weeks, plan.grid.days
    match rule:
        case MinLessons(least=1, every_day=False):
            return Reworded([])
        case MinLessons(every_day=True) if rule.scope.target is Target.TEACHERS and not rule.scope.tag:
            on_working_days = _reword_shape(plan, replace(rule, every_day=False)).rules
            return Reworded([*on_working_days, _recast(rule, week.MinDays, least=days)])
        case week.MaxDays() if rule.most * weeks > days:
            return Reworded([])
        case week.MaxDays() | week.WindowsAWeek() | MaxWalks(per="week"):
            return Reworded([replace(rule, most=rule.most * weeks)], weeks == 1 or not rule.most)
        case week.MinDays():
            return Reworded([replace(rule, least=rule.least * weeks)], weeks == 1)
        case week.EarlyStart(second_period_days=late):
            return Reworded(
                [replace(rule, second_period_days=min(days, late * weeks))], weeks == 1 or not late
            )
        case week.MaxSpan(one_longer_day=True) if weeks > 1:
            return Reworded([replace(rule, most=rule.most + 1, one_longer_day=False)], exact=False)
        case week.MinRest(across_weeks=False):
            return Reworded([rule], weeks == 1)
    return Reworded([rule])


def _reword_home(plan: ActivityPlan, rule: HomeRooms) -> Reworded:
    problem = plan.source
    if not (problem.has_general_rooms or rule.scope.narrows_lessons or rule.scope.department):
        return Reworded([replace(rule, scope=_people_scope(plan, rule))])
    # In FET the list of general rooms that each activity is given would switch its home room off.
    found = []
    for element in rule.own_lessons(problem):
        if element.id not in asking_for_rooms(problem):
            wished = sorted(wished_rooms(problem).get(element.id, set()) & problem.room.keys())
            rooms = tuple(dict.fromkeys((*rule.rooms, *wished)))
            found.append(_recast(rule, InRooms, scope=Scope(elements=plan.ids([element.id])), rooms=rooms))
    return Reworded(found)


def _reword_tie(plan: ActivityPlan, rule: TieRule) -> Reworded:
    """Lessons that meet several times are tied first to first, second to second, and so on."""
    keys = list(_keys(plan, rule.scope))
    found = []
    for tied in pairwise(keys) if isinstance(rule, Consecutive) else [keys]:
        longest = max((len(plan.activities[key]) for key in tied), default=0)
        for number in range(longest):
            ids = tuple(each.id for key in tied for each in plan.activities[key][number : number + 1])
            if len(ids) > 1:
                found.append(replace(rule, scope=Scope(elements=ids)))
    return Reworded(found, all(len(plan.activities[key]) == 1 for key in keys))


def _reword_set(plan: ActivityPlan, rule: sets.SetRule) -> Reworded:
    keys = list(_keys(plan, rule.scope))
    found: list[Rule] = []
    exact = True
    for members in [[key] for key in keys] if rule.each else [keys] * bool(keys):
        activities = [activity for key in members for activity in plan.activities[key]]
        part, same = _as_days_apart(replace(rule, each=False), len(activities))
        if _holds_anyway(part, activities):
            continue
        parts = [activities]
        if _is_weekly(part) and plan.source.grid.weeks > 1:
            weeks = range(plan.source.grid.weeks)
            parts = [[each for each in activities if each.weeks == (number,)] for number in weeks]
            same &= len(activities) == 1 or sum(map(len, parts)) == len(activities)
        fewest = 1 if isinstance(part, sets.CellsRule | sets.SpreadOverDays) else 2
        scopes = [Scope(elements=tuple(a.id for a in each)) for each in parts if len(each) >= fewest]
        found += (replace(part, scope=scope) for scope in scopes)
        exact &= same or len(activities) == 1
    return Reworded(found, exact)


def _reword_order(plan: ActivityPlan, rule: pairs.Ordered) -> Reworded:
    """FET orders only activities that are named, so each pair that may share a week gets a rule."""
    found = []
    for first, later in _ordered_activities(plan, rule):
        if not set(first.weeks).isdisjoint(later.weeks):
            # FET's order runs through the whole cycle, and would forbid `first` a later week than `later`.
            on_one_day = rule.only_on_one_day or max(first.weeks) > min(later.weeks)
            scope = Scope(elements=(first.id, later.id))
            found.append((scope, on_one_day))
    parts = [_recast(rule, pairs.Ordered, scope=scope, only_on_one_day=flag) for scope, flag in found]
    return Reworded(parts, all(flag == rule.only_on_one_day for _scope, flag in found), _ORDER_IN_ANY_WEEK)


def _ordered_activities(plan: ActivityPlan, rule: pairs.Ordered) -> Iterator[tuple[Activity, Activity]]:
    lessons: Iterable[tuple[str, str]]
    if isinstance(rule, pairs.KindBeforeKind):
        lessons = ((first.id, later.id) for first, later in rule.sets(plan.source))
    else:
        lessons = () if rule.each else combinations(_keys(plan, rule.scope), 2)
    for first_key, later_key in lessons:
        yield from product(plan.activities[first_key], plan.activities[later_key])


def _holds_anyway(rule: Rule, activities: Sequence[Activity]) -> bool:
    """Meetings that are each bound to another week never share a day."""
    weeks = [week for each in activities for week in each.weeks]
    return isinstance(rule, pairs.DaysApart) and rule.least == 1 and len(set(weeks)) == len(weeks) > 1


def _is_weekly(rule: Rule) -> bool:
    """Whether it would reach from one week into the next, were the weeks joined."""
    match rule:
        case pairs.DaysApart():
            return rule.least > 1
    return isinstance(rule, pairs.DaysWithin | sets.Grouped)


def _as_days_apart(rule: Rule, meetings: int) -> tuple[Rule, bool]:
    """FET has one constraint on sharing a day, and even as a wish it allows no more than two."""
    match rule:
        case pairs.DaysApart(on_one_day="any"):
            return replace(rule, on_one_day="two"), rule.must or meetings < 3
        case sets.SameDayLimit(most=1):
            return _recast(rule, pairs.DaysApart, on_one_day="two"), rule.must or meetings < 3
        case sets.SameDayLimit(most=2) if rule.must:
            on_one_day = "two_back_to_back" if rule.back_to_back else "two"
            return _recast(rule, pairs.DaysApart, weight=0, on_one_day=on_one_day), True
        case sets.SpreadOverDays() if rule.least == meetings:
            return _recast(rule, pairs.DaysApart, on_one_day="two"), rule.must or meetings < 3
    return rule, True
