"""The temperature, from the problem's own costs and the budget that is left."""

from typing import TYPE_CHECKING

import numpy as np

from scheduling.core.search.budget import Budget
from scheduling.core.search.tables import FORBIDDEN
from scheduling.core.search.worker import KNOBS

if TYPE_CHECKING:
    from scheduling.core.search.improving.phase import Annealers


class Cooling:
    def __init__(self, annealers: "Annealers", budget: Budget) -> None:
        self._annealers = annealers
        self._budget = budget
        self._spent_before = min(budget.spent, 0.999)
        self._enough_steps = 500 * len(annealers.annealing.movable) ** 3 + 50_000
        lightest, heaviest = annealers.weights
        self._hot = heaviest * KNOBS[8] / 100
        self._cold = lightest * KNOBS[9] / 100

    @property
    def progress(self) -> float:
        of_budget = (self._budget.spent - self._spent_before) / (1 - self._spent_before)
        return max(of_budget, self._annealers.steps / self._enough_steps)

    @property
    def is_over(self) -> bool:
        return self.progress >= 1

    @property
    def temperature(self) -> float:
        return float(self._hot * (self._cold / self._hot) ** self.progress)
