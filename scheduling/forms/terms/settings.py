from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from scheduling.core import limits
from scheduling.core.grid import Grid
from scheduling.core.regridding import GridChange
from scheduling.forms.fields.row_list import Row, RowListField
from scheduling.forms.terms.new_term import DateInput, time_zone_choices
from scheduling.models import Term
from scheduling.models.base import NAME_LENGTH
from scheduling.services.terms.creating import LONGEST

PLAIN = ("name", "is_public", "starts_on", "ends_on", "time_zone", "first_week", "hours_per_period")
DAY = timedelta(days=1)
# A row remembers which day or period it was, so that rules and pins can follow it to its new place.
NAMED = {
    "was": forms.IntegerField(required=False, widget=forms.HiddenInput),
    "name": forms.CharField(label=_("Name"), max_length=NAME_LENGTH),
}
BELLS = {
    key: forms.TimeField(label=label, widget=forms.TimeInput({"type": "time"}, "%H:%M"))
    for key, label in (("starts", _("Starts")), ("ends", _("Ends")))
}
SPAN = {
    "first": forms.DateField(label=pgettext_lazy("a date", "From"), widget=DateInput),
    "last": forms.DateField(label=_("Until, if more than a day"), widget=DateInput, required=False),
}
WEEK_OFF = {"date": forms.DateField(label=_("Any date in the week"), widget=DateInput)}
MAKE_UP_DAY = {
    "date": forms.DateField(label=_("On this date"), widget=DateInput),
    "follows": forms.DateField(label=_("Hold the lessons of"), widget=DateInput),
}


class SettingsForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    name = forms.CharField(label=_("Name"), max_length=200)
    is_public = forms.BooleanField(
        label=_("Open without signing in"),
        help_text=_(
            "Anyone with the address can read the published timetable. Drafts and the load stay closed."
        ),
        required=False,
    )
    starts_on = forms.DateField(label=_("First day"), widget=DateInput)
    ends_on = forms.DateField(label=_("Last day"), widget=DateInput)
    time_zone = forms.ChoiceField(label=_("Time zone"))
    first_week = forms.IntegerField(
        label=_("First week"),
        help_text=_("The week of the cycle in which the first day falls."),
        min_value=1,
        max_value=limits.MAX_WEEKS,
    )
    holidays = RowListField(SPAN, _("Add a holiday"), ordered=False, label=_("Holidays"), required=False)
    weeks_off = RowListField(
        WEEK_OFF,
        _("Add a week off"),
        ordered=False,
        label=_("Weeks off"),
        help_text=_("A week off has no lessons and no number, and the cycle pauses for it."),
        required=False,
    )
    make_up_days = RowListField(
        MAKE_UP_DAY,
        _("Add a make-up day"),
        ordered=False,
        label=_("Make-up days"),
        help_text=_("A make-up day has the lessons of another date in place of its own."),
        required=False,
    )
    hours_per_period = forms.FloatField(
        label=_("Hours in a period"),
        help_text=_("Turns planned hours into meetings. After a change, each plan keeps its meetings."),
        min_value=0.1,
        max_value=24,
    )
    weeks = forms.IntegerField(label=_("Weeks in the cycle"), min_value=1, max_value=limits.MAX_WEEKS)
    scales_counts = forms.BooleanField(
        label=_("If the cycle changes, scale the lessons’ counts with it"),
        help_text=_("A weekly lesson then stays weekly."),
        required=False,
    )
    weekly_lessons_keep_cell = forms.BooleanField(
        label=_("Weekly lessons keep their cell"),
        help_text=_("A lesson that is held every week has the same day and period in each."),
        required=False,
    )
    days = RowListField(NAMED, _("Add a day"), label=_("Days"))
    periods = RowListField(NAMED | BELLS, _("Add a period"), label=_("Periods and bell times"))

    def __init__(self, data: QueryDict | None, term: Term) -> None:
        self.old = term.grid
        initial = {
            name: getattr(term, name) for name in (*PLAIN, "version", "weeks", "weekly_lessons_keep_cell")
        }
        initial |= {
            "scales_counts": True,
            "holidays": _spans(term.holidays),
            "hours_per_period": f"{term.hours_per_period:.15g}",
            "weeks_off": [{"date": on} for on in term.weeks_off],
            "make_up_days": term.make_up_days,
            "days": [{"was": index, "name": name} for index, name in enumerate(term.day_names)],
            "periods": [{"was": index, **each._asdict()} for index, each in enumerate(term.periods)],
        }
        super().__init__(data, initial=initial)
        self.fields["time_zone"].choices = time_zone_choices(term.time_zone)  # type: ignore[attr-defined]

    def clean_days(self) -> list[Row]:
        return _named(self.cleaned_data["days"], self.old.day_names)

    def clean_periods(self) -> list[Row]:
        rows = _named(self.cleaned_data["periods"], self.old.period_names)
        for row in rows:
            if row["ends"] <= row["starts"]:
                raise ValidationError(_("Period %(name)s must end after it starts.") % row)
        for earlier, row in pairwise(rows):
            if row["starts"] < earlier["ends"] and self._was_retimed(earlier, row):
                raise ValidationError(_("Period %(name)s starts before the one above it ends.") % row)
        return rows

    def _was_retimed(self, *rows: Row) -> bool:
        """Times that came with a file may overlap, and must not block other changes."""
        return any(row not in self.initial["periods"] for row in rows) or rows[1]["was"] != rows[0]["was"] + 1

    def clean_holidays(self) -> list[str]:
        days: set[date] = set()
        for row in self.cleaned_data["holidays"]:
            length = (row["last"] or row["first"]) - row["first"]
            if length.days < 0:
                raise ValidationError(_("The holiday from %(first)s ends before it starts.") % row)
            days.update(row["first"] + DAY * each for each in range(min(length, LONGEST).days + 1))
            if len(days) > LONGEST.days:
                raise ValidationError(_("The holidays come to more than two years. Check their years."))
        return sorted(day.isoformat() for day in days)

    def clean_weeks_off(self) -> list[str]:
        return sorted({row["date"].isoformat() for row in self.cleaned_data["weeks_off"]})

    def clean_make_up_days(self) -> list[Row]:
        return [{key: on.isoformat() for key, on in row.items()} for row in self.cleaned_data["make_up_days"]]

    def grid_change(self) -> GridChange:
        values = self.cleaned_data
        lists = values["days"], values["periods"]
        day_names, period_names = (tuple(row["name"] for row in rows) for rows in lists)
        days, periods = (
            {row["was"]: index for index, row in enumerate(rows) if row["was"] is not None} for rows in lists
        )
        grid = Grid(values["weeks"], day_names, period_names, values["weekly_lessons_keep_cell"])
        return GridChange(self.old, grid, days, periods, values["scales_counts"])

    def term_values(self) -> dict[str, Any]:
        bells = [[f"{row[key]:%H:%M}" for key in BELLS] for row in self.cleaned_data["periods"]]
        names = (*PLAIN, "holidays", "weeks_off", "make_up_days")
        return {name: self.cleaned_data[name] for name in names} | {"bells": bells}


def _named(rows: list[Row], old: Sequence[str]) -> list[Row]:
    """A file's names are kept exactly, so the spaces that a field trims are no change."""
    was = dict(enumerate(old))
    for row in rows:
        if was.get(row["was"], "").strip() == row["name"]:
            row["name"] = was[row["was"]]
    for name, times in Counter(row["name"] for row in rows).items():
        if times > max(old.count(name), 1):
            raise ValidationError(_("“%(name)s” is in the list twice.") % {"name": name})
    return rows


def _spans(holidays: Sequence[str]) -> list[Row]:
    spans: list[dict[str, date]] = []
    for day in map(date.fromisoformat, sorted(holidays)):
        if spans and day - spans[-1].get("last", spans[-1]["first"]) == DAY:
            spans[-1]["last"] = day
        else:
            spans.append({"first": day})
    return spans
