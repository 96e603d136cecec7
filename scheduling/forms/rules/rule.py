"""The form of a rule, made from its kind's definition."""

from dataclasses import MISSING, fields
from typing import Any

from django import forms
from django.forms import BoundField
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.core.labels import kind_name
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.forms.fields.picking import LISTS, PickedField
from scheduling.forms.rules.fields import parameter_field, parameter_value, tags_of, text_choice
from scheduling.models import Term

TARGETS = {
    Target.TEACHERS: _("Teachers"),
    Target.GROUPS: _("Groups"),
    Target.ROOMS: _("Rooms"),
    Target.LESSONS: _("Lessons"),
}
# For each list: its label and help where it chooses who is covered, and its label where it only narrows.
PICKERS = {
    "teachers": (_("Chosen teachers"), _("Pick none to cover every teacher."), _("Taught by")),
    "groups": (_("Chosen groups"), _("Pick none to cover every group."), _("Attended by")),
    "rooms": (_("Chosen rooms"), _("Pick none to cover every room."), ""),
    "elements": (
        _("Chosen lessons"),
        _("Pick none to cover all that pass the filters. Some rules follow the order of this list."),
        _("Among these lessons"),
    ),
}
FILTERS = ("subject", "kind", "tag", "length")
# Keeps a kind's parameters apart from the form's own fields, whatever they are called.
PARAMETER = "parameter_"


class RuleForm(forms.Form):
    target = forms.ChoiceField(label=_("The rule is about"), widget=forms.RadioSelect({"class": "in-a-row"}))
    length = forms.IntegerField(
        label=_("Length in periods"), required=False, min_value=1, max_value=limits.MAX_PERIODS
    )
    strength = forms.ChoiceField(
        label=_("Strength"),
        choices=[
            ("must", _("A must: a timetable that breaks it is not complete")),
            ("wish", _("A wish: each breach costs its weight")),
        ],
        widget=forms.RadioSelect,
    )
    weight = forms.FloatField(
        label=_("Weight"),
        required=False,
        min_value=0,
        max_value=limits.MAX_WEIGHT,
        help_text=_("Only proportions matter: one breach at 100 is as bad as ten at 10."),
    )
    active = forms.BooleanField(label=_("In force"), required=False)
    note = forms.CharField(label=_("Note"), required=False, widget=forms.Textarea({"rows": 2}))
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(
        self,
        data: QueryDict | None,
        term: Term,
        problem: Problem,
        kind: type[Rule],
        stored: Rule | None = None,
        version: int | None = None,
    ) -> None:
        self.kind, self.stored = kind, stored
        self.scope = stored.scope if stored else Scope(kind.targets[0])
        initial = {"target": self.scope.target, "length": self.scope.length, "version": version}
        super().__init__(data, initial=initial | _strength_of(stored))
        self.fields["target"].choices = [(each, TARGETS[each]) for each in kind.targets]  # type: ignore[attr-defined]
        if len(kind.targets) == 1:
            self.fields["target"].widget = forms.HiddenInput()
        self.fields["version"].required = stored is not None
        chosen = self["target"].value()
        self.about = Target(chosen) if chosen in kind.targets else self.scope.target
        self.own_list = "elements" if self.about is Target.LESSONS else self.about.value
        self._add_scope_fields(term, problem)
        defaults = {each.name: each.default for each in fields(kind) if each.default is not MISSING}
        for name, parameter in kind.parameters().items():
            value = getattr(stored, name) if stored else defaults.get(name)
            self.fields[PARAMETER + name] = parameter_field(parameter, value, term, problem)

    def _add_scope_fields(self, term: Term, problem: Problem) -> None:
        for listing, (own, help_text, narrowing) in PICKERS.items():
            words = (
                {"label": own, "help_text": help_text} if listing == self.own_list else {"label": narrowing}
            )
            if words["label"]:
                initial = getattr(self.scope, listing)
                self.fields[listing] = PickedField(
                    term, problem, listing, required=False, initial=initial, **words
                )
        owners = (*problem.teachers, *problem.groups, *problem.elements)
        for name, label, used in (
            ("department", _("Department"), (each.department for each in owners)),  # type: ignore[attr-defined]
            ("subject", _("Subject"), (each.subject for each in problem.elements)),
            ("kind", _("Kind of lesson"), (each.kind for each in problem.elements)),
            ("tag", _("Tag"), tags_of(problem)),
        ):
            initial = getattr(self.scope, name)
            shown = kind_name if name == "kind" else str
            self.fields[name] = text_choice(used, str(_("Any")), initial, shown, label=label, required=False)

    def choosers(self) -> list[BoundField]:
        return [self[self.own_list], self["department"]]

    def filters(self) -> list[BoundField]:
        return [self[name] for name in FILTERS]

    def other_pickers(self) -> list[BoundField]:
        return [self[name] for name in LISTS if name in self.fields and name != self.own_list]

    def parameters(self) -> list[BoundField]:
        return [self[PARAMETER + name] for name in self.kind.parameters()]

    def is_narrowed(self) -> bool:
        narrowing = (*self.filters(), *self.other_pickers())
        return self.about is Target.LESSONS or any(each.value() not in (None, "", "[]") for each in narrowing)

    def clean(self) -> None:
        wish = self.cleaned_data.get("strength") == "wish"
        if wish and self.cleaned_data.get("weight") is None and "weight" not in self.errors:
            self.add_error("weight", _("A wish needs a weight."))

    def rule(self) -> Rule:
        values = self.cleaned_data
        scope: dict[str, Any] = {name: values[name] for name in ("department", *FILTERS)}
        for name in LISTS:
            # A list whose names were all deleted covers nothing. Saving must not turn it into everyone.
            emptied = getattr(self.scope, name) == () and self.about is self.scope.target
            scope[name] = values.get(name) or (() if emptied else None)
        declared = self.kind.parameters().items()
        return self.kind(
            scope=Scope(self.about, **scope),
            weight=values["weight"] if values["strength"] == "wish" else None,
            active=values["active"],
            note=values["note"].replace("\r\n", "\n"),
            id=self.stored.id if self.stored else "",
            **{name: parameter_value(each, values[PARAMETER + name]) for name, each in declared},
        )


def _strength_of(stored: Rule | None) -> dict[str, Any]:
    if stored is None:
        return {"strength": "wish", "weight": 50, "active": True}
    weight = 50 if stored.weight is None else f"{stored.weight:.10g}"
    strength = "must" if stored.must else "wish"
    return {"strength": strength, "weight": weight, "active": stored.active, "note": stored.note}
