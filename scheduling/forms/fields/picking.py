"""A field that picks teachers, groups, rooms or lessons, in order, from lists too long for a select."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext as _

from scheduling.core.problem import Problem
from scheduling.core.rules.memo import per_problem
from scheduling.models import Term
from scheduling.models.base import natural_key

LISTS = ("teachers", "groups", "rooms", "elements")


@per_problem
def labels_in(problem: Problem, listing: str) -> Mapping[str, str]:
    """What can be picked from one of `LISTS`, each with its label."""
    if listing == "elements":
        return {each.id: f"{each.label} #{each.id}" for each in problem.elements + problem.inactive_elements}
    return {name: name for name in sorted((each.name for each in getattr(problem, listing)), key=natural_key)}


class HalfPicked(NamedTuple):
    """What a picker sends while there is text in its search box."""

    picked: Any
    typed: str


def _listed(value: Any) -> Sequence[str] | None:
    """The names that the widget's JSON holds, or `None` if it holds something else."""
    try:
        names = json.loads(value or "[]") if isinstance(value, str) else value or ()
    except (ValueError, RecursionError):
        return None
    is_sound = isinstance(names, list | tuple) and all(isinstance(name, str) for name in names)
    return list(dict.fromkeys(names)) if is_sound else None


class Picker(forms.Widget):
    template_name = "scheduling/widgets/picker.html"

    def __init__(self, labels: Mapping[str, str], source: str, *, ordered: bool) -> None:
        super().__init__()
        self.labels, self.source, self.ordered = labels, source, ordered

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        typed = data.get(f"{name}-typed", "").strip()
        return HalfPicked(data.get(name), typed) if typed else data.get(name)

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        value, typed = value if isinstance(value, HalfPicked) else (value, "")
        picked = _listed(value) or []
        return super().get_context(name, json.dumps(picked), attrs) | {
            "picked": [(each, self.labels.get(each, each)) for each in picked],
            "typed": typed,
            "source": self.source,
            "ordered": self.ordered,
        }


class PickedField(forms.Field):
    def __init__(self, term: Term, problem: Problem, listing: str, **options: Any) -> None:
        self.labels = labels_in(problem, listing)
        source = reverse("rule-suggestions", args=[term.pk, listing])
        super().__init__(widget=Picker(self.labels, source, ordered=listing == "elements"), **options)

    def to_python(self, value: Any) -> tuple[str, ...]:
        if isinstance(value, HalfPicked):
            return tuple(dict.fromkeys((*self.to_python(value.picked), self._named(value.typed))))
        names = _listed(value)
        if names is None:
            raise ValidationError(_("Pick from the list."), code="invalid")
        for name in names:
            if name not in self.labels and name not in (self.initial or ()):
                raise ValidationError(_("“%(name)s” is not in this term.") % {"name": name[:80]})
        return tuple(names)

    def _named(self, typed: str) -> str:
        """A whole name is as good as picked. Passing over anything else would choose everyone."""
        for spelt in (str, str.casefold):
            found = [key for key, label in self.labels.items() if spelt(label) == spelt(typed)]
            if len(found) == 1:
                return found[0]
        message = _("“%(text)s” is typed but not picked. Pick from the list, or clear the text.")
        raise ValidationError(message % {"text": typed[:80]}, code="unpicked")
