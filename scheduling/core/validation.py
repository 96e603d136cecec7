"""Refuse a problem whose parts do not fit together, and name the cause."""

from collections import Counter
from collections.abc import Container, Iterable
from graphlib import CycleError, TopologicalSorter

from scheduling.core import limits
from scheduling.core.base_problem import BaseProblem
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.load import Element
from scheduling.core.text import gettext as _


def validate(problem: BaseProblem, rule_count: int) -> None:
    elements = problem.elements + problem.inactive_elements
    _require_within_limits(problem, rule_count)
    _require_unique((element.id for element in elements), _("Two lessons have the id “%(name)s”."))
    _require_unique((each.name for each in problem.teachers), _("Two teachers are called “%(name)s”."))
    _require_unique((each.name for each in problem.groups), _("Two groups are called “%(name)s”."))
    _require_unique((each.name for each in problem.rooms), _("Two rooms are called “%(name)s”."))
    _validate_groups(problem)
    _validate_rooms(problem)
    for element in elements:
        _validate_element(problem, element)
    _validate_pins(problem)


def require_possible(grid: Grid, count: int = 1, length: int = 1) -> None:
    """For a lesson that is being entered. A problem allows more, so that a stored term always opens."""
    if count > limits.MAX_CELLS:
        message = _("A count of %(n)d is too high: a lesson is held at most %(most)d times in a cycle.")
        raise InputError(message % {"n": count, "most": limits.MAX_CELLS})
    if length > grid.periods:
        message = _("A length of %(n)d does not fit in a day, which ends with period %(most)d.")
        raise InputError(message % {"n": length, "most": grid.periods})


def _require_within_limits(problem: BaseProblem, rule_count: int) -> None:
    meetings = sum(element.count for element in problem.elements)
    for size, most, message in (
        (len(problem.elements), limits.MAX_ELEMENTS, _("There are %(n)d lessons; the limit is %(most)d.")),
        (meetings, limits.MAX_MEETINGS, _("There are %(n)d meetings; the limit is %(most)d.")),
        (len(problem.groups), limits.MAX_GROUPS, _("There are %(n)d groups; the limit is %(most)d.")),
        (len(problem.teachers), limits.MAX_TEACHERS, _("There are %(n)d teachers; the limit is %(most)d.")),
        (len(problem.rooms), limits.MAX_ROOMS, _("There are %(n)d rooms; the limit is %(most)d.")),
        (rule_count, limits.MAX_RULES, _("There are %(n)d rules; the limit is %(most)d.")),
    ):
        if size > most:
            raise InputError(message % {"n": size, "most": most})


def _require_unique(names: Iterable[str], message: str) -> None:
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(message % {"name": name})


def _require_known(owner: str, names: tuple[str, ...], known: Container[str]) -> None:
    for name in names:
        if name not in known:
            message = _("“%(owner)s” refers to “%(name)s”, which does not exist.")
            raise InputError(message % {"owner": owner, "name": name})


def _require_number(owner: str, number: int | None) -> None:
    if number is not None and not 0 <= number <= limits.MAX_NUMBER:
        message = _("“%(owner)s” has a size of %(n)d; it must be from 0 to %(most)d.")
        raise InputError(message % {"owner": owner, "n": number, "most": limits.MAX_NUMBER})


def _require_week_numbers(owner: str, term_weeks: tuple[int, ...]) -> None:
    for week in term_weeks:
        if not 1 <= week <= limits.MAX_TERM_WEEKS:
            message = _("“%(owner)s” lists week %(n)d; term weeks are counted from 1 to %(most)d.")
            raise InputError(message % {"owner": owner, "n": week, "most": limits.MAX_TERM_WEEKS})


def _validate_groups(problem: BaseProblem) -> None:
    for group in problem.groups:
        _require_known(group.name, group.parts, problem.group)
        _require_number(group.name, group.size)
        _require_week_numbers(group.name, group.term_weeks)
    try:
        parts_first = list(TopologicalSorter({g.name: g.parts for g in problem.groups}).static_order())
    except CycleError as error:
        raise InputError(_("Group “%(name)s” contains itself.") % {"name": error.args[1][0]}) from None
    depth: dict[str, int] = {}
    for name in parts_first:
        depth[name] = 1 + max((depth[part] for part in problem.group[name].parts), default=0)
        if depth[name] > limits.MAX_GROUP_DEPTH:
            message = _("The parts of group “%(name)s” are nested more than %(most)d deep.")
            raise InputError(message % {"name": name, "most": limits.MAX_GROUP_DEPTH})
    _require_few_attendances(problem, parts_first)


def _require_few_attendances(problem: BaseProblem, parts_first: list[str]) -> None:
    """Counted without listing them, which is what would take the memory. Shared parts may count twice."""
    smallest = sum(not group.parts for group in problem.groups)
    parts: dict[str, int] = {}
    for name in parts_first:
        parts[name] = min(smallest, sum(parts[part] for part in problem.group[name].parts)) or 1
    attending = sum(parts.get(name, 0) for element in problem.elements for name in element.groups)
    if sum(parts.values()) + attending > limits.MAX_ATTENDANCES:
        message = _("Groups have too many parts: over all groups and lessons, they add up to over %(most)d.")
        raise InputError(message % {"most": limits.MAX_ATTENDANCES})


def _validate_rooms(problem: BaseProblem) -> None:
    for room in problem.rooms:
        _require_number(room.name, room.seats)
        for choices in room.sets:
            _require_known(room.name, choices, problem.room)
            if not choices or any(problem.room[name].sets for name in choices):
                message = _("Each set of virtual room “%(name)s” must list real rooms.")
                raise InputError(message % {"name": room.name})


def _validate_element(problem: BaseProblem, element: Element) -> None:
    owner = element.subject or element.id
    _require_known(owner, element.teachers, problem.teacher)
    _require_known(owner, element.groups, problem.group)
    _require_known(owner, element.rooms, problem.room)
    _require_number(owner, element.size)
    _require_week_numbers(owner, element.term_weeks + element.may_shift_within)
    if element.count < 1 or not 1 <= element.length <= limits.MAX_PERIODS:
        message = _("%(lesson)s needs a count of at least 1, and a length of 1 to %(most)d periods.")
    elif any(len(set(each)) < len(each) for each in (element.teachers, element.groups, element.weeks)):
        message = _("%(lesson)s lists a teacher, group or week twice.")
    elif not all(0 <= week < problem.grid.weeks for week in element.weeks):
        message = _("%(lesson)s asks for a week that the cycle does not have.")
    else:
        return
    raise InputError(message % {"lesson": element.label, "most": limits.MAX_PERIODS})


def _validate_pins(problem: BaseProblem) -> None:
    for pin in problem.pins:
        _require_known(_("a pin"), (pin.element,), problem.element)
        _require_known(_("a pin"), pin.rooms_taken, problem.room)
        if pin.cell not in problem.grid:
            message = _("%(lesson)s is pinned outside the grid.")
            raise InputError(message % {"lesson": problem.element[pin.element].label})
    for key, pins in Counter(pin.element for pin in problem.pins).items():
        if pins > problem.element[key].count:
            message = _("%(lesson)s has more pins than meetings.")
            raise InputError(message % {"lesson": problem.element[key].label})
