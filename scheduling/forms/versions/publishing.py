"""From when a version is to be in force, and why."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.forms.terms.new_term import DateInput
from scheduling.models import Timetable
from scheduling.services.published.outlook import needs_confirming
from scheduling.services.versions.reviews import LONGEST_COMMENT


class InForceForm(forms.Form):
    in_force_from = forms.DateField(label=_("In force from"), required=False, widget=DateInput)


class PublishForm(InForceForm):
    changes_the_past = forms.BooleanField(required=False)
    reason = forms.CharField(
        label=_("Reason"), required=False, max_length=LONGEST_COMMENT, widget=forms.Textarea({"rows": 3})
    )
    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, timetable: Timetable, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._timetable = timetable

    def clean(self) -> dict[str, Any]:
        """What is left are the arguments of `publish`."""
        first, is_confirmed = (
            self.cleaned_data.get("in_force_from"),
            self.cleaned_data.pop("changes_the_past"),
        )
        if first and not is_confirmed and needs_confirming(self._timetable, first):
            self.add_error(None, _("This date is in the past. Confirm that, or choose another date."))
        return self.cleaned_data
