"""Propose moves and accept them by Metropolis's rule."""

from scheduling.core.search.chance import below, exponential, percent
from scheduling.core.search.improving.attempt import attempt, commit, undo
from scheduling.core.search.improving.chain import close_chain, open_chain
from scheduling.core.search.improving.focus import Focus, aim, any_start, refill
from scheduling.core.search.improving.journal import Journal, catch_up, is_full, record
from scheduling.core.search.improving.move import LONGEST_CHAIN, Move
from scheduling.core.search.improving.rooming import any_suite, related_suite
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.records import Ints, Longs, Record
from scheduling.core.search.state import suite_cost
from scheduling.core.search.tables import FORBIDDEN, NOWHERE, Search


class Annealing(Record):
    move: Move
    focus: Focus
    journal: Journal
    movable: Ints
    """The bundles from which a move may start."""
    is_movable: Ints
    steps: int = 0
    accepted: int = 0
    worsened: int = 0
    knobs: Longs


@kernel
def anneal_some(search: Search, annealing: Annealing, steps: int, temperature: float) -> None:
    move, journal = annealing.move, annealing.journal
    for _ in range(steps):
        if journal.shared:
            catch_up(search, journal, move)
            if is_full(journal):
                break
        annealing.steps += 1
        if not _propose(search, annealing):
            continue
        if not attempt(search, move, int(temperature * exponential(search))):
            continue
        if journal.shared and not record(search, journal, move):
            undo(search, move)
            continue
        commit(search, move)
        annealing.accepted += 1
        annealing.worsened += move.change > 0
    if journal.shared:
        catch_up(search, journal, move)


@inlined
def _propose(search: Search, annealing: Annealing) -> bool:
    move, focus, knobs = annealing.move, annealing.focus, annealing.knobs
    focus.steps_left -= 1
    if focus.steps_left < 0:
        refill(search, focus)
    if focus.filled and percent(search, knobs[1]):
        bundle, target = aim(search, focus)
        if target == NOWHERE or not annealing.is_movable[bundle]:
            return False
    else:
        bundle = annealing.movable[below(search, len(annealing.movable))]
        target = any_start(search, bundle)

    lessons = search.bundles.lessons[bundle]
    if len(lessons) and percent(search, knobs[2]):
        return _propose_suite(
            search, move, bundle, search.state.start[bundle] if percent(search, knobs[3]) else target
        )
    if target == search.state.start[bundle]:
        return False
    open_chain(search, move, bundle, target)
    longest = knobs[4] if percent(search, knobs[5]) else knobs[6]
    return close_chain(
        search, move, longest, LONGEST_CHAIN if len(lessons) and percent(search, knobs[7]) else 0
    )


@inlined
def _propose_suite(search: Search, move: Move, bundle: int, target: int) -> bool:
    """Give one of the bundle's lessons another suite, and displace whoever has it."""
    lessons = search.bundles.lessons[bundle]
    lesson = lessons[below(search, len(lessons))]
    suite = related_suite(search, lesson) if percent(search, 50) else any_suite(search, lesson)
    open_chain(search, move, bundle, target)
    if target == search.state.start[bundle] and suite == move.old_suite[lesson]:
        return False
    move.new_suite[lesson] = suite
    return suite_cost(search, lesson, target, suite) < FORBIDDEN and close_chain(search, move, 3, 1)
