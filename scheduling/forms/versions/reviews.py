"""Names, comments, answers and reasons: what people write about a version."""

from typing import TYPE_CHECKING

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.forms.versions.adjusting import CellField
from scheduling.services.versions.drafts import LONGEST_NAME
from scheduling.services.versions.reviews import LONGEST_COMMENT

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def _text(label: "StrOrPromise") -> forms.CharField:
    """Whether it may be empty is for the service to say."""
    widget = forms.Textarea({"rows": 3})
    return forms.CharField(label=label, required=False, max_length=LONGEST_COMMENT, widget=widget)


class NameForm(forms.Form):
    name = forms.CharField(label=_("Name"), required=False, max_length=LONGEST_NAME)


class SendForm(forms.Form):
    text = _text(_("Note to the heads"))


class CommentForm(forms.Form):
    text = _text(_("Comment"))
    cell = CellField(required=False, widget=forms.HiddenInput)


class AnswerForm(forms.Form):
    text = _text(_("Remarks"))
    approve = forms.BooleanField(required=False)
    version = forms.IntegerField()
