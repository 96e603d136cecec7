"""Try moves, and accept them by Metropolis's rule."""

from scheduling.core.search.improving.attempt import attempt, commit, undo
from scheduling.core.search.improving.journal import MoveJournal, catch_up, is_over, record, ring_bell
from scheduling.core.search.improving.move import ChainMove
from scheduling.core.search.improving.propose import Proposer, propose
from scheduling.core.search.native.jit import entry
from scheduling.core.search.native.records import Longs, Record
from scheduling.core.search.randomness import exponential
from scheduling.core.search.tables import FORBIDDEN, Search


class Annealing(Record):
    move: ChainMove
    proposer: Proposer
    journal: MoveJournal
    steps: int = 0
    samples: Longs
    samples_wanted: int = 0
    """While there are some, a move's change of cost is noted and the move is taken back."""


@entry
def anneal_some(search: Search, annealing: Annealing, steps: int, temperature: float) -> None:
    move, journal = annealing.move, annealing.journal
    for _ in range(steps):
        if journal.shared:
            catch_up(search, journal)
            if is_over(journal):
                break
        if not search.state.cost:
            break
        annealing.steps += 1
        if not propose(search, annealing.proposer, move):
            continue
        allowance = FORBIDDEN // 2 if annealing.samples_wanted else int(temperature * exponential(search))
        if not attempt(search, move, allowance):
            continue
        if annealing.samples_wanted:
            annealing.samples_wanted -= 1
            annealing.samples[annealing.samples_wanted] = move.change
            undo(search, move)
        elif journal.shared and not record(search, journal, move):
            undo(search, move)
        else:
            commit(search, move)
    if journal.shared:
        ring_bell(journal)
        catch_up(search, journal)
