"""Apply a fix that an explanation offers, as one change that can be undone."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.core.bells import extended_bells
from scheduling.core.errors import InputError
from scheduling.core.explain.fixes import AddPeriods, ChangeLesson, ChangeRule, Fix, ReleasePin, Several
from scheduling.core.explain.storage import load_fix
from scheduling.models import Change, Run, Term
from scheduling.services.bridge.draft_upkeep import show_pins
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.renumbering import guess_moves, ids_after
from scheduling.services.bridge.rule_rows import save_rule
from scheduling.services.history.applied_proposals import accepted_of, note_accepted
from scheduling.services.jobs.explain.findings import OfferedFix
from scheduling.services.load.lessons import save_element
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
        case ReleasePin(pin):
            with changing(term, outdates=False):
                element = term.elements.get(key=pin.element)
                element.pins.filter(**pin.cell._asdict()).delete()
                show_pins(term, [element.pk])
        case AddPeriods():
            with changing(term):
                if len(term.bells) == len(term.period_names):
                    term.bells = extended_bells(term.bells, fix.number)
                grid = fix.lengthened(term.grid)
                term.day_ids, term.period_ids = ids_after(term, grid, *guess_moves(term.grid, grid))
                term.period_names = list(grid.period_names)
                term.version += 1
