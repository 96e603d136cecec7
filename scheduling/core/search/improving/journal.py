"""Let several threads anneal one timetable.

Nearly every move is rejected, so each thread looks for an acceptable one on a copy of its own. The
first to find one writes it into the journal, and the others replay it. No thread waits for another.
"""

from scheduling.core.search.improving.move import ChainMove
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.machine import read_shared, set_if_zero
from scheduling.core.search.native.records import Constant, Longs, Record
from scheduling.core.search.state import lift, put, set_suite
from scheduling.core.search.tables import Search

_END = -1


class MoveJournal(Record):
    shared: Constant
    """Whether there is any other thread."""
    entries: Longs
    """Shared. For each move, where it begins in `words`; 0 after the last."""
    words: Longs
    """Shared, but each thread writes to its own stretch."""
    bell: Longs
    """Shared. The first thread to end its slice sets it, so that it need not wait for the rest."""
    replayed: int = 0
    next_word: int = 0
    last_word: int = 0
    """Beyond this, the longest move might not fit in the thread's stretch."""


@inlined
def is_over(journal: MoveJournal) -> bool:
    is_full = journal.replayed >= len(journal.entries) - 1 or journal.next_word > journal.last_word
    return is_full or read_shared(journal.bell, 0) != 0


@inlined
def ring_bell(journal: MoveJournal) -> None:
    set_if_zero(journal.bell, 0, 1)


@kernel
def record(search: Search, journal: MoveJournal, move: ChainMove) -> bool:
    """Offer a move, with all that was measured for it. It fails if another thread was first."""
    if read_shared(journal.entries, journal.replayed):
        return False
    words, word = journal.words, journal.next_word
    words[word], words[word + 1] = move.change, move.size
    word += 2
    for bundle in move.bundles[: move.size]:
        word = _write(words, word, bundle)
    for index in range(move.size):
        word = _write(words, word, move.targets[index])
        for lesson in search.bundles.lessons[move.bundles[index]]:
            word = _write(words, word, move.new_suite[lesson])
    for index in range(move.touched_count):
        if move.new_amounts[index] != search.state.amount[move.touched[index]]:
            word = _write(words, _write(words, word, move.touched[index]), move.new_amounts[index])
    word = _write(words, word, _END)
    if not set_if_zero(journal.entries, journal.replayed, journal.next_word):
        return False
    journal.replayed += 1
    journal.next_word = word
    return True


@inlined
def _write(words: Longs, word: int, value: int) -> int:
    words[word] = value
    return word + 1


@inlined
def catch_up(search: Search, journal: MoveJournal) -> None:
    while read_shared(journal.entries, journal.replayed):
        _replay(search, journal.words, journal.entries[journal.replayed])
        journal.replayed += 1


@kernel
def _replay(search: Search, words: Longs, word: int) -> None:
    search.state.cost += words[word]
    bundles = words[word + 2 : word + 2 + words[word + 1]]
    word += 2 + len(bundles)
    for bundle in bundles:
        lift(search, bundle)
    for bundle in bundles:
        target = words[word]
        word += 1
        for lesson in search.bundles.lessons[bundle]:
            set_suite(search, lesson, words[word])
            word += 1
        put(search, bundle, target)
    while words[word] != _END:
        search.state.amount[words[word]] = words[word + 1]
        word += 2
