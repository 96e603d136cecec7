"""One group, teacher or lesson element. They validate input; the services save it."""

import csv
from io import StringIO
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.models import Group, LessonElement, Teacher
from scheduling.models.base import NAME_LENGTH


class NamesField(forms.CharField):
    """Names separated by commas. One that holds a comma goes in double quotes."""

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return ", ".join(
            '"{}"'.format(name.replace('"', '""')) if {*name} & {*',"'} else name for name in value
        )

    def clean(self, value: Any) -> list[str]:
        try:
            rows = list(csv.reader(StringIO(super().clean(value)), skipinitialspace=True))
        except csv.Error:
            raise forms.ValidationError(_("This is not a list of names.")) from None
        names = list(dict.fromkeys(name.strip() for row in rows for name in row if name.strip()))
        if any(len(name) > NAME_LENGTH for name in names):
            raise forms.ValidationError(
                _("A name has at most %(most)d characters."), params={"most": NAME_LENGTH}
            )
        return names


class RowForm(forms.ModelForm[Any]):
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.instance.pk:
            self.initial.update(version=self.instance.version, **self.stored_names())

    def stored_names(self) -> dict[str, list[str]]:
        return {}


class TeacherForm(RowForm):
    subjects = NamesField(
        label=_("Subjects they can teach"), required=False, help_text=_("Separate with commas.")
    )

    class Meta:
        model = Teacher
        fields = ["name", "department", "limit", "subjects"]


class GroupForm(RowForm):
    parts = NamesField(
        label=_("Parts"),
        required=False,
        help_text=_("Its subgroups, separated by commas. New ones are added."),
    )

    class Meta:
        model = Group
        fields = ["name", "size", "department"]

    def stored_names(self) -> dict[str, list[str]]:
        return {"parts": list(self.instance.part_links.values_list("part__name", flat=True))}


class ElementForm(RowForm):
    teachers = NamesField(label=_("Teachers"), required=False, help_text=_("Leave empty for a vacancy."))
    groups = NamesField(label=_("Groups"), required=False, help_text=_("Several make a stream."))
    rooms = NamesField(label=_("Rooms"), required=False, help_text=_("It is held in one of these."))
    field_order = ["subject", "kind", "teachers", "groups", "count", "length", "rooms", "department"]

    class Meta:
        model = LessonElement
        fields = ["subject", "kind", "count", "length", "department", "active"]

    def stored_names(self) -> dict[str, list[str]]:
        element = LessonElement.objects.with_names().get(pk=self.instance.pk)
        return {"teachers": element.teacher_names, "groups": element.group_names, "rooms": element.room_names}
