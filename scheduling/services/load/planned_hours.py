"""A lesson's planned hours: fitting it to them, and what its count and weeks give."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import lru_cache
from math import ceil
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.core.plans import FittedPlan, fit_plan
from scheduling.core.term_weeks import EVERY_WEEK, listed_bits, week_numbers
from scheduling.models import LessonElement, Term
from scheduling.services.bridge.calendars import span_of
from scheduling.services.load.frequency import drop_spare_pins, keeping_frequency, name_rows, require_in_term
from scheduling.services.load.lesson_weeks import Turns, shared_weeks, values_of, weeks_left_by_groups
from scheduling.services.load.rows import write_rows

PLAN_FIELDS = frozenset(["planned", "planned_hours", "length"])
_fit = lru_cache(maxsize=1024)(fit_plan)


class Plan(NamedTuple):
    meetings: int
    length: int


def in_hours(term: Term, meetings: int, length: int) -> float:
    return round(meetings * length * term.hours_per_period, 2)


def scheduled_meetings(count: int, turns: Mapping[int, int], planned: int | None) -> tuple[int, int]:
    """The fewest and the most that a lesson has in the term, before it is placed and without holidays."""
    times = [held.bit_count() for held in turns.values()] or [0]
    in_each, spare = divmod(count, len(times))
    totals = (in_each * sum(times) + spare * rest for rest in (min(times), max(times)))
    # A lesson whose plan is met partway through its last turn of the cycle ends there.
    fewest, most = (planned if planned and 0 < total - planned < count else total for total in totals)
    return fewest, most


def off_plan(term: Term) -> list[int]:
    """The timetabled lessons whose count and weeks give more or less than their plan."""
    planned = term.elements.filter(active=True, planned__isnull=False)
    turns, shared = Turns(term), shared_weeks(term)
    return [
        pk
        for pk, count, allowed, plan in values_of(planned, None, "count", "weeks", "planned")
        if scheduled_meetings(count, turns.of(shared.get(pk, EVERY_WEEK), allowed), plan) != (plan, plan)
    ]


def plans_of(term: Term, ids: Collection[int]) -> dict[int, Plan]:
    planned = term.elements.filter(planned__isnull=False)
    return {pk: Plan(*plan) for pk, *plan in values_of(planned, ids, "planned", "length")}


def follow_plans(
    term: Term, ids: Collection[int], values: Mapping[str, Any], old: Mapping[int, Plan]
) -> None:
    """Fit lessons that have just been given these `values` to their plans, unless a count was among them.

    A plan keeps its hours when the lesson's length changes.
    """
    fitter, writes = _Fitter(term, ids), defaultdict(list)
    fields = ("planned", "length", "count", "weeks", "term_weeks")
    for pk, stored, length, count, allowed, own in values_of(term.elements.all(), ids, *fields):
        planned = stored
        if "planned_hours" in values:
            hours = values["planned_hours"]
            # Hours are shown to two decimals, and what is shown must read back the same.
            planned = max(1, ceil((hours - 0.005) / (term.hours_per_period * length))) if hours else None
        elif "planned" not in values:
            if pk not in old or old[pk].length == length:
                continue
            planned = ceil(planned * old[pk].length / length)
        fitted = stands = FittedPlan(count, tuple(own))
        if planned and "count" not in values:
            # Weeks that only the old plan cut short are no limit to the new one.
            was_cut = (
                pk in old and "term_weeks" not in values and fitter.fit(pk, old[pk].meetings, (), allowed)
            )
            fitted = (
                fitter.fit(pk, planned, () if was_cut == stands else stands.term_weeks, allowed) or stands
            )
        if fitted != stands or "planned" not in values:
            writes[planned, fitted].append(pk)
    with keeping_frequency(term, ids, recounts=False):
        for (planned, (count, weeks)), lessons in writes.items():
            _require_room(term, count, lessons)
            require_in_term(term, weeks, "lessonelement", lessons)
            write_rows(
                LessonElement, lessons, {"planned": planned, "count": count, "term_weeks": list(weeks)}
            )
    for (_planned, fitted), lessons in writes.items():
        drop_spare_pins(lessons, fitted.meetings)


class _Fitter:
    def __init__(self, term: Term, ids: Collection[int]) -> None:
        self.span, self.cycle, self.turns = span_of(term), term.weeks, Turns(term)
        self.of_groups = weeks_left_by_groups(term, ids)

    def fit(self, pk: int, planned: int, own: tuple[int, ...], allowed: list[int]) -> FittedPlan | None:
        """None for a lesson with no week. It lists weeks only where the plan ends it early."""
        shared = listed_bits(own) & self.of_groups.get(pk, EVERY_WEEK)
        if not self.turns.of(shared, allowed):
            return None
        offered = week_numbers(sum(self.turns.of(shared).values()))
        count, weeks = _fit(planned, offered, self.span, self.cycle, tuple(allowed))
        return FittedPlan(count, own if weeks in (offered, ()) else weeks)


def _require_room(term: Term, count: int, ids: Collection[int]) -> None:
    if count > term.grid.size:
        message = _("%(rows)s: the plan comes to more meetings than the cycle has periods.")
        raise ValidationError(message % {"rows": name_rows(term, "lessonelement", ids)})
