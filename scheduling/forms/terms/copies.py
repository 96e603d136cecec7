from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from scheduling.forms.terms.new_term import DatedTermForm
from scheduling.models import Term


class CopyTermForm(DatedTermForm):
    lessons = forms.BooleanField(
        label=_("Copy the lessons, and the rules that name them"), required=False, initial=True
    )
    pins = forms.BooleanField(label=_("Copy their pins too"), required=False)


class DeleteTermForm(forms.Form):
    name = forms.CharField(
        label=_("Type the term’s name to confirm"), widget=forms.TextInput({"autocomplete": "off"})
    )

    def __init__(self, data: QueryDict | None, term: Term) -> None:
        super().__init__(data)
        self.term = term

    def clean_name(self) -> str:
        if self.cleaned_data["name"].split() != self.term.name.split():
            raise ValidationError(_("This term is called “%(name)s”.") % {"name": self.term.name})
        return self.term.name
