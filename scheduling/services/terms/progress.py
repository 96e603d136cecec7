"""Where a term stands on its way to a published timetable, which says what the office does next."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from scheduling.models import Review, Term, Timetable
from scheduling.services.versions.reviews import departments_to_ask


class Stage(StrEnum):
    NOT_BUILT = "not_built"
    OUT_OF_DATE = "out_of_date"
    INCOMPLETE = "incomplete"
    DRAFT = "draft"
    CHANGES_ASKED = "changes_asked"
    AWAITED = "awaited"
    APPROVED = "approved"
    PUBLISHED = "published"


class TermProgress(NamedTuple):
    stage: Stage
    timetable: Timetable | None = None
    departments: Sequence[str] = ()
    """Those that have asked for changes, or whose answer is awaited."""


def progress_of(term: Term) -> TermProgress:
    timetable = _in_hand(term)
    if timetable is None:
        return TermProgress(Stage.NOT_BUILT)
    if timetable.is_out_of_date:
        return TermProgress(Stage.OUT_OF_DATE, timetable)
    if timetable.state == Timetable.State.PUBLISHED:
        return TermProgress(Stage.PUBLISHED, timetable)
    if timetable.state == Timetable.State.IN_REVIEW:
        return _in_review(timetable)
    return TermProgress(Stage.DRAFT if timetable.complete else Stage.INCOMPLETE, timetable)


def _in_hand(term: Term) -> Timetable | None:
    """The version in review, else a draft made since the last publishing, else the published one.

    When the only publication has been withdrawn, it is that version again.

    The latest would not do: an office builds several drafts, and may well choose an earlier one.
    """
    published = term.timetables.filter(state=Timetable.State.PUBLISHED).first()
    unpublished = term.timetables.filter(state__in=[Timetable.State.DRAFT, Timetable.State.IN_REVIEW])
    in_review = unpublished.filter(state=Timetable.State.IN_REVIEW, revision=term.revision).first()
    if published:
        unpublished = unpublished.filter(created_at__gt=published.published_at or published.created_at)
    return in_review or unpublished.first() or published or term.timetables.first()


def _in_review(timetable: Timetable) -> TermProgress:
    answers = dict(timetable.reviews.values_list("department", "state"))
    states = {each.name: answers.get(each.pk) for each in departments_to_ask(timetable)}
    if objecting := [name for name, state in states.items() if state == Review.State.CHANGES_ASKED]:
        return TermProgress(Stage.CHANGES_ASKED, timetable, objecting)
    awaited = [name for name, state in states.items() if state != Review.State.APPROVED]
    return TermProgress(Stage.AWAITED if awaited else Stage.APPROVED, timetable, awaited)
