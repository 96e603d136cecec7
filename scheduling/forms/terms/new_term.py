from typing import Any

from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.core.grid import Grid
from scheduling.services.terms.creating import USUAL_LENGTH, time_zones


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def time_zone_choices(*own: str) -> list[tuple[str, str]]:
    """A list that lacked a term's own zone would open on another, and saving would change it."""
    return [(name, name.replace("_", " ")) for name in dict.fromkeys([*time_zones(), *own])]


class DatedTermForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200, widget=forms.TextInput({"autofocus": True}))
    starts_on = forms.DateField(label=_("First day"), widget=DateInput, initial=timezone.localdate)
    ends_on = forms.DateField(
        label=_("Last day"), widget=DateInput, initial=lambda: timezone.localdate() + USUAL_LENGTH
    )


class NewTermForm(DatedTermForm):
    time_zone = forms.ChoiceField(label=_("Time zone"), choices=time_zone_choices, initial=settings.TIME_ZONE)
    weeks = forms.IntegerField(
        label=_("Weeks in the cycle"),
        help_text=_("Two gives odd and even weeks."),
        initial=2,
        min_value=1,
        max_value=limits.MAX_WEEKS,
    )
    days = forms.IntegerField(label=_("Days a week"), initial=6, min_value=1, max_value=7)
    periods = forms.IntegerField(
        label=_("Periods a day"), initial=7, min_value=1, max_value=limits.MAX_PERIODS
    )

    def term_values(self) -> dict[str, Any]:
        values = dict(self.cleaned_data)
        grid = Grid.of(values.pop("weeks"), values.pop("days"), values.pop("periods"))
        return {**values, "grid": grid}
