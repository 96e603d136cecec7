"""Let several threads anneal one timetable.

Nearly every move is rejected, so each thread looks for an acceptable one on a copy of its own. The
first to find one writes it into the journal, and the others replay it. No thread waits for another.
"""

from scheduling.core.search.improving.attempt import attempt, commit
from scheduling.core.search.improving.move import Move, add, begin
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.machine import read_shared, set_if_zero
from scheduling.core.search.native.records import Constant, Ints, Longs, Record
from scheduling.core.search.tables import FORBIDDEN, Search


class Journal(Record):
    shared: Constant
    """Whether there is any other thread."""
    entries: Longs
    """Shared. For each move, where it begins in `words`; 0 after the last."""
    words: Ints
    """Shared, but each thread writes to its own stretch."""
    replayed: int = 0
    next_word: int = 0
    last_word: int = 0
    """Beyond this, the longest move might not fit in the thread's stretch."""


@inlined
def is_full(journal: Journal) -> bool:
    return journal.replayed >= len(journal.entries) - 1 or journal.next_word > journal.last_word


@kernel
def record(search: Search, journal: Journal, move: Move) -> bool:
    """Offer a move to the other threads. It fails if one of them was first."""
    word = journal.next_word
    journal.words[word] = move.size
    for index in range(move.size):
        journal.words[word + 1], journal.words[word + 2] = move.bundles[index], move.targets[index]
        word += 2
        for lesson in search.bundles.lessons[move.bundles[index]]:
            word += 1
            journal.words[word] = move.new_suite[lesson]
    if not set_if_zero(journal.entries, journal.replayed, journal.next_word):
        return False
    journal.replayed += 1
    journal.next_word = word + 1
    return True


@inlined
def catch_up(search: Search, journal: Journal, move: Move) -> None:
    while read_shared(journal.entries, journal.replayed):
        _replay(search, journal, move, journal.entries[journal.replayed])


@kernel
def _replay(search: Search, journal: Journal, move: Move, word: int) -> None:
    begin(move)
    for _ in range(journal.words[word]):
        bundle = journal.words[word + 1]
        add(search, move, bundle, journal.words[word + 2])
        word += 2
        for lesson in search.bundles.lessons[bundle]:
            word += 1
            move.new_suite[lesson] = journal.words[word]
    attempt(search, move, FORBIDDEN)
    commit(search, move)
    journal.replayed += 1
