"""Lessons that all clash with one another, though no one person has them all."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_

from scheduling.core.load import Element, Person
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.proofs.part import Part

# Finding the heaviest clique is NP-hard, so the search is greedy and looks at this many lessons.
_EFFORT = 10_000


def crowded_cliques(part: Part) -> Iterator[Conflict]:
    open_to = part.cells
    alike = {(each.groups or each.teachers, open_to[each.id]): each for each in part.elements}
    seeds = sorted(alike.values(), key=lambda each: (open_to[each.id].bit_count(), -len(each.groups)))
    effort = 0
    for seed in seeds:
        bounds = open_to[seed.id]
        near = {each.id: each for person in part.people_of(seed) for each in part.lessons_of[person]}
        inside = [each for each in near.values() if not open_to[each.id] & ~bounds]
        if sum(each.periods for each in inside) > bounds.bit_count():
            clique = _greedy_clique(part, inside)
            needed = sum(each.periods for each in clique)
            available = reduce(or_, (open_to[each.id] for each in clique)).bit_count()
            if needed > available:
                yield part.conflict(Cause.CLIQUE, clique, needed=needed, available=available)
        if (effort := effort + len(near) + 1) > _EFFORT:
            return


def _greedy_clique(part: Part, lessons: Sequence[Element]) -> list[Element]:
    """Take the lessons that clash with the most periods first. A lesson has a bit for each period."""
    own = []
    people = [part.people_of(element) for element in lessons]
    of_person: dict[Person, int] = defaultdict(int)
    first = 0
    for element, its_people in zip(lessons, people, strict=True):
        own.append(((1 << element.periods) - 1) << first)
        first += element.periods
        for person in its_people:
            of_person[person] |= own[-1]
    clashing = [reduce(or_, map(of_person.__getitem__, its_people)) for its_people in people]
    chosen, candidates = [], -1
    for number in sorted(range(len(lessons)), key=lambda number: -clashing[number].bit_count()):
        if candidates & own[number]:
            chosen.append(number)
            candidates &= clashing[number]
    return [lessons[number] for number in sorted(chosen)]
