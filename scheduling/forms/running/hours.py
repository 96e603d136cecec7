"""What the hours report is asked for."""

from calendar import monthrange
from datetime import timedelta
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from scheduling.forms.terms.new_term import DateInput
from scheduling.services.published.dated.in_force import Dates

BY = [("teacher", _("Teachers")), ("group", _("Groups")), ("department", _("Departments"))]


def months_of(whole_term: Dates) -> list[Dates]:
    """Each calendar month that the term touches, whole, since pay goes by the month."""
    months, first = [], whole_term[0].replace(day=1)
    while first <= whole_term[1]:
        months.append((first, first.replace(day=monthrange(first.year, first.month)[1])))
        first = months[-1][1] + timedelta(1)
    return months


class HoursFilter(forms.Form):
    by = forms.ChoiceField(label=_("Show"), choices=BY)
    first = forms.DateField(label=pgettext_lazy("a date", "From"), widget=DateInput)
    last = forms.DateField(label=pgettext_lazy("a date", "Until"), widget=DateInput)
    q = forms.CharField(
        label=_("Name or department"), required=False, max_length=200, widget=forms.SearchInput
    )

    def __init__(self, query: QueryDict, whole_term: Dates) -> None:
        usual = {"by": "teacher", "first": whole_term[0], "last": whole_term[1]}
        super().__init__(usual | {name: value for name, value in query.items() if value})

    def clean(self) -> dict[str, Any]:
        asked = self.cleaned_data
        if "first" in asked and "last" in asked and asked["last"] < asked["first"]:
            self.add_error("last", _("The last day cannot come before the first."))
        return asked
