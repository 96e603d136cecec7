"""Choose the next move to try."""

from scheduling.core.search.holders import first_in_way, holder_of
from scheduling.core.search.improving.chain import close_chain, open_chain
from scheduling.core.search.improving.focus import Focus, aim, any_start, refill
from scheduling.core.search.improving.move import LONGEST_CHAIN, ChainMove
from scheduling.core.search.improving.rooming import any_suite, related_suite
from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.records import Constant, Ints, Record
from scheduling.core.search.randomness import below, percent
from scheduling.core.search.state import may_have
from scheduling.core.search.tables import NOBODY, NOWHERE, Search


class Mix(Record):
    """How often each kind of move is tried, in per cent, and how long its chain may grow."""

    aimed: Constant = 20
    new_suite: Constant = 30
    same_start: Constant = 50
    """Of the moves to a new suite."""
    short: Constant = 70
    short_chain: Constant = 3
    long_chain: Constant = 10
    keeping_rooms: Constant = 50
    """Of the other moves: what has a moved lesson's room joins the chain."""


class Proposer(Record):
    mix: Mix
    focus: Focus
    movable: Ints
    """The bundles from which a move may start."""
    is_movable: Ints


@inlined
def propose(search: Search, proposer: Proposer, move: ChainMove) -> bool:
    focus, mix = proposer.focus, proposer.mix
    focus.steps_left -= 1
    if focus.steps_left < 0 and mix.aimed:
        refill(search, focus)
    if focus.filled and percent(search, mix.aimed):
        bundle, target = aim(search, focus)
        if target == NOWHERE or not proposer.is_movable[bundle]:
            return False
    else:
        bundle = proposer.movable[below(search, len(proposer.movable))]
        target = any_start(search, bundle)

    start, has_rooms = search.state.start[bundle], len(search.bundles.lessons[bundle]) > 0
    if has_rooms and percent(search, mix.new_suite):
        return _propose_suite(search, move, bundle, start if percent(search, mix.same_start) else target)
    if _is_there_already(search, bundle, target):
        return False
    open_chain(search, move, bundle, target)
    longest = mix.short_chain if percent(search, mix.short) else mix.long_chain
    keeping_rooms = LONGEST_CHAIN if has_rooms and percent(search, mix.keeping_rooms) else 0
    return close_chain(search, move, longest, keeping_rooms)


@inlined
def _is_there_already(search: Search, bundle: int, start: int) -> bool:
    """Whether it or its like starts there."""
    bundles, people = search.bundles, search.state.people
    entry = first_in_way(people, bundles.claims[bundle][0] + start, bundles.claim_classes[bundle][0])
    if entry == NOBODY:
        return False
    other = holder_of(people, entry)
    return search.state.start[other] == start and bundles.likeness[other] == bundles.likeness[bundle]


@inlined
def _propose_suite(search: Search, move: ChainMove, bundle: int, target: int) -> bool:
    """Give one of the bundle's lessons another suite, and displace whoever has it."""
    lessons = search.bundles.lessons[bundle]
    lesson = lessons[below(search, len(lessons))]
    suite = related_suite(search, lesson) if percent(search, 50) else any_suite(search, lesson)
    open_chain(search, move, bundle, target)
    if target == search.state.start[bundle] and suite == move.old_suite[lesson]:
        return False
    move.new_suite[lesson] = suite
    return may_have(search, lesson, target, suite) and close_chain(search, move, 3, 1)
