"""The two ways in which threads improve one timetable."""

from abc import ABC, abstractmethod

import numpy as np

from scheduling.core.search.copies import new_search, snapshot
from scheduling.core.search.crew import Crew
from scheduling.core.search.improving.anneal import Annealing, anneal_some
from scheduling.core.search.improving.independent_sets import sets_for_threads
from scheduling.core.search.improving.journal import MoveJournal
from scheduling.core.search.improving.move import LONGEST_CHAIN
from scheduling.core.search.improving.propose import Mix
from scheduling.core.search.improving.scratch import new_annealing
from scheduling.core.search.tables import Search, Snapshot

_JOURNAL_ENTRIES = 1 << 15
_JOURNAL_WORDS = 1 << 18


class Team(ABC):
    def __init__(self, crew: Crew, threads: list[tuple[Search, Annealing]]) -> None:
        self.threads = threads
        self._crew = crew

    @property
    def steps(self) -> int:
        return sum(annealing.steps for _, annealing in self.threads)

    @property
    @abstractmethod
    def cost(self) -> int: ...

    @abstractmethod
    def snapshot(self) -> Snapshot: ...

    def anneal(self, steps: int, temperature: float) -> None:
        self._crew.each(lambda thread: anneal_some(*thread, steps, temperature), self.threads)


class Apart(Team):
    """Each thread has independent sets of its own, or there is only one."""

    def __init__(self, crew: Crew, searches: list[Search], own_bundles: list[np.ndarray], mix: Mix) -> None:
        pairs = zip(searches, own_bundles, strict=True)
        super().__init__(crew, [(search, new_annealing(search, share, mix)) for search, share in pairs])
        self._first_cost = searches[0].state.cost
        self._own_bundles = own_bundles

    @property
    def cost(self) -> int:
        return self._first_cost + sum(search.state.cost - self._first_cost for search, _ in self.threads)

    def snapshot(self) -> Snapshot:
        joined = snapshot(self.threads[0][0])
        for (search, _), share in zip(self.threads[1:], self._own_bundles[1:], strict=True):
            np.copyto(joined.start, search.state.start, where=share)
            np.copyto(joined.suite, search.state.suite, where=share[search.meetings.bundle])
        return joined


class Together(Team):
    """The threads share a journal. Between slices their copies of the timetable are equal."""

    def __init__(self, crew: Crew, searches: list[Search], movable: np.ndarray, mix: Mix) -> None:
        most_lessons, constraints = (
            int(searches[0].bundles.lessons.sizes.max()),
            searches[0].constraints.count,
        )
        self._longest_move = 3 + LONGEST_CHAIN * (2 + most_lessons) + 2 * constraints
        self._stretch = _JOURNAL_WORDS + self._longest_move
        journal = MoveJournal(
            shared=True,
            bell=[0],
            entries=np.zeros(_JOURNAL_ENTRIES),
            words=np.zeros(self._stretch * crew.size),
        )
        super().__init__(
            crew, [(each, new_annealing(each, movable, mix, journal.replace())) for each in searches]
        )

    @property
    def cost(self) -> int:
        return self.threads[0][0].state.cost

    def snapshot(self) -> Snapshot:
        return snapshot(self.threads[0][0])

    def anneal(self, steps: int, temperature: float) -> None:
        for number, (_, annealing) in enumerate(self.threads):
            journal = annealing.journal
            journal.entries[: journal.replayed] = 0
            journal.bell[0] = journal.replayed = 0
            journal.next_word = number * self._stretch + 1
            journal.last_word = (number + 1) * self._stretch - self._longest_move
        super().anneal(steps, temperature)
        for thread in self.threads:  # Those that finished first catch up.
            anneal_some(*thread, 0, temperature)


def form_team(
    model: Search, start: Snapshot, movable: np.ndarray, crew: Crew, random: np.random.Generator, mix: Mix
) -> Team:
    searches = [new_search(model, random, start) for _ in range(crew.size)]
    own_bundles = [movable] if crew.size == 1 else sets_for_threads(model, movable, crew.size)
    return Apart(crew, searches, own_bundles, mix) if own_bundles else Together(crew, searches, movable, mix)
