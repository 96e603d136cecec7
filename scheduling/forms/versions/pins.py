"""Finding and releasing a term's pins."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _


class PinFilter(forms.Form):
    q = forms.CharField(required=False)
    unseen = forms.BooleanField(required=False)
    released = forms.IntegerField(required=False, min_value=1, max_value=2**63 - 1)
    """The change that has just released some, to offer its undo."""

    def value(self, name: str) -> Any:
        """One that cannot be read filters nothing."""
        self.is_valid()
        return self.cleaned_data.get(name)


class ReleaseForm(forms.Form):
    pins = forms.RegexField(
        r"\A[0-9]{1,18}(,[0-9]{1,18})*\Z",
        required=False,
        error_messages={"invalid": _("There is no such pin.")},
    )
    found = forms.BooleanField(required=False)
    """All that the filter finds, in place of `pins`."""

    def clean_pins(self) -> set[int]:
        return {int(each) for each in self.cleaned_data["pins"].split(",") if each}
