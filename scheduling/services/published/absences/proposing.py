"""Proposals for a list of lessons, of which the first ones fit together."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from scheduling.services.published.absences.colleagues import Colleagues
from scheduling.services.published.absences.proposal import Proposal, Remedy
from scheduling.services.published.absences.remedies import Remedies
from scheduling.services.published.absences.supposing import SupposedDiaries
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.obstacles import Diaries

FEW_LESSONS = 6
# In a long absence, the later lessons get only their best proposal until the earlier ones are settled.
LESSONS_WITH_CHOICE = 50


class OpenLesson(NamedTuple):
    occurrence: Occurrence
    proposals: list[Proposal]
    """The best first. Only one that cannot be cancelled may have none."""
    best: Proposal | None
    """The first, if it fits with the best of the lessons before it."""


def propose(
    published: PublishedTerm, lessons: Sequence[Occurrence], *, may_cancel: bool = True
) -> Iterator[OpenLesson]:
    """Every proposal can be accepted alone, and all the best ones together, or in turn."""
    today = so_far = SupposedDiaries(Diaries(published))
    colleagues, covering = Colleagues(published), Counter[str]()
    for place, now in enumerate(lessons):
        alone = Remedies(today, now, colleagues, covering)
        together = Remedies(so_far, now, colleagues, covering)
        fitting = chain(*together.in_place(), *together.at_other_times())
        best = next((each for each in fitting if so_far is today or not today.objections(each.changes)), None)
        last_resort = [alone.cancel()] if now.holding.is_held and may_cancel else []
        best = best or next(iter(last_resort), None)
        others = [*_choice(alone, best, len(lessons))] if place < LESSONS_WITH_CHOICE else []
        others += last_resort
        if best:
            others = [best, *(each for each in others if each.amendings != best.amendings)]
            so_far = so_far.and_then(best.changes)
            for name in colleagues.newcomers(now, best.changes[0].occurrence):
                covering[name] += now.holding.lesson.length
        yield OpenLesson(now, others, best)


def _choice(remedies: Remedies, best: Proposal | None, lessons: int) -> Iterator[Proposal]:
    """Other times take longest to find. With many lessons each gets fewer, and none if a room will do."""
    in_place, at_other_times = remedies.in_place(), remedies.at_other_times()
    times = 2 if lessons <= FEW_LESSONS or not in_place else 0 if best and best.remedy is Remedy.ROOM else 1
    for found, most in ((in_place, 2), (at_other_times, times)):
        yield from (each for remedy in found for each in islice(remedy, most))
