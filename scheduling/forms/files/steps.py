"""The controls of a mapping's steps. They follow from the options that each step declares."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from scheduling.core.errors import InputError
from scheduling.formats.load_table import limits, meaning_labels
from scheduling.formats.load_table.mapping import STEPS, MappingStep
from scheduling.formats.load_table.mapping.document import option_from_json
from scheduling.formats.load_table.mapping.step import Holds, StepOption

Listed = Sequence[tuple[str, Any]]


class _TickedValues(forms.MultipleChoiceField):
    def valid_value(self, value: str) -> bool:
        return True


class _Lines(forms.CharField):
    def to_python(self, value: Any) -> str:
        """A browser's own line ends must not count as a change."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


def option_named(step: str, name: str) -> StepOption:
    return next(each for each in STEPS[step].options() if each.name == name)


def option_field(option: StepOption, listed: Listed, *, ticked: bool) -> forms.Field:
    """`listed` has the sheet's own columns or values. The mapping's reader checks whatever is sent."""
    label = _(option.label)
    if ticked:
        return _TickedValues(label=label, required=False, choices=listed, widget=forms.CheckboxSelectMultiple)
    if option.holds is Holds.FLAG:
        return forms.BooleanField(label=label, required=False)
    if option.holds is Holds.TEXT and option.many:
        area = forms.Textarea({"rows": 2, "placeholder": _("One on each line")})
        return _Lines(label=label, required=False, strip=False, widget=area)
    if option.holds is Holds.TEXT:
        return forms.CharField(label=label, required=False, strip=False, max_length=limits.MAX_NAME_LENGTH)
    if option.holds is Holds.MEANING:
        listed = list(meaning_labels().items())
    elif option.holds is Holds.CHOICE:
        listed = [(str(key), _(words)) for key, words in option.choices.items()]
    return forms.CharField(label=label, required=False, widget=forms.Select(choices=[("", "—"), *listed]))


def with_options(steps: Sequence[MappingStep], sent: Iterable[tuple[int, str, Any]]) -> list[MappingStep]:
    """`sent` has each control's step, option and value. The places of a list have a control each."""
    values: list[dict[str, list[Any]]] = [{} for _step in steps]
    for number, name, value in sent:
        values[number].setdefault(name, []).append(value)
    return [replace(step, **_parsed(step, own)) for step, own in zip(steps, values, strict=True)]


def rearranged(steps: list[MappingStep], action: str, which: Any) -> list[MappingStep]:
    match action:
        case "add_step" if len(steps) >= limits.MAX_STEPS:
            raise InputError(_("A sheet can have no more steps."))
        case "add_step":
            return [*steps, STEPS[which]()]
        case "remove_step":
            return [*steps[:which], *steps[which + 1 :]]
    return [*steps[: which - 1], steps[which], steps[which - 1], *steps[which + 1 :]]


def _parsed(step: MappingStep, sent: Mapping[str, list[Any]]) -> dict[str, Any]:
    values = {}
    for option in (each for each in step.options() if each.name in sent):
        value = sent[option.name][0]
        if option.many and option.holds is not Holds.TEXT:
            value = list(filter(None, sent[option.name]))
        elif option.many and isinstance(value, str):
            value = [line.strip() for line in value.splitlines()]
        if value == "" and option.holds in (Holds.SOURCE, Holds.COLUMN, Holds.CHOICE):
            values[option.name] = getattr(type(step)(), option.name)
        else:
            values[option.name] = option_from_json(option, value)
    return values
