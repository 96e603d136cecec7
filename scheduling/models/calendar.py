"""The grid and its dates. A term has them, and each timetable keeps a copy."""

from datetime import date, time
from typing import Any
from zoneinfo import ZoneInfo

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.core.bells import Period
from scheduling.core.grid import Grid

_WEEK_VALIDATORS = [MinValueValidator(1), MaxValueValidator(limits.MAX_WEEKS)]


class Calendar(models.Model):
    weeks = models.PositiveSmallIntegerField(_("weeks in the cycle"), default=2, validators=_WEEK_VALIDATORS)
    day_names = models.JSONField(_("days"))
    period_names = models.JSONField(_("periods"))
    # Which day and period is which, through renaming and inserting. Empty while the ids are 0, 1, 2...
    day_ids = models.JSONField(default=list, blank=True, editable=False)
    period_ids = models.JSONField(default=list, blank=True, editable=False)
    # One ["08:30", "10:00"] for each period, from the first. Later periods may have none.
    bells = models.JSONField(_("bell times"), default=list, blank=True)
    weekly_lessons_keep_cell = models.BooleanField(_("weekly lessons keep their cell"), default=True)
    starts_on = models.DateField(_("first day"))
    ends_on = models.DateField(_("last day"))
    # The week of the cycle in which the first day falls, counted from 1.
    first_week = models.PositiveSmallIntegerField(_("first week"), default=1, validators=_WEEK_VALIDATORS)
    time_zone = models.CharField(_("time zone"), max_length=64)
    # ISO dates without lessons.
    holidays = models.JSONField(_("holidays"), default=list, blank=True)
    # An ISO date in each week that has no lessons and no number.
    weeks_off = models.JSONField(_("weeks off"), default=list, blank=True)
    # Each is {"date": ..., "follows": ...}: on the first ISO date, the lessons of the second are held.
    make_up_days = models.JSONField(_("make-up days"), default=list, blank=True)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=Q(ends_on__gte=F("starts_on")),
                name="%(class)s_dates_in_order",
                violation_error_message=_("The last day cannot come before the first."),
            ),
            models.CheckConstraint(
                condition=Q(first_week__gte=1, first_week__lte=F("weeks")),
                name="%(class)s_first_week_in_cycle",
                violation_error_message=_("The first week must be one of the cycle's weeks."),
            ),
        ]

    @property
    def grid(self) -> Grid:
        return Grid(
            self.weeks, tuple(self.day_names), tuple(self.period_names), self.weekly_lessons_keep_cell
        )

    @property
    def periods(self) -> list[Period]:
        bells = dict(enumerate([time.fromisoformat(at) for at in bell] for bell in self.bells))
        return [Period(name, *bells.get(index, [None, None])) for index, name in enumerate(self.period_names)]

    @property
    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))

    def calendar_values(self) -> dict[str, Any]:
        """The fields to copy into a timetable or another term."""
        return {field.name: getattr(self, field.name) for field in Calendar._meta.fields}
