"""Weeks off and make-up days lie within their term, and make sense there."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from operator import itemgetter

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.core.regridding import Consequence
from scheduling.core.text import listed
from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import WEEK
from scheduling.models import Term
from scheduling.services.bridge.calendars import calendar_of
from scheduling.services.terms.holidays import name_days, outside

MakeUpDay = Mapping[str, str]


def require_breaks_within(term: Term, weeks_off: Sequence[str], make_up_days: Sequence[MakeUpDay]) -> None:
    first, last = name_days([term.starts_on.isoformat(), term.ends_on.isoformat()])
    if weeks := _weeks_outside(weeks_off, _plain_dates(term)):
        message = _("The term runs from %(first)s to %(last)s, so it has no week with these dates: %(days)s.")
        words = {"first": first, "last": last, "days": listed(name_days(weeks), 4)}
        raise ValidationError({"weeks_off": message % words})
    named = {on for each in make_up_days for on in each.values()}
    if days := outside(sorted(named), term.starts_on, term.ends_on):
        message = _("The term runs from %(first)s to %(last)s, so a make-up day cannot name these: %(days)s.")
        words = {"first": first, "last": last, "days": listed(name_days(days), 4)}
        raise ValidationError({"make_up_days": message % words})


def drop_outside_breaks(term: Term) -> list[Consequence]:
    """Keep those within the term's dates, in order and with one date for each week. The caller saves it."""
    dates = _plain_dates(term)
    weeks = _weeks_outside(term.weeks_off, dates)
    days = [each for each in term.make_up_days if outside(each.values(), term.starts_on, term.ends_on)]
    kept = sorted({*term.weeks_off} - {*weeks}, reverse=True)
    term.weeks_off = sorted({dates.start_of_week(date.fromisoformat(on)): on for on in kept}.values())
    term.make_up_days = sorted(
        (each for each in term.make_up_days if each not in days), key=itemgetter("date")
    )
    lost = [
        Consequence(_("These weeks off fall outside the new dates, and are removed"), name_days(weeks)),
        Consequence(
            _("These make-up days fall outside the new dates, and are removed"),
            [_("%(date)s with the lessons of %(follows)s") % _named(each) for each in days],
        ),
    ]
    return [each for each in lost if each.items]


def require_sound_breaks(term: Term) -> None:
    dates = calendar_of(term)
    if not dates.weeks:
        raise ValidationError({"weeks_off": _("Every week of the term would be a week off.")})
    times = Counter(each["date"] for each in term.make_up_days)
    for each in term.make_up_days:
        message = (
            _("%(date)s is listed as a make-up day twice.") if times[each["date"]] > 1 else _flaw(each, dates)
        )
        if message:
            raise ValidationError({"make_up_days": message % _named(each)})


def make_up_remarks(term: Term) -> Iterator[str]:
    """What an office may not expect of its make-up days."""
    dates = calendar_of(term)
    for each in term.make_up_days:
        follows = date.fromisoformat(each["follows"])
        if flaw := _flaw(each, dates):  # An import or an undo has changed the calendar since.
            yield flaw % _named(each)
        elif follows not in dates.holidays and follows not in dates.make_up_days:
            message = _(
                "%(follows)s is not a holiday, so its lessons are held both then and on %(date)s. "
                "To move them, make it a holiday."
            )
            yield message % _named(each)
        on = date.fromisoformat(each["date"])
        if (
            on not in dates.holidays
            and (own := dates.usual_day(on))
            and on in dates.missed_on(own.week, own.day)
        ):
            message = _(
                "%(date)s is a teaching day, and its own lessons give way to those of %(follows)s. "
                "To keep them, add a make-up day for it too."
            )
            yield message % _named(each)


def _plain_dates(term: Term) -> TermDates:
    """Without the dates that are still to be checked, which may be of any year."""
    return calendar_of(Term(**term.calendar_values() | {"weeks_off": [], "make_up_days": []}))


def _weeks_outside(weeks_off: Sequence[str], dates: TermDates) -> list[str]:
    """A week is within the term if any of its days is."""
    first, last = dates.start_of_week(dates.starts_on), dates.start_of_week(dates.ends_on)
    return outside(weeks_off, first, last + timedelta(WEEK - 1))


def _flaw(day: MakeUpDay, dates: TermDates) -> str:
    follows = date.fromisoformat(day["follows"])
    if day["date"] == day["follows"]:
        return _("%(date)s cannot follow itself. Give the date whose lessons it is to have.")
    if dates.is_off(follows):
        return _("%(follows)s is in a week off, so it has no lessons to give to %(date)s.")
    if not dates.usual_day(follows):
        return _("%(follows)s is not one of the grid’s days, so it has no lessons to give to %(date)s.")
    return ""


def _named(day: MakeUpDay) -> dict[str, str]:
    return dict(zip(day, name_days([*day.values()]), strict=True))
