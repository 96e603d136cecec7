"""Fields whose value is one line of text in a cell. `prepare_value` writes what `clean` reads."""

import csv
import re
from io import StringIO
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from scheduling.core.labels import USUAL_KINDS, kind_name
from scheduling.formats.load_table.spelling import tidy
from scheduling.models.base import NAME_LENGTH

MOST_NAMES = 1_000


class TextField(forms.CharField):
    def __init__(self, *, required: bool = False) -> None:
        super().__init__(max_length=NAME_LENGTH, required=required)

    def to_python(self, value: Any) -> str:
        return tidy(super().to_python(value) or "")


class KindField(TextField):
    """A usual kind of lesson is shown and typed in the editor's language, and stored under one name."""

    def prepare_value(self, value: Any) -> str:
        return kind_name(value)

    def to_python(self, value: Any) -> str:
        typed = super().to_python(value)
        return next((kind for kind in USUAL_KINDS if kind_name(kind) == typed), typed)


class NamesField(forms.CharField):
    """Names separated by commas. One that holds a comma goes in double quotes."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"required": False, **options})

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return ", ".join(
            '"{}"'.format(name.replace('"', '""')) if {*name} & {*',;"'} else name for name in value
        )

    def clean(self, value: Any) -> list[Any]:
        try:
            rows = list(csv.reader(StringIO(super().clean(value)), skipinitialspace=True))
        except csv.Error:
            raise forms.ValidationError(_("This is not a list of names.")) from None
        names = list(dict.fromkeys(filter(None, (tidy(name) for row in rows for name in row))))
        if any(len(name) > NAME_LENGTH for name in names):
            raise forms.ValidationError(_("A name has at most %(most)d characters.") % {"most": NAME_LENGTH})
        if len(names) > MOST_NAMES:
            raise forms.ValidationError(_("A list has at most %(most)d names.") % {"most": MOST_NAMES})
        return names


class SetsField(NamesField):
    """Lists of names separated by semicolons: "101, 102; Hall"."""

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(map(super().prepare_value, value))

    def clean(self, value: Any) -> list[Any]:
        return list(filter(None, map(super().clean, re.findall(r'(?:"[^"]*"|[^;])+', value))))


class WeeksField(forms.Field):
    """Shown from 1 and stored from 0."""

    def prepare_value(self, value: Any) -> str:
        return ", ".join(str(week + 1) for week in value)

    def clean(self, value: Any) -> list[int]:
        numbers = re.findall(r"[^\s,;]+", value)
        if not all(re.fullmatch("[1-9]", number) for number in numbers):
            raise forms.ValidationError(
                _("Enter weeks by number, such as 1 or 1, 3. Leave empty for any week.")
            )
        return sorted({int(number) - 1 for number in numbers})


class YesNoField(forms.Field):
    def prepare_value(self, value: Any) -> str:
        return _("yes") if value else _("no")

    def clean(self, value: Any) -> bool:
        typed = value.strip().casefold()
        for answer, words in ((True, (_("yes"), "yes", "true", "1")), (False, (_("no"), "no", "false", "0"))):
            if typed and any(word.startswith(typed) for word in words):
                return answer
        raise forms.ValidationError(_("Enter yes or no."))
