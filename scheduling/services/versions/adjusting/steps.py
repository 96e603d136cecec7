"""Undo and redo. Each person has their own history, so nobody undoes a colleague's work by accident."""

from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from scheduling.core.adjusting.judging import judge
from scheduling.core.adjusting.neighbourhood import Source
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.adjusting.storage import load_shifts
from scheduling.core.faults import misfits
from scheduling.models import Step, Timetable
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.versions.adjusting.moves import make_shifts, neighbourhood_for
from scheduling.services.versions.adjusting.opening import opened
from scheduling.services.versions.adjusting.pins import pins_of, write_pins


class Replayed(NamedTuple):
    kind: str
    shifts: tuple[Shift, ...]
    """As they were made just now."""


def undo(timetable: Timetable, *, user: User) -> Replayed:
    return _replay(timetable, user, undoing=True)


def redo(timetable: Timetable, *, user: User) -> Replayed:
    return _replay(timetable, user, undoing=False)


def _replay(timetable: Timetable, user: User, *, undoing: bool) -> Replayed:
    with opened(timetable) as source:
        own = timetable.steps.filter(user=user, undone=not undoing)
        step = own.last() if undoing else own.first()
        if step is None:
            message = _("There is nothing to undo.") if undoing else _("There is nothing to redo.")
            raise ValidationError(message, code="no_step")
        shifts = tuple(shift.reverse if undoing else shift for shift in load_shifts(step.shifts))
        try:
            if step.kind == Step.Kind.PIN:
                _repin(timetable, source, shifts)
            else:
                _move(timetable, source, shifts)
        except ValidationError as error:
            # Left in place, the step would bar the way to every step before it.
            step.delete()
            cause = " ".join(error.messages)
        else:
            step.undone = undoing
            step.save()
            return Replayed(step.kind, shifts)
    message = _("A later change is in the way, so this step has been dropped from your history. %(cause)s")
    raise StaleEditError(message % {"cause": cause}, code="stale")


def _move(timetable: Timetable, source: Source, shifts: Sequence[Shift]) -> None:
    """Only a clash stops it: whatever else was wrong before a step is wrong again once it is undone."""
    near = neighbourhood_for(source, shifts)
    make_shifts(timetable, near, shifts, judge(near, shifts))


def _repin(timetable: Timetable, source: Source, shifts: Sequence[Shift]) -> None:
    keys = {shift.element for shift in shifts}
    problem = source.near(keys).problem
    if not keys <= problem.element.keys() or any(
        misfits(problem, shift.after) or len(shift.after) > problem.element[shift.element].count
        for shift in shifts
    ):
        raise ValidationError(_("The load no longer allows these pins."))
    if any(pins_of(timetable.term, shift.element) != shift.before for shift in shifts):
        raise ValidationError(_("The lesson's pins have changed since."))
    for shift in shifts:
        write_pins(timetable.term, shift)
