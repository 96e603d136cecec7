"""Judge each term week alone. A rule says what it means for a cycle, and knows nothing of term weeks."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import chain

from scheduling.core.base_problem import BaseProblem
from scheduling.core.rules.base import Breach, Horizon, Rule
from scheduling.core.rules.day_shape import DayRule
from scheduling.core.rules.layout import Layout, WeekLayout
from scheduling.core.rules.lesson_sets import SetRule
from scheduling.core.rules.week_shape import MinRest
from scheduling.core.term_weeks import EVERY_WEEK


def term_breaches(rule: Rule, layout: Layout) -> Iterable[Breach]:
    """A rule's breaches in all of the term. One that is alike in several term weeks comes once."""
    problem = layout.problem
    if not problem.lists_term_weeks or rule.horizon is Horizon.CYCLE:
        return rule.breaches(layout)
    if rule.horizon is Horizon.MEETINGS:
        return _while_held(problem, rule.breaches(layout))
    if isinstance(rule, SetRule):
        return _of_sets(rule, layout)
    if isinstance(rule, DayRule):
        return _of_days(rule, layout)
    if isinstance(rule, MinRest):
        return _of_nights(rule, layout)
    if rule.joins_lessons:
        return _merged(layout.alike_weeks(rule.reach(problem)), rule.breaches)
    return _of_people(rule, layout)


def _while_held(problem: BaseProblem, breaches: Iterable[Breach]) -> Iterator[Breach]:
    for breach in breaches:
        if term_weeks := problem.held_together(breach.meetings):
            yield _limited(problem, breach, breach.meetings[0].cell.week, term_weeks)


def _of_days(rule: DayRule, layout: Layout) -> Iterator[Breach]:
    """As `_of_people`, but several times faster for the rules that every term has."""
    for person in layout.people(rule.scope):
        for week, day, term_weeks, shape, meetings in chain(*layout.diary(person, rule.scope).held_days):
            if (amount := rule.amount(shape)) > 0:
                yield Breach(
                    rule, amount, meetings, person, week, day, *_during(layout.problem, week, term_weeks)
                )


def _of_people(rule: Rule, layout: Layout) -> Iterator[Breach]:
    for person in layout.people(rule.scope):
        yield from _merged(layout.diary(person, rule.scope).alike_weeks, rule.breaches)


def _of_sets(rule: SetRule, layout: Layout) -> Iterator[Breach]:
    problem = layout.problem
    for elements in rule.sets_with(problem, layout.lessons(rule.scope)):
        keys = [element.id for element in elements]
        if problem.held_all_term(keys):
            yield from rule.breaches_among(layout, elements)
        else:
            yield from _merged(layout.alike_weeks(keys), partial(rule.breaches_among, elements=elements))


def _of_nights(rule: MinRest, layout: Layout) -> Iterator[Breach]:
    """The night after a week's last day belongs to no one term week, so every meeting counts for it."""
    last_day = layout.grid.days - 1
    yield from (breach for breach in _of_people(rule, layout) if breach.day != last_day)
    if rule.across_weeks:
        yield from (breach for breach in rule.breaches(layout) if breach.day == last_day)


def _merged(weeks: Iterable[WeekLayout], judge: Callable[[Layout], Iterable[Breach]]) -> Iterator[Breach]:
    alike: dict[Hashable, tuple[Breach, list[WeekLayout]]] = {}
    for week in weeks:
        for breach in judge(week):
            if breach.week in (None, week.week):
                alike.setdefault((week.week, *breach[1:]), (breach, []))[1].append(week)
    for breach, own in alike.values():
        yield _limited(own[0].problem, breach, own[0].week, sum({each.term_weeks for each in own}))


def _limited(problem: BaseProblem, breach: Breach, week: int, term_weeks: int) -> Breach:
    term_weeks, share = _during(problem, week, term_weeks)
    return breach if term_weeks == EVERY_WEEK else breach._replace(term_weeks=term_weeks, share=share)


def _during(problem: BaseProblem, week: int, term_weeks: int) -> tuple[int, float]:
    """A breach's `term_weeks` and `share`."""
    return problem.only_in(term_weeks, week), term_weeks.bit_count() / problem.term_weeks_on[week].bit_count()
