"""An absence, and what the buttons beside it send."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.forms.terms.new_term import DateInput
from scheduling.models.base import NAME_LENGTH
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.published.absences.entering import AbsenceRequest
from scheduling.services.published.dated.published_term import PublishedTerm


def _name(label: Any, suggestions: str) -> forms.CharField:
    widget = forms.TextInput({"list": suggestions, "autocomplete": "off"})
    return forms.CharField(label=label, required=False, max_length=NAME_LENGTH, widget=widget)


class AbsenceForm(forms.Form):
    teacher = _name(_("Teacher who is away"), "teacher-names")
    room = _name(_("Or room that is closed"), "room-names")
    first_date = forms.DateField(label=_("First day"), widget=DateInput)
    last_date = forms.DateField(label=_("Until, if more than a day"), widget=DateInput, required=False)
    periods = forms.TypedMultipleChoiceField(
        label=_("Only these periods"), coerce=int, required=False, widget=forms.CheckboxSelectMultiple
    )
    note = forms.CharField(
        label=_("Private note"),
        help_text=_("Only registrars see it."),
        required=False,
        max_length=NOTE_LENGTH,
    )
    version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, published: PublishedTerm, **options: Any) -> None:
        super().__init__(*args, **options)
        on = self.initial.get("first_date", published.today)
        periods: Any = self.fields["periods"]
        periods.choices = list(
            enumerate(each.name for each in published.succession.nearest(on).index.periods)
        )
        if "version" in self.initial:
            for name in ("teacher", "room"):
                self.fields[name].widget, self.fields[name].disabled = forms.HiddenInput(), True

    @property
    def asked(self) -> AbsenceRequest:
        values = {name: value for name, value in self.cleaned_data.items() if name != "version"}
        return AbsenceRequest(**values | {"last_date": values["last_date"] or values["first_date"]})
