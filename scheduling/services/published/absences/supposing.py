"""Diaries as they would be after some changes. `PublishedTerm.supposing` is too slow for so many tries."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Self

from scheduling.models import Absence
from scheduling.services.published.dated.holdings import Holding, Occurrence, people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.openings.finding import Openings
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.published.openings.opening import Opening


class SupposedDiaries(Diaries):
    """Here every absence is an obstacle, even one that the lesson is in already."""

    heeds_wishes = False

    def __init__(self, real: Diaries, changes: Sequence[Opening] = ()) -> None:
        super().__init__(real.published, real.load)
        self._real, self._changes = real, changes
        self.away, self.suitable_rooms = real.away, real.suitable_rooms
        self._own = {each.now.identity for each in changes}
        self._changed: set[object] = self._own | (
            real._changed if isinstance(real, SupposedDiaries) else set()
        )
        self._left = {each.now.on for each in changes}
        self._arrived: dict[tuple[Who, date], list[Holding]] = {}
        for each in changes:
            for who in each.holding.people or () if each.holding.is_held else ():
                self._arrived.setdefault((who, each.on), []).append(each.holding)
        self._days: dict[tuple[Who, date], list[Holding]] = {}

    def after(self, changes: Iterable[Opening]) -> Self:
        return type(self)(self, list(changes))

    def and_then(self, changes: Iterable[Opening]) -> Self:
        """As `after`, for a long run of changes: it adds to its own, and so builds no chain."""
        return type(self)(self._real, [*self._changes, *changes])

    def has_changed(self, occurrence: Occurrence) -> bool:
        return occurrence.identity in self._changed

    def held_by(self, who: Who, on: date) -> list[Holding]:
        if (who, on) not in self._days:
            held = self._real.held_by(who, on)
            if on in self._left:
                held = [each for each in held if Occurrence(on, each).identity not in self._own]
            self._days[who, on] = held + self._arrived.get((who, on), [])
        return self._days[who, on]

    def busy(self, who: Who, on: date) -> set[int]:
        return {period for each in self.held_by(who, on) for period in each.periods}

    def rooms_not_to_try(self, on: date, periods: range) -> set[str]:
        left = (each.now.holding for each in self._changes if each.now.on == on)
        people = (who for each in left for who in people_at(each, self.published.names))
        return self._real.rooms_not_to_try(on, periods) - {name for _role, name in people}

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
