"""The lessons around some lessons, in the order in which they may be to blame for them."""

from collections.abc import Collection, Iterable
from heapq import heappop, heappush
from itertools import count

from scheduling.core.load import Element, Person
from scheduling.core.proofs.part import Part
from scheduling.core.rules import Family, Target

# A step to a lesson is short if few cells are open to it, and if few lessons share the link.
_STEP = 0.02
_PER_SHARER = 0.002
_FEW_ROOMS = 10

Link = Person | int | str
"""What lessons share: a person, the number of a rule, or a room."""


class NearbyLessons:
    def __init__(self, whole: Part) -> None:
        self.whole = whole
        self._guests: dict[str, list[Element]] = {}
        for element in whole.elements if whole.problem.rooms else ():
            for room in self._rooms(element):
                self._guests.setdefault(room, []).append(element)

    def freedom(self, element: Element) -> float:
        """The share of the grid that is open to a lesson, halved for each pin and each tie to others."""
        share = self.whole.cells[element.id].bit_count() / self.whole.grid.size
        return share * 0.5 ** (len(self._relations(element)) + len(self.whole.pins_of.get(element.id, ())))

    def nearest(self, seeds: Iterable[Element], size: int, *, without: Collection[str] = ()) -> list[Element]:
        """The seeds, then what is linked to them, then, if that is too little, the rest."""
        order = count()
        queue = [(0.0, next(order), seed) for seed in seeds]
        found: dict[str, Element] = {}
        followed: set[Link] = set()
        while queue and len(found) < size:
            distance, _order, element = heappop(queue)
            if element.id in found or element.id in without:
                continue
            found[element.id] = element
            for link in self._links(element):
                if link not in followed:
                    followed.add(link)
                    sharers = self._sharers(link)
                    reach = distance + _STEP + _PER_SHARER * len(sharers)
                    for other in sharers:
                        heappush(queue, (reach + self.freedom(other), next(order), other))
        rest = (each for each in self.whole.elements if each.id not in found and each.id not in without)
        return [*found.values(), *rest][:size]

    def _links(self, element: Element) -> list[Link]:
        return [*self.whole.problem.people_of[element.id], *self._relations(element), *self._rooms(element)]

    def _sharers(self, link: Link) -> Collection[Element]:
        if isinstance(link, Person):
            return self.whole.lessons_of[link]
        return self._guests[link] if isinstance(link, str) else self.whole.musts.lessons(link).values()

    def _relations(self, element: Element) -> list[int]:
        musts = self.whole.musts
        return [
            number
            for number in musts.on_element.get(element.id, ())
            if (rule := musts.rules[number]).family is Family.BETWEEN
            and rule.scope.target is Target.LESSONS
            and not getattr(rule, "each", False)
        ]

    def _rooms(self, element: Element) -> list[str]:
        opening = self.whole.opening(element)
        pinned = [pin.room for pin in self.whole.pins_of.get(element.id, ()) if pin.room]
        rooms = sorted(opening.rooms) if opening.needs_room and len(opening.rooms) <= _FEW_ROOMS else pinned
        return [
            *rooms,
            *(real for name in rooms for each in self.whole.problem.room[name].sets for real in each),
        ]
