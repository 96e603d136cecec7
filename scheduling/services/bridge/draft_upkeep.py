"""Drafts follow the term's dates, bells and pins. A published timetable keeps what it was published with."""

from collections.abc import Collection
from typing import Any

from scheduling.core.grid import Cell
from scheduling.models import Comment, Meeting, Pin, Term, Timetable
from scheduling.services.bridge.timetable_reader import core_meetings
from scheduling.services.transactions.authors import current_author
from scheduling.services.transactions.bulk import batches, update_rows

DATES = ("starts_on", "ends_on", "time_zone", "holidays", "weeks_off", "make_up_days")


def redate_drafts(term: Term) -> None:
    for draft in Timetable.objects.unpublished().filter(term=term):
        names = list(DATES)
        if draft.weeks == term.weeks:
            names.append("first_week")
        if draft.period_names == term.period_names:
            names.append("bells")
        if changed := [name for name in names if getattr(draft, name) != getattr(term, name)]:
            values = {name: getattr(term, name) for name in changed}
            draft.version += 1
            Timetable.objects.filter(pk=draft.pk).update(version=draft.version, **values)
            note_new_calendar(draft, changed)


def note_new_calendar(draft: Timetable, changed: list[str]) -> None:
    """Lessons now fall on other dates or hours, which no head has approved. The discussion says why."""
    if draft.reviews.exists():
        draft.reviews.all().touch(draft.version)
        draft.comments.create(kind=Comment.Kind.RETIMED, author=current_author(), changed_settings=changed)


def show_pins(term: Term, element_ids: Collection[int]) -> None:
    """Mark as pinned just those meetings of these lessons that are in the cell of a pin."""
    for batch in batches(element_ids):
        pins = {each[:2] for each in core_meetings(Pin.objects.filter(element__in=batch))}
        meetings: Any = Meeting.objects.filter(
            lesson__timetable__in=Timetable.objects.unpublished().filter(term=term).numbered_like(term),
            lesson__key__in=term.elements.filter(pk__in=batch).values("key"),
        ).values_list("pk", "lesson__key", "week", "day", "period")
        update_rows(Meeting, ["pinned"], [((key, Cell(*cell)) in pins, pk) for pk, key, *cell in meetings])
