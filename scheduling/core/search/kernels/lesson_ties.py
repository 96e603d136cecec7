"""Lessons that are tied to one another, or to the edge of a day."""

from collections.abc import Iterable

from scheduling.core.problem import Problem
from scheduling.core.rules import lesson_ties as rules
from scheduling.core.search.kernels.reading import day, end, held_in, is_placed, lasting, period
from scheduling.core.search.kernels.registry import Following, Form, Sides, measures
from scheduling.core.search.tables import Search


def _tied_pairs(rule: rules.TieRule, problem: Problem) -> Iterable[Sides]:
    return (([first], [second]) for first, second in rule.pairs(problem))


@measures(rules.SameStart, Form.TIE, members=_tied_pairs)
def same_start(search: Search, first: int, second: int) -> bool:
    return search.state.cell[first] == search.state.cell[second]


@measures(rules.SameDay, Form.TIE, members=_tied_pairs)
def same_day(search: Search, first: int, second: int) -> bool:
    return day(search, first) == day(search, second)


@measures(rules.SamePeriod, Form.TIE, members=_tied_pairs)
def same_period(search: Search, first: int, second: int) -> bool:
    return period(search, first) == period(search, second)


@measures(rules.Consecutive, Form.TIE, members=_tied_pairs)
def consecutive(search: Search, first: int, second: int) -> bool:
    pause = search.state.cell[second] - end(search, first)
    if pause < 0 or day(search, first) != day(search, second):
        return False
    between = ((1 << pause) - 1) << (period(search, second) - pause)
    return between & ~search.calendar.breaks[day(search, first)] == 0


def _each_with_its_peoples_lessons(rule: rules.EdgeOfDay, problem: Problem) -> Iterable[Sides]:
    for element in rule.scope.lessons(problem):
        people = (person for person in problem.people_of[element.id] if person.role == rule.whose)
        theirs = {each.id: each for person in people for each in problem.elements_of[person]}
        yield [element], list(theirs.values())


@measures(rules.EdgeOfDay, Form.SET, following=Following.AT_ONCE, members=_each_with_its_peoples_lessons)
def edge_of_day(search: Search, constraint: int, edge: int) -> int:
    members, split = search.constraints.members[constraint], search.constraints.split[constraint]
    outward = -1 if edge else 1
    amount = 0
    for meeting in members[:split]:
        if not is_placed(search, meeting):
            continue
        classes, inside = held_in(search, meeting), 0
        for other in members[split:]:
            if (
                is_placed(search, other)
                and day(search, other) == day(search, meeting)
                and outward * (period(search, other) - period(search, meeting)) > 0
            ):
                inside |= classes & held_in(search, other)
                if inside == classes:
                    break
        amount += lasting(search, constraint, inside)
    return amount


def _each_with_each_persons_lessons(rule: rules.EitherEdge, problem: Problem) -> Iterable[Sides]:
    for element in rule.scope.lessons(problem):
        people = (person for person in problem.people_of[element.id] if person.role == rule.whose)
        yield from (([element], problem.elements_of[person]) for person in people)


@measures(rules.EitherEdge, Form.SET, following=Following.AT_ONCE, members=_each_with_each_persons_lessons)
def either_edge(search: Search, constraint: int) -> int:
    members, split = search.constraints.members[constraint], search.constraints.split[constraint]
    amount = 0
    for meeting in members[:split]:
        if not is_placed(search, meeting):
            continue
        before = after = 0
        for other in members[split:]:
            if is_placed(search, other) and day(search, other) == day(search, meeting):
                before |= held_in(search, other) if period(search, other) < period(search, meeting) else 0
                after |= held_in(search, other) if period(search, other) > period(search, meeting) else 0
        amount += lasting(search, constraint, held_in(search, meeting) & before & after)
    return amount


def _each_persons_tagged(rule: rules.PauseBetweenTags, problem: Problem) -> Iterable[Sides]:
    for person in rule.scope.people(problem):
        lessons = rule.scope.lessons_of(problem, person)
        firsts = [each for each in lessons if rule.first_tag in each.tags]
        seconds = [each for each in lessons if rule.second_tag in each.tags]
        if firsts and seconds:
            yield firsts, seconds


@measures(rules.PauseBetweenTags, Form.SET, following=Following.AT_ONCE, members=_each_persons_tagged)
def pause_between_tags(search: Search, constraint: int, least: int) -> int:
    members, split = search.constraints.members[constraint], search.constraints.split[constraint]
    amount = 0
    for one in members[:split]:
        if is_placed(search, one):
            for later in members[split:]:
                if (
                    is_placed(search, later)
                    and day(search, later) == day(search, one)
                    and 0 <= search.state.cell[later] - end(search, one) < least
                ):
                    amount += lasting(search, constraint, held_in(search, one) & held_in(search, later))
    return amount
