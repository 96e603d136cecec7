from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.core.options import Method
from scheduling.services import runs


class BuildForm(forms.Form):
    """Both fields may be left out, so a bare Build button anywhere can post to it."""

    seconds = forms.IntegerField(
        label=_("Seconds to search"),
        required=False,
        initial=runs.USUAL_SECONDS,
        min_value=1,
        max_value=runs.MOST_SECONDS,
    )
    method = forms.ChoiceField(
        label=_("Method"),
        required=False,
        choices=[
            (Method.AUTO.value, _("Full search")),
            (Method.NAATS.value, _("The 1974 procedure, for comparison")),
        ],
    )

    def clean_seconds(self) -> int:
        return self.cleaned_data["seconds"] or runs.USUAL_SECONDS

    def clean_method(self) -> Method:
        return Method(self.cleaned_data["method"] or Method.AUTO)
