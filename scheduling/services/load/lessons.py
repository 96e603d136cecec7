"""Add and change lesson elements."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Count, Max, Q, Sum
from django.utils.translation import gettext as _

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.validation import require_possible
from scheduling.models import LessonElement, Room, Teacher, Term
from scheduling.models.base import NamedRow
from scheduling.services.bridge.subject_rows import register_subjects
from scheduling.services.load.frequency import drop_spare_pins, keep_frequency, require_in_term
from scheduling.services.load.groups import find_or_add_groups
from scheduling.services.load.lesson_weeks import WEEK_FIELDS, Turns, shared_weeks
from scheduling.services.load.planned_hours import PLAN_FIELDS, Plan, follow_plans, plans_of
from scheduling.services.load.rows import find_or_add, write_row, write_rows
from scheduling.services.transactions.bulk import insert_rows
from scheduling.services.transactions.recording import changing
from scheduling.services.transactions.snapshots import LISTS, fields_of, take_snapshots

NAME_LISTS = LISTS["lessonelement"]
# The fields by which a stored element can take a term past its limits.
GROWING = {"count", "active", "term_weeks", *PLAN_FIELDS}


class _Before(NamedTuple):
    shared: Mapping[int, int]
    plans: Mapping[int, Plan]


def save_element(
    element: LessonElement,
    *,
    version: int | None = None,
    teachers: Sequence[str] | None = None,
    groups: Sequence[str] | None = None,
    rooms: Sequence[str] | None = None,
    usual_count: int | None = None,
    **values: Any,
) -> LessonElement:
    """Add `LessonElement(term=term)`, or change a stored one. Names that the term lacks are added.

    `planned_hours` may stand for `planned`. A new lesson's `usual_count` is what it would have in a cycle
    if it ran every week. One that lists term weeks and has neither count meets once in each.
    """
    term = element.term
    with changing(term):
        if is_new := not element.pk:
            term.last_key += 1
            element.key = str(term.last_key)
        lists = {"teachers": teachers, "groups": groups, "rooms": rooms}
        values |= {name: names for name, names in lists.items() if names is not None}
        if usual_count:
            values["count"] = usual_count
        if is_new and values.get("term_weeks") and "count" not in values:
            usual_count = len(values.get("weeks", ())) or term.weeks
        before = _before(term, [] if is_new else [element.pk], values)
        write_row(element, _stored(values) | ({"count": usual_count} if usual_count else {}), version)
        recounts = bool(usual_count) or not (is_new or "count" in values)
        _complete(term, [element.pk], values, before, recounts=recounts)
        if is_new or values.keys() & GROWING:
            _require_within_limits(term)
        if values.keys() & {*WEEK_FIELDS, *PLAN_FIELDS}:
            element.refresh_from_db(fields=["version", "count", "term_weeks", "planned"])
    return element


def change_elements(term: Term, ids: Collection[int], **values: Any) -> None:
    """Give many of the term's elements the same values, which are those that `save_element` takes."""
    with changing(term):
        before = _before(term, ids, values)
        write_rows(LessonElement, ids, _stored(values))
        _complete(term, ids, values, before, recounts="count" not in values)
        if values.keys() & GROWING:
            _require_within_limits(term)


def duplicate_elements(term: Term, ids: Collection[int]) -> None:
    """The copies come last, in the same order. They have no pins, and no rule names them."""
    with changing(term):
        originals = take_snapshots(term, "lessonelement", ids).values()
        for each in originals:
            _require_possible(term, each)
        append_elements(term, sorted(originals, key=itemgetter("position")))


def append_elements(term: Term, snapshots: Sequence[Mapping[str, Any]]) -> None:
    """Add a new element like each of these snapshots. Call it while `changing` the term."""
    last = term.elements.aggregate(position=Max("position", default=0), id=Max("pk", default=0))
    fields = fields_of("lessonelement")
    copies: list[dict[str, Any]] = [
        {**each, "key": str(term.last_key + n), "position": last["position"] + n, "version": 1}
        for n, each in enumerate(snapshots, 1)
    ]
    term.last_key += len(copies)
    insert_rows(LessonElement, ("term", *fields), ((term.pk, *map(each.get, fields)) for each in copies))
    added = dict(term.elements.filter(pk__gt=last["id"]).values_list("key", "pk"))
    for name, listed in NAME_LISTS.items():
        listed.add({added[each["key"]]: [pk for pk, _name in each[name]] for each in copies})
    _require_within_limits(term)


def assign_members(listed_in: str, lists: Mapping[int, Iterable[int]]) -> None:
    """Give each of many elements its own teachers, groups or rooms, by id. Call it while `changing`."""
    write_rows(LessonElement, lists, {})
    NAME_LISTS[listed_in].replace(lists)


def _stored(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: each for name, each in values.items() if name not in (*NAME_LISTS, "planned_hours")}


def _before(term: Term, ids: Collection[int], values: Mapping[str, Any]) -> _Before:
    return _Before(
        shared_weeks(term, ids if values.keys() & WEEK_FIELDS else ()),
        plans_of(term, ids if values.keys() & PLAN_FIELDS else ()),
    )


def _complete(
    term: Term, ids: Collection[int], values: Mapping[str, Any], before: _Before, *, recounts: bool
) -> None:
    """Write the lists of elements that have just been saved, and let their counts and pins follow."""
    weeks = values.get("weeks", ())
    if len(set(weeks)) < len(weeks) or not set(weeks) <= set(range(term.weeks)):
        raise ValidationError({"weeks": _("Choose weeks that the cycle has, each once.")})
    _require_possible(term, values)
    register_subjects(term, [values.get("subject", "")])
    for name, listed in NAME_LISTS.items():
        if values.get(name) is not None:
            listed.replace(dict.fromkeys(ids, tuple(each.pk for each in _members(term, name, values[name]))))
    if within := values.get("may_shift_within"):
        require_in_term(term, within, "lessonelement", ids)
    if values.keys() & WEEK_FIELDS:
        require_in_term(term, values.get("term_weeks", ()), "lessonelement", ids)
        keep_frequency(term, ids, before.shared, Turns(term), recounts=recounts)
    if before.plans or values.get("planned") or values.get("planned_hours"):
        follow_plans(term, ids, values, before.plans)
    if "count" in values:
        drop_spare_pins(ids, values["count"])


def _require_possible(term: Term, values: Mapping[str, Any]) -> None:
    for field in values.keys() & {"count", "length"}:
        try:
            require_possible(term.grid, **{field: values[field]})
        except InputError as error:
            raise ValidationError({field: error.cause}) from None


def _members(term: Term, listed_in: str, names: Sequence[str]) -> Sequence[NamedRow]:
    if listed_in == "teachers":
        return find_or_add(term, Teacher, names)
    if listed_in == "rooms":
        return find_or_add(term, Room, names, general=False)
    return find_or_add_groups(term, names)


def _require_within_limits(term: Term) -> None:
    """Refuse here what would otherwise make the whole term unreadable as a problem."""
    totals = term.elements.aggregate(
        meetings=Sum("count", filter=Q(active=True), default=0), lessons=Count("pk")
    )
    if totals["meetings"] > limits.MAX_MEETINGS or totals["lessons"] > limits.MAX_ELEMENTS:
        message = _("A term holds at most %(lessons)d lessons and %(meetings)d meetings.")
        raise ValidationError(message % {"lessons": limits.MAX_ELEMENTS, "meetings": limits.MAX_MEETINGS})


def count_vacancies(term: Term) -> int:
    return term.elements.filter(active=True, teacher_links=None).count()
