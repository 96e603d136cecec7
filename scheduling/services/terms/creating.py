"""Create a term, with sound dates."""

from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.policy import Right
from scheduling.core.bells import bells_for
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES
from scheduling.models import Term
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.terms.breaks import drop_outside_breaks, require_breaks_within, require_sound_breaks
from scheduling.services.terms.holidays import require_within
from scheduling.services.transactions.authors import require_right

USUAL_LENGTH = timedelta(weeks=17, days=-1)
LONGEST = timedelta(days=2 * 366)
YEARS = range(1970, 2200)


@transaction.atomic
def create_term(
    name: str,
    *,
    starts_on: date | None = None,
    ends_on: date | None = None,
    time_zone: str = "",
    grid: Grid | None = None,
    problem: Problem | None = None,
    **fields: Any,
) -> Term:
    """A term that holds `problem`, or else the default rules. `fields` are any other fields of `Term`."""
    require_right(Right.MANAGE_TERMS)
    grid = grid or Grid.of()
    starts_on = starts_on or timezone.localdate()
    require_dates(starts_on, ends_on or starts_on)
    term = Term(
        name=name,
        starts_on=starts_on,
        ends_on=ends_on or starts_on + USUAL_LENGTH,
        time_zone=time_zone or settings.TIME_ZONE,
        weeks=grid.weeks,
        day_names=list(grid.day_names),
        period_names=list(grid.period_names),
        weekly_lessons_keep_cell=grid.weekly_lessons_keep_cell,
        **{"bells": bells_for(grid.period_names), **fields},
    )
    require_time_zone(term.time_zone)
    require_within(term.holidays, term.starts_on, term.ends_on)
    require_breaks_within(term, term.weeks_off, term.make_up_days)
    drop_outside_breaks(term)
    term.full_clean()
    require_sound_breaks(term)
    term.save()
    store_problem(term, problem or replace(problem_of(term), rules=DEFAULT_RULES))
    return term


def require_dates(starts_on: date, ends_on: date) -> None:
    if starts_on.year not in YEARS:
        message = _("Choose a year from %(first)d to %(last)d.") % {"first": YEARS[0], "last": YEARS[-1]}
        raise ValidationError({"starts_on": message})
    if ends_on < starts_on:
        raise ValidationError({"ends_on": _("The last day cannot come before the first.")})
    if ends_on - starts_on > LONGEST:
        raise ValidationError({"ends_on": _("A term lasts at most two years.")})


@cache
def time_zones() -> list[str]:
    """UTC comes first. Some systems do not list it, or the server's own zone, though they know them."""
    known = available_timezones() | {settings.TIME_ZONE}
    return ["UTC", *sorted(known - {"UTC"})]


def require_time_zone(name: str) -> None:
    if name not in time_zones():
        message = _("“%(name)s” is not a time zone. Use a name such as Europe/Berlin.") % {"name": name}
        raise ValidationError({"time_zone": message})
