"""One change asked of several occurrences: what stands in the way of each, and making the rest as one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from hashlib import sha256

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Amendment, Change, Term
from scheduling.services.published.altering.amending import Amending, amend, amendment_for, changes_nothing
from scheduling.services.published.altering.frame import require_published
from scheduling.services.published.daily.choosing import SeenOccurrence, as_seen, repeats_of
from scheduling.services.published.dated.clashes import DatedClash, outcome_of
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm, require_dates
from scheduling.services.published.openings.finding import openings_taken
from scheduling.services.published.openings.obstacles import Diaries, obstacles_to
from scheduling.services.transactions.lock import locked
from scheduling.services.transactions.recording import recording


@dataclass(frozen=True)
class BatchRequest:
    lessons: Sequence[SeenOccurrence]
    until: date | None = None
    """Their repeats up to this date change too."""
    cancel: bool = False
    to_date: date | None = None
    to_period: int | None = None
    room: str = ""
    teachers: Sequence[str] = ()
    reason: str = ""


@dataclass
class BatchItem:
    now: Occurrence
    asked: Amending
    row: Amendment | None = None
    refusals: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class Batch:
    def __init__(self, published: PublishedTerm, asked: BatchRequest) -> None:
        self._published = published
        self.items = [each for each in _items(published, asked) if not changes_nothing(each.asked, each.now)]
        if not self.items:
            raise ValidationError(_("The lesson is already held like that."))
        for item in self.items:
            try:
                item.row = amendment_for(published, item.asked)
            except ValidationError as error:
                item.refusals = error.messages
        # One that is refused stays where it is, and may then be in the way of another.
        while self._refuse_some():
            pass
        self._warn()

    @property
    def possible(self) -> list[BatchItem]:
        return [each for each in self.items if not each.refusals]

    @property
    def refused(self) -> list[BatchItem]:
        return [each for each in self.items if each.refusals]

    @property
    def doubtful(self) -> list[BatchItem]:
        return [each for each in self.items if each.warnings]

    @property
    def digest(self) -> str:
        """A confirmation holds only for what was shown."""
        shown = [(each.asked, each.refusals, each.warnings) for each in self.items]
        return sha256(repr(shown).encode()).hexdigest()

    def _rows(self) -> list[Amendment]:
        return [each.row for each in self.possible if each.row]

    def _refuse_some(self) -> bool:
        """Of two that would clash with each other, the first stays."""
        after = self._published.supposing(self._rows())
        diaries, fallen = Diaries(after), set[int]()
        for item in reversed(self.possible):
            if outcome := item.row and outcome_of(after, item.row):
                item.refusals = list(dict.fromkeys(_in_the_way(diaries, item.now, outcome, fallen)))
                fallen.update([id(item.row)] if item.refusals else ())
        return bool(fallen)

    def _warn(self) -> None:
        """What several lessons of one date break together is said once."""
        items = {(each.asked.meeting, each.asked.on): each for each in self.possible}
        said: set[tuple[date, str]] = set()
        for opening in openings_taken(self._published, self._rows()):
            item = items[opening.now.holding.identity, opening.now.planned_on]
            item.warnings = [each for each in opening.warnings if (item.now.on, each) not in said]
            said.update((item.now.on, each) for each in item.warnings)


def _in_the_way(diaries: Diaries, now: Occurrence, outcome: Occurrence, fallen: set[int]) -> Iterator[str]:
    for obstacle in obstacles_to(diaries, now, outcome):
        if not obstacle.other:
            yield obstacle.sentence
        elif fallen.isdisjoint(map(id, obstacle.other.alterations)):
            yield DatedClash(obstacle.who, outcome, obstacle.other).sentence


def _items(published: PublishedTerm, asked: BatchRequest) -> Iterator[BatchItem]:
    """A repeat goes to the same weekday as the first does, as many weeks from its own."""
    start_of_week = require_dates(published).start_of_week
    for seen in dict.fromkeys(asked.lessons):
        first = as_seen(published, seen)
        if asked.until and asked.until < first.planned_on:
            raise ValidationError(_("The last date comes before the lesson’s own."))
        for now in (first, *(repeats_of(published, first, asked.until) if asked.until else ())):
            later = start_of_week(now.planned_on) - start_of_week(first.planned_on)
            to_date = asked.to_date and asked.to_date + min(later, date.max - asked.to_date)
            changes = asked.cancel, to_date, asked.to_period, asked.room, asked.teachers, asked.reason
            yield BatchItem(now, Amending(now.holding.identity, now.planned_on, *changes))


def amend_batch(term: Term, asked: BatchRequest, confirmed: str = "") -> Change | Batch:
    """If any is refused or breaks a must, nothing is made until its `digest` comes back `confirmed`."""
    with locked(term):
        batch = Batch(require_published(term), asked)
        if not batch.possible or ((batch.refused or batch.doubtful) and confirmed != batch.digest):
            return batch
        with recording(term) as change:
            amend(term, [each.asked for each in batch.possible])
    return change
