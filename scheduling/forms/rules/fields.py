"""The field for each type of a rule's parameter, and for the filters of its scope."""

from collections.abc import Callable, Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext as _

from scheduling.core import limits
from scheduling.core.labels import kind_name
from scheduling.core.problem import Problem
from scheduling.core.rules.parameters import Parameter, Type
from scheduling.forms.fields.painting import PaintedField
from scheduling.forms.fields.picking import PickedField
from scheduling.models import Term
from scheduling.models.base import natural_key

PICKED = "picked"


def parameter_field(parameter: Parameter, value: Any, term: Term, problem: Problem) -> forms.Field:
    """`value` is the rule's, or the default, or `None`."""
    common: dict[str, Any] = {"label": gettext(parameter.label), "initial": value}
    match parameter.type:
        case Type.NUMBER:
            return forms.IntegerField(min_value=parameter.least, max_value=limits.MAX_NUMBER, **common)
        case Type.FLAG:
            return forms.BooleanField(required=False, **common)
        case Type.CHOICE:
            choices = [(key, gettext(words)) for key, words in parameter.choices.items()]
            return forms.ChoiceField(choices=choices, **common)
        case Type.TAG:
            help_text = _("Tags are given to lessons in the table of lessons.")
            return text_choice(tags_of(problem), "", help_text=help_text, **common)
        case Type.LESSON_KIND:
            kinds = (each.kind for each in problem.elements)
            return text_choice(kinds, _("Any other kind"), shown=kind_name, required=False, **common)
        case Type.ROOMS:
            return PickedField(term, problem, "rooms", **common)
        case Type.CELLS:
            common["initial"] = dict.fromkeys(value or (), PICKED)
            return PaintedField(
                problem.grid, {PICKED: _("Chosen")}, required=not parameter.optional, **common
            )
        case Type.PERIODS:
            common["initial"] = sorted(value or ())
            return forms.TypedMultipleChoiceField(
                choices=list(enumerate(problem.grid.period_names)),
                coerce=int,
                required=False,
                widget=forms.CheckboxSelectMultiple({"class": "in-a-row"}),
                help_text=_("Tick none for the whole day."),
                **common,
            )


def parameter_value(parameter: Parameter, cleaned: Any) -> Any:
    return frozenset(cleaned) if parameter.type in (Type.CELLS, Type.PERIODS) else cleaned


def tags_of(problem: Problem) -> Iterable[str]:
    return (tag for each in problem.elements for tag in each.tags)


def text_choice(
    used: Iterable[str], blank: str, initial: str | None, shown: Callable[[str], str] = str, **options: Any
) -> forms.Field:
    """A choice among the texts that the load uses. The rule's own is offered even if nothing uses it now."""
    texts = sorted({*used, initial or ""} - {""}, key=natural_key)
    choices = [("", blank), *((text, shown(text)) for text in texts)]
    return forms.ChoiceField(choices=choices, initial=initial, **options)
