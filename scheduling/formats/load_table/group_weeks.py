"""Hold each lesson against its groups' weeks: a plan is fitted to those, and some week must be left."""

from collections.abc import Mapping, Sequence
from functools import reduce
from math import ceil
from operator import and_

from scheduling.core.errors import InputError
from scheduling.core.load import Group
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import EVERY_WEEK, listed_bits, name_weeks, term_week_bits, week_numbers
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.counting import MeetingCounter
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.load_table.report import Notes


def hold_to_groups(
    lessons: Sequence[LessonEntry],
    groups: Mapping[str, Group],
    known: Problem | None,
    counter: MeetingCounter,
    warnings: Notes,
) -> None:
    """In place. A group for which the table lists no weeks has those that the term knows."""
    of_group = _weeks_of_groups(groups, known, counter)
    whole_term = term_week_bits(range(1, counter.span.weeks + 1))
    for lesson in lessons:
        names = (full_name(*group) for group in lesson.groups) if of_group else ()
        own = {name: of_group.get(name, EVERY_WEEK) for name in names}
        shared = reduce(and_, own.values(), EVERY_WEEK)
        held = shared & listed_bits(lesson.term_weeks)
        try:
            if shared != EVERY_WEEK and lesson.active:
                _require_a_week(lesson, held & whole_term, own, counter)
            _recount(lesson, shared, whole_term, counter)
        except InputError as error:
            raise lesson.place.error(error.cause) from None
        if len({each & whole_term & listed_bits(lesson.term_weeks) for each in own.values()}) > 1:
            text = _("Groups %(groups)s have different weeks, so their lesson is held only in %(weeks)s.")
            weeks_held = name_weeks(week_numbers(shared & whole_term & listed_bits(lesson.term_weeks)))
            warnings.add(text % {"groups": listed(list(own)), "weeks": weeks_held}, lesson.place)


def _recount(lesson: LessonEntry, shared: int, whole_term: int, counter: MeetingCounter) -> None:
    """A count for the whole cycle stays. One that came from a plan or a weekly figure follows the weeks."""
    held = shared & listed_bits(lesson.term_weeks)
    if lesson.planned and lesson.follows_plan:
        offered = week_numbers(held) or lesson.term_weeks
        lesson.count, weeks = counter.fit(lesson.planned, offered, lesson.weeks)
        # One that runs as long as its groups do goes on following them.
        lesson.term_weeks = () if weeks == week_numbers(shared & whole_term) else weeks
    elif shared != EVERY_WEEK and lesson.active and lesson.amount and lesson.amount.field is not Field.COUNT:
        before, after = (
            counter.cycle_weeks_used(lesson.weeks, weeks, counter.grid.weeks)
            for weeks in (lesson.term_weeks, week_numbers(held & whole_term))
        )
        lesson.count = ceil(lesson.count * after / before)


def _weeks_of_groups(
    groups: Mapping[str, Group], known: Problem | None, counter: MeetingCounter
) -> Mapping[str, int]:
    """Nothing, if no group lists any."""
    had = known.group if known else {}
    if not any(each.term_weeks for each in (*groups.values(), *had.values())):
        return {}
    together = dict(had)
    for name, new in groups.items():
        old = had.get(name, new)
        parts = tuple(dict.fromkeys(new.parts + old.parts))
        together[name] = Group(name, parts=parts, term_weeks=new.term_weeks or old.term_weeks)
    return Problem(counter.grid, groups=tuple(together.values())).term_weeks_of_group


def _require_a_week(
    lesson: LessonEntry, held: int, groups: Mapping[str, int], counter: MeetingCounter
) -> None:
    cycle_weeks = {counter.span.cycle_week(week, counter.grid.weeks) for week in week_numbers(held)}
    if not cycle_weeks.intersection(lesson.weeks or cycle_weeks):
        told = [f"{name}: {name_weeks(week_numbers(bits))}" for name, bits in groups.items() if bits > 0]
        cause = _("The lesson shares no week with its groups (%(groups)s), so it would never be held.")
        raise InputError(cause % {"groups": "; ".join(told[:6])})
