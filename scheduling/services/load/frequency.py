"""When a lesson's term weeks change, by whatever route, it meets as often in a week as it did."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import ceil

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduling.core.limits import MAX_TERM_WEEKS
from scheduling.core.term_weeks import EVERY_WEEK, name_weeks
from scheduling.core.text import listed
from scheduling.models import LessonElement, Pin, Term
from scheduling.services.bridge.calendars import span_of
from scheduling.services.load.lesson_weeks import Turns, shared_weeks, values_of
from scheduling.services.load.rows import write_rows
from scheduling.services.transactions.bulk import batches
from scheduling.services.transactions.snapshots import lesson_label, take_snapshots

MOST_NAMED = 6


class NoWeekError(ValidationError):
    """A row would list a week that the term lacks, or a lesson would have none."""


@contextmanager
def keeping_frequency(
    term: Term, ids: Collection[int] | None = None, *, recounts: bool = True
) -> Iterator[None]:
    """Put it around a change of these lessons or of the calendar, or with no `ids` around one of groups."""
    before, turns = shared_weeks(term, ids), Turns(term)
    yield
    keep_frequency(term, ids, before, turns, recounts=recounts)


def keep_frequency(
    term: Term,
    ids: Collection[int] | None,
    before: Mapping[int, int],
    old_turns: Turns,
    *,
    recounts: bool = True,
) -> None:
    """A count is for the whole cycle, so a weekly lesson that is left with only odd weeks goes from 2 to 1.

    It loses its pins in the even week. A lesson that is left with no week is refused.
    """
    after, turns = shared_weeks(term, ids), Turns(term)
    moved = {pk for pk in {*before, *after} if ids is not None or before.get(pk) != after.get(pk)}
    _require_a_week(term, {pk: after[pk] for pk in moved & after.keys()})
    recounted, usable = defaultdict(list), {}
    for pk, count, allowed in values_of(term.elements.all(), moved, "count", "weeks"):
        old, new = (
            old_turns.of(before.get(pk, EVERY_WEEK), allowed),
            turns.of(after.get(pk, EVERY_WEEK), allowed),
        )
        if old and new and old.keys() != new.keys():
            usable[pk] = new
            if recounts and (kept := ceil(count * len(new) / len(old))) != count:
                recounted[kept].append(pk)
    for element, pin, week in list(values_of(Pin.objects.all(), usable, "pk", "week", key="element")):
        if week not in usable[element]:
            Pin.objects.filter(pk=pin).delete()
    for count, lessons in recounted.items():
        write_rows(LessonElement, lessons, {"count": count})
        drop_spare_pins(lessons, count)


def drop_spare_pins(ids: Collection[int], count: int) -> None:
    """Of lessons that now have this count."""
    for batch in batches(ids):
        pins = defaultdict(list)
        for pin in Pin.objects.filter(element__in=batch).order_by("position", "pk"):
            pins[pin.element_id].append(pin)
        for own in pins.values():
            for pin in own[count:]:
                pin.delete()


def require_weeks(term: Term) -> None:
    """Look over the whole load for a lesson with no week, and for a week that the term lacks."""
    _require_a_week(term, shared_weeks(term))
    last = span_of(term).weeks
    for table, rows in (("lessonelement", term.elements), ("group", term.groups)):
        for pk, weeks in values_of(rows.exclude(term_weeks=[]), None, "term_weeks"):
            if max(weeks) > last:
                require_in_term(term, weeks, table, [pk])


def require_in_term(term: Term, weeks: Sequence[int], table: str, ids: Collection[int]) -> None:
    """Refuse the `weeks` that these lessons or groups have just been given, if the term lacks any."""
    last = min(span_of(term).weeks, MAX_TERM_WEEKS)
    if outside := [week for week in weeks if not 1 <= week <= last]:
        message = _("%(rows)s: term weeks run from 1 to %(last)d, so these cannot be listed: %(weeks)s.")
        words = {"rows": name_rows(term, table, ids), "last": last, "weeks": name_weeks(outside)}
        raise NoWeekError({"term_weeks": message % words})


def name_rows(term: Term, table: str, ids: Collection[int]) -> str:
    names = row_labels(term, table, sorted(ids)[:MOST_NAMED])
    return listed([*names, *[""] * (len(ids) - len(names))], MOST_NAMED)


def row_labels(term: Term, table: str, ids: Collection[int]) -> list[str]:
    rows = sorted(take_snapshots(term, table, ids).items())
    return [row["name"] if "name" in row else lesson_label(row) for _pk, row in rows]


def _require_a_week(term: Term, shared: Mapping[int, int]) -> None:
    turns = Turns(term)
    timetabled = values_of(term.elements.filter(active=True), shared, "weeks")
    if idle := [pk for pk, allowed in timetabled if not turns.of(shared[pk], allowed)]:
        message = ngettext(
            "%(n)d lesson would be left with no week: %(lessons)s.",
            "%(n)d lessons would be left with no week: %(lessons)s.",
            len(idle),
        ) % {"n": len(idle), "lessons": name_rows(term, "lessonelement", idle)}
        raise NoWeekError(f"{message} {_why_idle(shared[min(idle)], turns)}")


def _why_idle(shared: int, turns: Turns) -> str:
    if not shared:
        return _("A lesson is held only in the term weeks that it and all its groups share.")
    if not turns.of(shared):
        return _("A lesson needs a week that is within the term’s dates.")
    return _("A lesson needs a term week that falls on one of its weeks of the cycle.")
