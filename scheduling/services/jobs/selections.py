"""Solve a selection, leave every other lesson where it is, and say which of those are in the way."""

from dataclasses import replace
from itertools import chain, islice

from django.utils.translation import ngettext

from scheduling.core import hindrances
from scheduling.core.check import check
from scheduling.core.freezing import frozen_around, frozen_meetings, rejoined
from scheduling.core.options import Options
from scheduling.core.problem import Problem
from scheduling.core.selection import Selection
from scheduling.core.solve import Result, solve
from scheduling.core.timetable import Timetable
from scheduling.services.jobs.booked_times import around_bookings
from scheduling.services.queue.claims import Claim

MOST_SENTENCES = 12


def solve_selection(claim: Claim, problem: Problem, options: Options) -> tuple[Result, bool]:
    """The result, judged as a whole, and whether the selection itself has been placed."""
    run, earlier = claim.run, options.earlier or Timetable()
    lists = {name: tuple(names) for name, names in run.options["selection"].items()}
    selected = Selection(**lists).ids(problem)
    posed = frozen_around(around_bookings(run.term, problem), selected, earlier)
    found = solve(
        posed, replace(options, earlier=None), on_progress=claim.report, should_stop=claim.should_stop
    )

    frozen = frozen_meetings(problem, selected, earlier)
    keys, unheeded = {each.element for each in frozen}, hindrances.unheeded_pins(problem, frozen)
    judged = replace(problem, pins=tuple(pin for pin in problem.pins if pin.element not in keys))
    timetable = rejoined(judged, frozen, found.timetable, found.verdict)
    verdict = check(judged, timetable)
    left_out = [key for key in verdict.unplaced if key in posed.element and key not in keys]
    blocking = hindrances.blocking(judged, timetable, keys, left_out) if left_out else []
    sentences = chain(
        blocking,
        hindrances.off_the_grid(problem, selected, earlier),
        hindrances.word_unheeded(problem, unheeded),
        hindrances.wrong_already(judged, verdict, keys),
    )
    shown = list(islice(sentences, MOST_SENTENCES))
    if more := sum(1 for _sentence in sentences):
        shown.append(ngettext("And %(n)d more.", "And %(n)d more.", more) % {"n": more})
    run.result |= {"in_the_way": shown, "blocked": bool(blocking)}
    is_placed = not (left_out or found.verdict.faults or found.verdict.broken_musts)
    return replace(found, timetable=timetable, verdict=verdict), is_placed
