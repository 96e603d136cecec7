from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.formats.reading import SUFFIXES


class UploadForm(forms.Form):
    file = forms.FileField(label=_("File"), widget=forms.FileInput({"accept": ",".join(SUFFIXES)}))
