"""Apply a fix that an explanation offers, as one change that can be undone."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.core import limits
from scheduling.core.bells import extended_bells
from scheduling.core.errors import InputError
from scheduling.core.explain.fixes import (
    AddPeriods,
    AddRooms,
    ChangeLesson,
    ChangeRooms,
    ChangeRule,
    Fix,
    Rehouse,
    ReleasePin,
    Several,
)
from scheduling.core.explain.storage import load_fix
from scheduling.core.regridding import carry_rule
from scheduling.core.rules.storage import with_lists
from scheduling.models import Change, Room, Run, Term
from scheduling.services.bridge.draft_upkeep import show_pins
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import ROOM_FIELDS
from scheduling.services.bridge.renumbering import ids_after
from scheduling.services.bridge.rule_rows import core_rule, save_rule
from scheduling.services.history.applied_proposals import accepted_of, note_accepted
from scheduling.services.jobs.explain.findings import OfferedFix
from scheduling.services.load.lessons import change_elements, save_element
from scheduling.services.load.rooms import save_room
from scheduling.services.transactions.lock import StaleEditError, locked
from scheduling.services.transactions.recording import changing, recording


def offers_of(explanation: Run) -> dict[int, OfferedFix]:
    findings = explanation.result.get("findings", ())
    return {offer["number"]: offer for finding in findings for offer in finding["fixes"]}


def findings_with_state(explanation: Run) -> list[dict[str, Any]]:
    """Each fix says whether it is `applied`, and if so by which `change`."""
    changes = accepted_of(explanation)
    findings = []
    for finding in explanation.result.get("findings", ()):
        fixes = [
            offer | {"applied": offer["number"] in changes, "change": changes.get(offer["number"])}
            for offer in finding["fixes"]
        ]
        findings.append(finding | {"fixes": fixes, "is_fixed": any(each["applied"] for each in fixes)})
    return findings


def longest_day(term: Term) -> int:
    """The most periods for which there are bell times before midnight."""
    if not term.bells:
        return limits.MAX_PERIODS
    return min(limits.MAX_PERIODS, len(extended_bells(term.bells, limits.MAX_PERIODS)))


def apply_fix(explanation: Run, number: int) -> Change:
    """Refused if what the fix changes is no longer as it was when the fix was tried."""
    term = explanation.term
    cached_problem(term)  # Reading a large load is slow, and need not hold up other writers.
    with locked(term):
        explanation.refresh_from_db(fields=["result"])
        if (offer := offers_of(explanation).get(number)) is None:
            raise ValidationError(_("This explanation offers no such fix."), code="invalid")
        if number in accepted_of(explanation):
            raise StaleEditError(_("This fix has been applied already."), code="stale")
        fix = load_fix(offer["fix"])
        try:
            fix.apply(cached_problem(term))
        except InputError as error:
            raise StaleEditError(str(error), code="stale") from None
        with recording(term, gettext_noop("Applied a fix: %(fix)s"), fix=offer["sentence"]) as change:
            _store(term, fix)
        note_accepted(explanation, [number], change)
    return change


def _rehouse(term: Term, fix: Rehouse) -> None:
    row_of = dict(term.elements.values_list("key", "pk"))
    alike = defaultdict(list)
    for lesson in map(fix.rehoused, fix.lessons):
        alike[lesson.rooms, lesson.room_kind].append(row_of[lesson.id])
    for (rooms, kind), ids in alike.items():
        change_elements(term, ids, rooms=rooms, room_kind=kind)


def _store(term: Term, fix: Fix) -> None:
    match fix:
        case Several(steps):
            for step in steps:
                _store(term, step)
        case ChangeRule(before, after):
            row = term.rules.get(pk=before.id)
            save_rule(row, replace(after, id=row.key))
        case ChangeLesson(before, after):
            element = term.elements.get(key=before.id)
            save_element(element, teachers=after.teachers, rooms=after.rooms, weeks=list(after.weeks))
        case Rehouse():
            _rehouse(term, fix)
        case ChangeRooms(after=rooms):
            for room in rooms:
                save_room(term.rooms.get(name=room.name), kind=room.kind, seats=room.seats)
        case AddRooms(rooms):
            for room in rooms:
                values = with_lists({name: getattr(room, name) for name in ROOM_FIELDS})
                save_room(Room(term=term), name=room.name, **values)
        case ReleasePin(pin):
            with changing(term, outdates=False):
                element = term.elements.get(key=pin.element)
                element.pins.filter(**pin.cell._asdict()).delete()
                show_pins(term, [element.pk])
        case AddPeriods():
            _lengthen_days(term, fix)


def _lengthen_days(term: Term, fix: AddPeriods) -> None:
    if term.grid.periods + fix.number > longest_day(term):
        message = _("The added periods would end after midnight. Look for another fix.")
        raise StaleEditError(message, code="stale")
    with changing(term):
        if len(term.bells) == len(term.period_names):
            term.bells = extended_bells(term.bells, fix.number)
        change = fix.change_of(term.grid)
        for row in term.rules.all():
            if (carried := carry_rule(rule := core_rule(row), change).rule) != rule:
                save_rule(row, carried)
        term.day_ids, term.period_ids = ids_after(term, change.new, change.days, change.periods)
        term.period_names = list(change.new.period_names)
        term.version += 1
