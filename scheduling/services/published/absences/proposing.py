"""Proposals for a list of lessons, of which the first ones fit together."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from scheduling.services.published.absences.colleagues import Colleagues
from scheduling.services.published.absences.proposal import Proposal
from scheduling.services.published.absences.remedies import Remedies
from scheduling.services.published.absences.supposing import SupposedDiaries
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.obstacles import Diaries

OF_EACH_REMEDY = 2
# In a long absence, the later lessons get only their best proposal until the earlier ones are settled.
LESSONS_WITH_CHOICE = 50


class OpenLesson(NamedTuple):
    occurrence: Occurrence
    proposals: list[Proposal]
    """The best first. Only one that is cancelled already may have none."""
    best: Proposal | None
    """The first, if it fits with the best of the lessons before it."""


def propose(published: PublishedTerm, lessons: Iterable[Occurrence]) -> Iterator[OpenLesson]:
    """Every proposal can be accepted alone, and all the best ones together, or in turn."""
    today = so_far = SupposedDiaries(Diaries(published))
    colleagues, covering = Colleagues(published), Counter[str]()
    for place, now in enumerate(lessons):
        alone = Remedies(today, now, colleagues, covering)
        fitting = chain(*Remedies(so_far, now, colleagues, covering).in_order())
        best = next((each for each in fitting if so_far is today or not today.objections(each.changes)), None)
        last_resort = [alone.cancel()] if now.holding.is_held else []
        best = best or next(iter(last_resort), None)
        remedies = alone.in_order() if place < LESSONS_WITH_CHOICE else []
        others = [*(each for remedy in remedies for each in islice(remedy, OF_EACH_REMEDY)), *last_resort]
        if best:
            others = [best, *(each for each in others if each.amendings != best.amendings)]
            so_far = so_far.after(best.changes)
            for name in colleagues.newcomers(now, best.changes[0].occurrence):
                covering[name] += now.holding.lesson.length
        yield OpenLesson(now, others, best)
