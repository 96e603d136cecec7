"""Run the annealing kernel, cooling with the budget."""

from collections.abc import Callable

import numpy as np

from scheduling.core.options import Phase
from scheduling.core.search import entries
from scheduling.core.search.budget import Budget, Pace
from scheduling.core.search.crew import Crew
from scheduling.core.search.improving.cooling import Cooling
from scheduling.core.search.improving.journal import Journal
from scheduling.core.search.improving.move import LONGEST_CHAIN
from scheduling.core.search.tables import Search, Snapshot
from scheduling.core.search.worker import new_annealing, new_search, snapshot

_JOURNAL_ENTRIES = 1 << 15
_JOURNAL_WORDS = 1 << 18


class Annealers:
    """Threads that anneal one timetable together. Between slices their copies of it are equal."""

    def __init__(
        self, model: Search, start: Snapshot, movable: np.ndarray, crew: Crew, random: np.random.Generator
    ) -> None:
        self._crew = crew
        self._longest_move = 1 + LONGEST_CHAIN * (2 + int(np.diff(model.bundles.lessons.bounds).max()))
        self._stretch = _JOURNAL_WORDS + self._longest_move
        journal = Journal(
            shared=crew.size > 1,
            entries=np.zeros(_JOURNAL_ENTRIES),
            words=np.zeros(self._stretch * crew.size),
        )
        searches = [new_search(model, random) for _ in range(crew.size)]
        self._threads = [(search, new_annealing(search, movable, journal.replace())) for search in searches]
        self.search, self.annealing = self._threads[0]
        self.restore(start)

    @property
    def steps(self) -> int:
        return sum(annealing.steps for _, annealing in self._threads)

    def restore(self, timetable: Snapshot) -> None:
        for search, _ in self._threads:
            entries.restore(search, timetable)

    def anneal(self, steps: int, temperature: float) -> None:
        journal = self.annealing.journal
        journal.entries[: journal.replayed] = 0
        for number, (_, annealing) in enumerate(self._threads):
            annealing.journal.replayed = 0
            annealing.journal.next_word = number * self._stretch + 1
            annealing.journal.last_word = (number + 1) * self._stretch - self._longest_move
        self._crew.each(lambda thread: entries.anneal(*thread, steps, temperature), self._threads)
        for thread in self._threads if journal.shared else ():
            entries.anneal(*thread, 0, temperature)


def improve(
    annealers: Annealers, budget: Budget, lower_bound: int, shown_cost: Callable[[Snapshot, int], float]
) -> tuple[Snapshot, int]:
    """Return the cheapest timetable that was seen, and its cost."""
    search = annealers.search
    best, best_cost = snapshot(search), search.state.cost
    cooling = Cooling(annealers, budget)
    pace = Pace(budget, steps=2000, seconds=0.01)
    steps_before = budget.steps
    while best_cost > lower_bound and not cooling.is_over:
        pace.run(lambda steps: annealers.anneal(steps, cooling.temperature))
        budget.steps = steps_before + annealers.steps
        if search.state.cost < best_cost:
            best, best_cost = snapshot(search), search.state.cost
        budget.report(Phase.IMPROVING, search.state.unplaced, lambda: shown_cost(best, best_cost))  # noqa: B023
    return best, best_cost
