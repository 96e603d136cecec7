"""What the office's dated pages ask for."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.daily.choosing import SeenOccurrence


class AnyOfField(forms.TypedMultipleChoiceField):
    """Several values, which `coerce` alone judges."""

    def valid_value(self, value: str) -> bool:
        return "\0" not in value


class DatedQuery(forms.Form):
    """A page's address. A part that makes no sense is left out."""

    role = forms.ChoiceField(choices=Role.choices, required=False)
    name = forms.CharField(required=False, strip=False)
    id = forms.CharField(required=False)
    date = forms.DateField(required=False)
    until = forms.DateField(required=False)
    lesson = forms.CharField(required=False, strip=False)
    done = forms.IntegerField(required=False, min_value=1, max_value=2**62)
    department = forms.CharField(required=False, strip=False)
    q = forms.CharField(required=False, max_length=100)
    instead_of = forms.CharField(required=False, strip=False)

    def values(self) -> dict[str, Any]:
        self.is_valid()
        found = {name: self.cleaned_data.get(name, field.clean("")) for name, field in self.fields.items()}
        return found | {"role": found["role"] or Role.GROUP.value}


class AmendingForm(forms.Form):
    lessons = AnyOfField(coerce=SeenOccurrence.read, error_messages={"required": _("Choose a lesson.")})
    until = forms.DateField(required=False)
    cancel = forms.BooleanField(required=False)
    to_date = forms.DateField(required=False)
    to_period = forms.IntegerField(required=False, min_value=0)
    room = forms.CharField(required=False)
    teachers = AnyOfField(required=False)
    reason = forms.CharField(required=False, max_length=NOTE_LENGTH)

    def clean(self) -> None:
        if not self.errors and not any(map(self.cleaned_data.get, ("cancel", "to_date", "room", "teachers"))):
            raise ValidationError(
                _("Either cancel the lesson, or give it another date, period, room or teacher.")
            )


class TakingBackForm(forms.Form):
    amendments = AnyOfField(coerce=int, error_messages={"required": _("Tick the changes to take back.")})
