"""Change a term's name, dates and grid."""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from scheduling.core.regridding import Consequence, GridChange, new_cell_notes, regrid
from scheduling.models import Pin, Term, Timetable
from scheduling.services.bridge.draft_upkeep import DATES, redate_drafts
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.renumbering import ids_after
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.load.frequency import keeping_frequency
from scheduling.services.load.lesson_weeks import NUMBERING, lists_term_weeks, shared_weeks
from scheduling.services.terms.breaks import drop_outside_breaks, require_breaks_within, require_sound_breaks
from scheduling.services.terms.creating import require_dates, require_time_zone
from scheduling.services.terms.holidays import name_days, outside, require_within
from scheduling.services.terms.late_weeks import drop_late_weeks, shift_late_weeks
from scheduling.services.transactions.lock import require_version
from scheduling.services.transactions.recording import mark_changed, recording


class StrandingError(Exception):
    """The new settings would lose something. Passing `seal` as `accepted` agrees to exactly this."""

    def __init__(self, consequences: Sequence[Consequence]) -> None:
        self.consequences = consequences
        self.seal = sha256(repr(consequences).encode()).hexdigest()


def save_settings(
    term: Term, grid: GridChange, *, version: int | None = None, accepted: str | None = "", **values: Any
) -> list[Consequence]:
    """`values` are the other fields of `Term`.

    A change of grid puts timetables out of date, and so does one of the weeks if the load lists any.
    It returns what else it did without asking. `accepted=None` is for a caller that cannot be asked.
    """
    with recording(term, gettext_noop("Changed the settings of “%(name)s”"), name=term.name):
        require_version(term, version)
        regrids = grid.new != grid.old or grid.moves_cells
        changed = {name for name, value in values.items() if getattr(term, name) != value}
        if not regrids and not changed:
            return []
        values["holidays"], lost_holidays = _holidays_after(term, values)
        losses, notes = _regrid(term, grid) if regrids else ([], [])
        if "time_zone" in changed:
            require_time_zone(values["time_zone"])
        renumbers = bool(regrids or changed & NUMBERING) and lists_term_weeks(term)
        with keeping_frequency(term, shared_weeks(term) if renumbers else ()):
            losses += [*lost_holidays, *_set_values(term, values)]
            if regrids or changed & {*NUMBERING, "make_up_days"}:
                require_sound_breaks(term)
            losses += shift_late_weeks(term) if renumbers else []
        losses += drop_late_weeks(term) if renumbers else []
        untold = _agreed(losses, accepted)
        term.version += 1
        mark_changed(term, outdates=renumbers and not regrids)
        redate_drafts(term)
    return [*untold, *notes]


def _set_values(term: Term, values: Mapping[str, Any]) -> list[Consequence]:
    """New weeks off and make-up days must be within the term. Old ones that it leaves behind are removed."""
    old_weeks, old_days = term.weeks_off, term.make_up_days
    for name, value in values.items():
        setattr(term, name, value)
    if term.first_week > term.weeks:
        raise ValidationError({"first_week": _("The first week must be one of the cycle's weeks.")})
    term.full_clean()
    new_days = [each for each in term.make_up_days if each not in old_days]
    require_breaks_within(term, sorted({*term.weeks_off} - {*old_weeks}), new_days)
    return drop_outside_breaks(term)


def _holidays_after(term: Term, values: Mapping[str, Any]) -> tuple[list[str], list[Consequence]]:
    """One that an older Setka stored outside the term is no obstacle, and stays until the dates change."""
    dates = values.get("starts_on", term.starts_on), values.get("ends_on", term.ends_on)
    require_dates(*dates)
    holidays = values.get("holidays", term.holidays)
    require_within(sorted({*holidays} - {*term.holidays}), *dates)
    gone = outside(holidays, *dates) if dates != (term.starts_on, term.ends_on) else []
    lost = Consequence(_("These holidays fall outside the new dates, and are removed"), name_days(gone))
    return [day for day in holidays if day not in gone], [lost] if gone else []


def _agreed(losses: list[Consequence], accepted: str | None) -> list[Consequence]:
    """The losses that are still to be told."""
    if accepted is None:
        return losses
    if losses and (stranding := StrandingError(losses)).seal != accepted:
        raise stranding
    return []


def _regrid(term: Term, grid: GridChange) -> tuple[list[Consequence], list[Consequence]]:
    """What is lost by it, and what else the office should know."""
    before = problem_of(term)
    after, consequences = regrid(before, grid)
    # A problem does not show the pins of lessons that are not timetabled, so they cannot be carried over.
    resting: QuerySet[Pin] = term.pins.filter(element__active=False)
    if grid.moves_cells and (lessons := [str(pin.element) for pin in resting.select_related("element")]):
        consequences.append(Consequence(_("These lessons are not timetabled, and lose their pins"), lessons))
    consequences.extend(_for_timetables(term, grid))
    if grid.moves_cells:
        resting.delete()
    ids = ids_after(term, grid.new, grid.days, grid.periods)
    store_problem(term, after, before=before)
    term.day_ids, term.period_ids = ids
    if after == before:  # The names stand as they did, but on other days or periods.
        mark_changed(term)
    return consequences, new_cell_notes(before, after, grid)


def _for_timetables(term: Term, grid: GridChange) -> Iterator[Consequence]:
    """No timetable changes, but the published and the latest are those that people go on from."""
    in_use = (term.timetables.published().first(), term.timetables.first())
    lost = []
    for timetable in dict.fromkeys(filter(None, in_use)):
        meetings = carried_to(term, timetable).meetings
        if number := sum(not grid.cells(each.cell) for each in meetings if each.cell in grid.old):
            words = ngettext("%(timetable)s: %(n)d meeting", "%(timetable)s: %(n)d meetings", number)
            lost.append(words % {"timetable": timetable, "n": number})
    if lost:
        yield Consequence(_("These timetables keep the old grid, and use cells that the new one lacks"), lost)


def published_with_other_dates(term: Term) -> Timetable | None:
    published = term.timetables.published().first()
    names = (*DATES, "first_week", "bells")
    differs = published and any(getattr(published, name) != getattr(term, name) for name in names)
    return published if differs else None
