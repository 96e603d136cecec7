"""Proposals for a list of lessons, of which the first ones fit together."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from scheduling.services.published.absences.colleagues import Colleagues
from scheduling.services.published.absences.proposal import LessonProposal, Remedy
from scheduling.services.published.absences.remedies import Remedies
from scheduling.services.published.absences.supposing import SupposedDiaries
from scheduling.services.published.absences.windows import gives_window
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.obstacles import Diaries

FEW_LESSONS = 6
# In a long absence, the later lessons get only their best proposal until the earlier ones are settled.
LESSONS_WITH_CHOICE = 50


class OpenLesson(NamedTuple):
    occurrence: Occurrence
    proposals: list[LessonProposal]
    """The best first. Only one that cannot be cancelled may have none."""
    best: LessonProposal | None
    """The first, if it fits with the best of the lessons before it."""


def propose(
    published: PublishedTerm, lessons: Sequence[Occurrence], *, may_cancel: bool = True
) -> Iterator[OpenLesson]:
    """Every proposal can be accepted alone, and all the best ones together, or in turn."""
    today = so_far = SupposedDiaries(Diaries(published))
    colleagues, covering = Colleagues(published), Counter[str]()
    for place, now in enumerate(lessons):
        alone = Remedies(today, now, colleagues, covering)
        choice = _choice(alone, len(lessons)) if place < LESSONS_WITH_CHOICE else []
        # Whether another time gives a window depends on the moves before it, so that is looked for afresh.
        in_place = choice and choice[0].remedy not in (Remedy.SWAP, Remedy.LATER)
        if choice and (so_far is today or (in_place and not so_far.objections(choice[0].changes))):
            best: LessonProposal | None = choice[0]
        else:
            together = Remedies(so_far, now, colleagues, covering)
            fitting = chain(*together.in_place(), *together.at_other_times())
            best = next((each for each in fitting if _holds_alone(each, today)), None)
        if now.holding.is_held and may_cancel:
            choice.append(alone.cancel())
            best = best or choice[-1]
        if best:
            choice = [best, *(each for each in choice if each.amendings != best.amendings)]
            so_far = so_far.and_then(best.changes)
            for name in colleagues.newcomers(now, best.changes[0].occurrence):
                covering[name] += now.holding.lesson.length
        yield OpenLesson(now, choice, best)


def _choice(remedies: Remedies, lessons: int) -> list[LessonProposal]:
    """Other times take longest to find. With many lessons each gets fewer, and none if a room will do."""
    found = [each for remedy in remedies.in_place() for each in islice(remedy, 2)]
    most = 2 if lessons <= FEW_LESSONS else 0 if found and found[0].remedy is Remedy.ROOM else 1
    return found + [each for remedy in remedies.at_other_times() for each in islice(remedy, most)]


def _holds_alone(proposal: LessonProposal, today: SupposedDiaries) -> bool:
    """It must not lean on another proposal, which may not be accepted."""
    own = proposal.changes[0]
    before = today.after([today.openings(own.now).cancelled()]) if proposal.remedy is Remedy.LATER else today
    return not gives_window(before, proposal.changes) and not today.objections(proposal.changes)
