"""What the grid's script sends: a lesson that is taken hold of, or the moves that were chosen."""

import json
from typing import Any

from django import forms

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.adjusting.storage import load_shifts
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.services.versions.adjusting.opening import LessonAt


class CellField(forms.RegexField):
    def __init__(self, **options: Any) -> None:
        super().__init__(r"\A[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}\Z", **options)

    def clean(self, value: Any) -> Cell | None:
        code = super().clean(value)
        return Cell(*map(int, code.split("."))) if code else None


class LessonAtForm(forms.Form):
    lesson = forms.CharField(strip=False)
    cell = CellField(required=False)
    alone = forms.BooleanField(required=False)

    @property
    def chosen(self) -> LessonAt:
        return LessonAt(*(self.cleaned_data[name] for name in ("lesson", "cell", "alone")))


class WaysForm(LessonAtForm):
    to = CellField()


class RoomsForm(LessonAtForm):
    cell = CellField()
    q = forms.CharField(required=False)


class PinForm(LessonAtForm):
    cell = CellField()
    pinned = forms.BooleanField(required=False)


class MoveForm(forms.Form):
    shifts = forms.CharField()
    insist = forms.BooleanField(required=False)

    def clean_shifts(self) -> tuple[Shift, ...]:
        try:
            return load_shifts(json.loads(self.cleaned_data["shifts"]))
        except (ValueError, RecursionError, InputError) as error:
            raise forms.ValidationError(str(error)) from error
