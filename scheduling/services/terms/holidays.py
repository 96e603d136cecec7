"""A holiday lies within its term."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.core.exceptions import ValidationError
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduling.core.text import listed


def outside(holidays: Iterable[str], starts_on: date, ends_on: date) -> list[str]:
    return [day for day in holidays if not starts_on <= date.fromisoformat(day) <= ends_on]


def require_within(holidays: Iterable[str], starts_on: date, ends_on: date) -> None:
    if days := outside(holidays, starts_on, ends_on):
        first, last = name_days([starts_on.isoformat(), ends_on.isoformat()])
        message = _("The term runs from %(first)s to %(last)s, so these cannot be its holidays: %(days)s.")
        words = {"first": first, "last": last, "days": listed(name_days(days), 4)}
        raise ValidationError({"holidays": message % words})


def name_days(days: Sequence[str]) -> list[str]:
    return [date_format(date.fromisoformat(day), "j E Y") for day in days]
