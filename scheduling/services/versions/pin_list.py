"""A term's pins, which outlast the drafts that they were set in: find them, and release them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from django.db.models import Q

from scheduling.core import timetable as core
from scheduling.core.adjusting.wording import name_place
from scheduling.core.grid import Cell
from scheduling.models import Change, Meeting, Pin, Term, Timetable
from scheduling.models.base import natural_key
from scheduling.services.bridge.draft_upkeep import show_pins
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_reader import PLACE, core_meeting
from scheduling.services.transactions.bulk import batches, delete_rows
from scheduling.services.transactions.recording import changing


class PinnedLesson(NamedTuple):
    """The pins of one lesson on one day and period: a weekly lesson has one in each week."""

    ids: tuple[int, ...]
    pins: tuple[core.Meeting, ...]
    label: str
    place: str
    people: tuple[str, ...]


def pinned_lessons(term: Term, search: str = "") -> list[PinnedLesson]:
    """Those whose lesson, people, time or room have every word of `search`."""
    problem = cached_problem(term)
    elements = {each.id: each for each in (*problem.elements, *problem.inactive_elements)}
    alike: dict[tuple[str, int, int], dict[int, core.Meeting]] = defaultdict(dict)
    for pk, *row in term.pins.order_by("day", "period", "week").values_list("pk", "element__key", *PLACE):
        pin = core_meeting(*row)
        alike[pin.element, pin.cell.day, pin.cell.period][pk] = pin
    found = []
    for (key, _day, _period), by_id in alike.items():
        if element := elements.get(key):  # It may have been added since the load was read.
            pins, people = tuple(by_id.values()), (*element.teachers, *element.groups)
            found.append(PinnedLesson(tuple(by_id), pins, element.label, name_place(term.grid, pins), people))
    words = search.casefold().split()
    matching = (
        each
        for each in found
        if all(word in " ".join([each.label, each.place, *each.people]).casefold() for word in words)
    )
    return sorted(matching, key=lambda each: natural_key(each.label))


def versions_showing(term: Term, lessons: Sequence[PinnedLesson]) -> dict[PinnedLesson, list[Timetable]]:
    """The drafts that have each lesson in its pin's cell, and the published version if it has the pin."""
    versions = {each.pk: each for each in term.timetables.exclude(state=Timetable.State.SUPERSEDED)}
    renumberings = {pk: Renumbering.between(each, term) for pk, each in versions.items()}
    drafts = [pk for pk, each in versions.items() if not each.is_frozen]
    placed = Meeting.objects.placed().filter(Q(timetable__in=drafts) | Q(pinned=True))
    holding = defaultdict(set)
    for batch in batches({each.ids[0] for each in lessons}):
        keys = Pin.objects.filter(pk__in=batch).values("element__key")
        meetings = placed.filter(lesson__timetable__in=list(versions), lesson__key__in=keys)
        rows: Any = meetings.values_list("timetable", "lesson__key", "week", "day", "period")
        for pk, key, *cell in rows:
            holding[key, renumberings[pk].cell(Cell(*cell))].add(pk)
    return {
        lesson: [each for pk, each in versions.items() if any(pk in holding[pin[:2]] for pin in lesson.pins)]
        for lesson in lessons
    }


def pinned_only_in(timetable: Timetable) -> list[PinnedLesson]:
    """What would be pinned unseen without this version."""
    showing = versions_showing(timetable.term, pinned_lessons(timetable.term))
    return [lesson for lesson, versions in showing.items() if versions == [timetable]]


def ids_of(lessons: Iterable[PinnedLesson]) -> set[int]:
    return {pk for each in lessons for pk in each.ids}


def release_pins(term: Term, ids: Collection[int]) -> Change:
    """As one change in the history, which has no id if none of the pins was left."""
    with changing(term, outdates=False) as change:
        elements = {pk: element for pk, element in term.pins.values_list("pk", "element") if pk in ids}
        delete_rows(Pin, "id", elements)
        show_pins(term, set(elements.values()))
    return change
