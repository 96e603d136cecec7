"""Who could cover a lesson, and whose turn it is."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product
from typing import NamedTuple

from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.alterations import Amended
from scheduling.services.published.dated.holdings import Occurrence, people_at
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.load_today import load_today
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.published.openings.small_problems import element_of


class Colleague(NamedTuple):
    name: str
    teaches_kind: bool
    covered: int
    """The periods of others' lessons that they have this term, not counting those that are only proposed."""
    proposed: int
    is_in_that_day: bool


class Colleagues:
    def __init__(self, published: PublishedTerm) -> None:
        self._published, self._load = published, load_today(published)
        self._covered: dict[str, int] = {}

    def for_lesson(self, lesson: Occurrence, diaries: Diaries, proposed: Counter[str]) -> Iterator[Colleague]:
        """Free or not: those of its kind first, then whoever has covered least, then those in that day."""
        element = element_of(self._load, lesson.holding)
        of_kind, ranks = self._of_kind.get((element.subject, element.kind), ()), defaultdict(list)
        for in_load in sorted(
            self._load.teachers_of.get(element.subject, set()).difference(element.teachers)
        ):
            name = self._load.published_name(Role.TEACHER, in_load)
            ranks[in_load not in of_kind, self._periods_covered(name) + proposed[name]].append(name)
        for (is_other_kind, _periods), names in sorted(ranks.items()):
            for is_in, name in product((True, False), names):
                if bool(diaries.held_by((Role.TEACHER.value, name), lesson.on)) == is_in:
                    yield Colleague(
                        name, not is_other_kind, self._periods_covered(name), proposed[name], is_in
                    )

    @cached_property
    def _of_kind(self) -> dict[tuple[str, str], set[str]]:
        found: dict[tuple[str, str], set[str]] = defaultdict(set)
        for element in self._load.problem.elements:
            found[element.subject, element.kind].update(element.teachers)
        return found

    @cached_property
    def _amended_to(self) -> dict[str, list[Amended]]:
        found = defaultdict(list)
        for which, stack in self._published.alterations.stacks.items():
            pairs = next((each.teachers for each in reversed(stack) if each.teachers), ())
            for name in self._published.names.of_pairs(Role.TEACHER, pairs) if pairs else ():
                found[name].append(which)
        return found

    def _periods_covered(self, name: str) -> int:
        if name not in self._covered:
            self._covered[name] = sum(self._cover_in(which, name) for which in self._amended_to.get(name, ()))
        return self._covered[name]

    def _cover_in(self, which: Amended, name: str) -> int:
        """By the latest version's lesson. Asking each date's own would read every version of the term."""
        meeting = self._published.index.numbered(which.key, which.number)
        if self._published.alterations.stacks[which][-1].cancels or (
            meeting and name in meeting.lesson.teachers
        ):
            return 0
        return meeting.lesson.length if meeting else 1

    def newcomers(self, was: Occurrence, now: Occurrence) -> Iterable[str]:
        before, after = (people_at(each.holding, self._published.names) for each in (was, now))
        return [name for role, name in after - before if role == Role.TEACHER]
