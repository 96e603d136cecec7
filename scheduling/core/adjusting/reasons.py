"""Why a change is blocked or costly, in a few short sentences."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import reduce
from itertools import chain, islice
from operator import or_

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.faults import Fault, FaultKind
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach, Rule
from scheduling.core.term_weeks import EVERY_WEEK, in_term_weeks
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext
from scheduling.core.timetable import Meeting

MOST_REASONS = 4


def word_reasons(
    problem: Problem, faults: Sequence[Fault], worsened: Sequence[Breach], shifts: Sequence[Shift]
) -> list[str]:
    breaches = _by_week(worsened)
    arriving = {meeting for shift in shifts for meeting in shift.after}
    worded: dict[str, list[Fault]] = defaultdict(list)
    for fault in faults:
        worded[_word_fault(problem, fault, arriving)].append(fault)
    found = [in_term_weeks(words, _weeks_of(problem, alike)) for words, alike in worded.items()]
    shown = list(islice(chain(found, (_word(problem, each) for each in breaches)), MOST_REASONS))
    if more := len(found) + len(breaches) - len(shown):
        shown.append(ngettext("And %(n)d more.", "And %(n)d more.", more) % {"n": more})
    return shown


def _word_fault(problem: Problem, fault: Fault, arriving: set[Meeting]) -> str:
    if fault.kind is FaultKind.OFF_GRID:
        return _("The lesson would run past the end of the day.")
    if fault.kind is FaultKind.WRONG_WEEK and problem.misses_its_weeks(fault.meetings[0]):
        return _("None of the lesson’s term weeks falls on that week of the cycle.")
    others = [problem.element[each.element] for each in fault.meetings if each not in arriving]
    if fault.kind is FaultKind.CLASH and others:
        lessons = listed([element.label for element in others], 3)
        return _("%(who)s: busy with %(lessons)s.") % {"who": fault.who, "lessons": lessons}
    return fault._replace(term_weeks=EVERY_WEEK).sentence(problem)


def _weeks_of(problem: Problem, alike: Sequence[Fault]) -> int:
    """The term weeks of faults that are said as one."""
    if all(each.term_weeks == EVERY_WEEK for each in alike):
        return EVERY_WEEK
    return reduce(
        or_, (each.term_weeks & problem.term_weeks_on[each.meetings[0].cell.week] for each in alike)
    )


def _by_week(breaches: Sequence[Breach]) -> list[list[Breach]]:
    """Those that differ only in their week, as a weekly lesson's do, are said once."""
    alike: dict[Hashable, list[Breach]] = defaultdict(list)
    for each in breaches:
        times = tuple((meeting.element, meeting.cell[1:]) for meeting in each.meetings)
        when = each.day, each.term_weeks == EVERY_WEEK
        alike[id(each.rule), each.amount, each.person, when, _is_brief(each) or times].append(each)
    return list(alike.values())


def _is_brief(breach: Breach) -> bool:
    """The lessons of a person's day are on the screen, so its sentence need not list them."""
    return breach.person is not None and type(breach.rule).finding is not Rule.finding


def _word(problem: Problem, alike: Sequence[Breach]) -> str:
    first = alike[0]._replace(meetings=()) if _is_brief(alike[0]) else alike[0]
    if first.term_weeks != EVERY_WEEK:
        return first._replace(term_weeks=reduce(or_, (each.term_weeks for each in alike))).sentence(problem)
    sentence = first.sentence(problem)
    others = len(alike) - 1
    again = ngettext("The same in %(n)d other week.", "The same in %(n)d other weeks.", others)
    return f"{sentence} {again % {'n': others}}" if others else sentence
