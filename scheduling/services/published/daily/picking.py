"""What the office is offered for the occurrence that it has chosen."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from itertools import chain, islice

from scheduling.models import Participant
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.daily.choosing import SeenOccurrence, as_it_is, repeats_of
from scheduling.services.published.dated.holdings import people_at
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.finding import Openings
from scheduling.services.published.openings.load_today import load_today
from scheduling.services.published.openings.opening import Opening

FREE_SHOWN = 5
BUSY_SHOWN = 3


class PickedOccurrence:
    """As it is now, even if the link to it is older."""

    def __init__(self, published: PublishedTerm, seen: SeenOccurrence) -> None:
        self._published, self.occurrence = published, as_it_is(published, seen)
        self.seen = SeenOccurrence.of(self.occurrence)

    @cached_property
    def _openings(self) -> Openings:
        return Openings(self._published, self.occurrence, any_room=True)

    @cached_property
    def people(self) -> list[Participant]:
        """Its groups, teachers and rooms."""
        holding, names = self.occurrence.holding, self._published.names
        groups = [
            (Role.GROUP.value, names.now_in(holding.version, Role.GROUP, name))
            for name in holding.lesson.groups
        ]
        others = sorted((who for who in people_at(holding, names) if who[0] != Role.GROUP), reverse=True)
        return list(filter(None, (self._published.find(Address(*who)) for who in (*groups, *others))))

    @property
    def own_teachers(self) -> list[str]:
        return [each.name for each in self.people if each.role == Role.TEACHER]

    @property
    def deleted(self) -> list[str]:
        """Its teachers and rooms that the load no longer has."""
        load = load_today(self._published)
        people = sorted(people_at(self.occurrence.holding, self._published.names))
        return [name for role, name in people if role != Role.GROUP and not load.has(role, name)]

    @cached_property
    def repeats(self) -> list[date]:
        return [each.planned_on for each in repeats_of(self._published, self.occurrence, date.max)]

    def times(self, dates: Iterable[date]) -> Iterator[Opening]:
        return self._openings.times(dates)

    def rooms(self, search: str = "") -> list[Opening]:
        if search:
            return _first_few(self._openings.rooms(search))
        busy = (each for each in islice(self._openings.rooms(), BUSY_SHOWN) if not each.is_free)
        return _first_few(chain(busy, self._openings.free_rooms()))

    def teachers(self, search: str = "", instead_of: str = "") -> list[Opening]:
        own = self.own_teachers
        return _first_few(
            self._openings.teachers(instead_of if instead_of in own else "".join(own[:1]), search)
        )


def _first_few(best_first: Iterable[Opening]) -> list[Opening]:
    """The best that are free, and then the best of those that were passed over."""
    free: list[Opening] = []
    busy: list[Opening] = []
    for each in best_first:
        (free if each.is_free else busy).append(each)
        if len(free) == FREE_SHOWN:
            break
    return [*sorted(free, key=lambda each: bool(each.warnings)), *busy[:BUSY_SHOWN]]
