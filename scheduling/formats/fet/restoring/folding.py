"""Say a rule of FET's long week again in the term's own cycle and lessons."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from scheduling.core import limits
from scheduling.core.rules import Rule, Scope
from scheduling.core.rules.lesson_sets import SetRule
from scheduling.core.rules.lesson_ties import PauseBetweenTags, TieRule
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.when import MeetingRule
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Timetable
from scheduling.formats.fet.enclosure import NotCarriedError
from scheduling.formats.fet.export.activities import ActivityPlan, plan_activities
from scheduling.formats.fet.export.rewording import reword
from scheduling.formats.fet.restoring.load import RestoredLoad


def folded(load: RestoredLoad, rules: Iterable[Rule]) -> Iterator[Rule]:
    """Raises `NotCarriedError` for a rule that would mean something else there."""
    plan = None
    for rule in _for_whole_lessons(rules):
        plan = plan or plan_activities(load.problem, Timetable())
        scope = _scope(load, rule.scope)
        if scope is None or not _means_the_same(load, plan, own := _in_cycle(load, rule, scope)):
            message = _("A constraint that was added or changed cannot be said of its lessons: %(rule)s")
            raise NotCarriedError(message % {"rule": rule.sentence(load.week)})
        yield own


def _for_whole_lessons(rules: Iterable[Rule]) -> Iterator[Rule]:
    """FET needs a constraint for each activity where Setka has one rule for a lesson."""
    activities: dict[Rule, list[str]] = defaultdict(list)
    for rule in rules:
        if isinstance(rule, MeetingRule) and rule.scope.elements:
            activities[replace(rule, scope=replace(rule.scope, elements=()))] += rule.scope.elements
        else:
            yield rule
    for rule, ids in activities.items():
        yield replace(rule, scope=replace(rule.scope, elements=tuple(dict.fromkeys(ids))))


def _scope(load: RestoredLoad, scope: Scope) -> Scope | None:
    """`None` if it takes in only some of a lesson's meetings."""
    if scope.tag in load.kinds and not Scope(tag=scope.tag).ids(load.problem):
        scope = replace(scope, tag="", kind=scope.tag)
    elif _is_made_up(load, scope.tag):
        scope = replace(scope, tag="", elements=tuple(each.id for each in scope.lessons(load.week)))
    if scope.elements is None:
        return scope
    keys = tuple(dict.fromkeys(load.lesson_of[each] for each in scope.elements))
    is_whole = sum(len(load.activities_of[key]) for key in keys) == len(set(scope.elements))
    return replace(scope, elements=keys) if is_whole else None


def _is_made_up(load: RestoredLoad, tag: str) -> bool:
    return tag in load.kinds or tag in load.enclosure.week_tags or tag in load.enclosure.room_tags


def _in_cycle(load: RestoredLoad, rule: Rule, scope: Scope) -> Rule:
    values: dict[str, Any] = {
        name: frozenset(map(load.cell, getattr(rule, name)))
        for name, parameter in rule.parameters().items()
        if parameter.type is Type.CELLS
    }
    if rule.weight and (scale := load.enclosure.weight_scale) > 0:
        values["weight"] = min(limits.MAX_WEIGHT, round(rule.weight / scale, 3 if scale == 1 else 1))
    return replace(rule, scope=scope, **values)


def _means_the_same(load: RestoredLoad, plan: ActivityPlan, rule: Rule) -> bool:
    """It does if exporting it would give that one constraint again."""
    if isinstance(rule, PauseBetweenTags):
        return not (_is_made_up(load, rule.first_tag) or _is_made_up(load, rule.second_tag))
    is_between = isinstance(rule, SetRule | TieRule)
    meet_once = not is_between or all(each.count == 1 for each in rule.scope.lessons(load.problem))
    if load.problem.grid.weeks == 1 and meet_once:
        return True
    parts, exact, _loss = reword(plan, rule)
    return exact and (len(parts) == 1 if is_between else bool(parts))
