"""Diaries as they would be after some changes. `PublishedTerm.supposing` is too slow for so many tries."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Self

from scheduling.models import Absence
from scheduling.services.published.dated.holdings import Holding, Occurrence
from scheduling.services.published.dated.names import Who
from scheduling.services.published.openings.finding import Openings
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.published.openings.opening import Opening


class SupposedDiaries(Diaries):
    """Here every absence is an obstacle, even one that the lesson is in already."""

    def __init__(self, real: Diaries, changes: Sequence[Opening] = ()) -> None:
        super().__init__(real.published)
        self._real, self._changes, self.away = real, changes, real.away
        self._changed = {each.now.identity for each in changes}
        self._arrived: dict[tuple[Who, date], list[Holding]] = {}
        for each in changes:
            for who in each.holding.people or () if each.holding.is_held else ():
                self._arrived.setdefault((who, each.on), []).append(each.holding)

    def after(self, changes: Iterable[Opening]) -> Self:
        return type(self)(self._real, [*self._changes, *changes])

    def has_changed(self, occurrence: Occurrence) -> bool:
        return occurrence.identity in self._changed

    def held_by(self, who: Who, on: date) -> list[Holding]:
        held = self._real.held_by(who, on)
        if not self._changes:
            return held
        staying = [each for each in held if not self.has_changed(Occurrence(on, each))]
        return staying + self._arrived.get((who, on), [])

    def absences_in_the_way(self, now: Occurrence, then: Occurrence) -> list[Absence]:
        return self.away.hitting(then)

    def openings(self, occurrence: Occurrence) -> Openings:
        return Openings(self.published, occurrence, self)

    def objections(self, changes: Sequence[Opening]) -> list[str]:
        """To changes that are made together, as in a swap. A lesson can always be cancelled."""
        for each in (each for each in changes if each.holding.is_held):
            others = [other for other in changes if other is not each]
            again = (self.after(others) if others else self).openings(each.now).like(each.occurrence)
            if said := [obstacle.sentence for obstacle in again.obstacles] or again.warnings:
                return said
        return []
