from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduling.formats.reading import SUFFIXES


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"), required=False, widget=forms.FileInput({"accept": ",".join(SUFFIXES)})
    )
    rows = forms.CharField(
        label=_("Or paste rows from a spreadsheet"),
        help_text=_("Copy them together with their header."),
        required=False,
        strip=False,  # A tab at the start is an empty cell.
        widget=forms.Textarea({"rows": 6, "wrap": "off", "spellcheck": "false"}),
    )

    def clean(self) -> None:
        given = [self.cleaned_data.get("file"), self.cleaned_data.get("rows", "").strip()]
        if all(given):
            raise ValidationError(_("Choose a file or paste rows, but not both."))
        if not any(given) and not self.errors:
            raise ValidationError(_("Choose a file, or paste some rows."))

    def content(self) -> tuple[str, bytes]:
        """The file's name and bytes."""
        if file := self.cleaned_data["file"]:
            return file.name, file.read()
        return gettext("pasted rows") + ".tsv", self.cleaned_data["rows"].encode()
