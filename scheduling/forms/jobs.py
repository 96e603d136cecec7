"""The three ways to ask for a timetable, and the asking for an explanation."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.core.options import Method
from scheduling.core.selection import Selection, departments_in
from scheduling.forms.fields.picking import PickedField
from scheduling.models import Term, Timetable
from scheduling.models.base import natural_key
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.jobs.explain import asking
from scheduling.services.queue import runs


class VersionField(forms.ModelChoiceField[Timetable]):
    def __init__(self, **options: Any) -> None:
        super().__init__(Timetable.objects.none(), **options)

    def label_from_instance(self, obj: Timetable) -> str:
        return f"{obj} ({obj.get_state_display()})"


class RunForm(forms.Form):
    """The time may be left out, so a bare button anywhere can post to it."""

    usual_seconds = runs.USUAL_SECONDS
    most_seconds = runs.MOST_SECONDS

    def __init__(self, term: Term, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["seconds"] = forms.IntegerField(
            label=_("Seconds to search"),
            required=False,
            initial=self.usual_seconds,
            min_value=1,
            max_value=self.most_seconds,
        )
        if isinstance(earlier := self.fields.get("earlier"), VersionField):
            earlier.queryset = term.timetables.all()

    def clean_seconds(self) -> int:
        return self.cleaned_data["seconds"] or self.usual_seconds

    def values(self) -> dict[str, Any]:
        """The keywords of the service that starts the run."""
        return self.cleaned_data


class BuildForm(RunForm):
    method = forms.ChoiceField(
        label=_("Method"),
        required=False,
        choices=[
            (Method.AUTO.value, _("Full search")),
            (Method.NAATS.value, _("The 1974 procedure, for comparison")),
        ],
    )

    def clean_method(self) -> Method:
        return Method(self.cleaned_data["method"] or Method.AUTO)


class RepairForm(RunForm):
    usual_seconds = 10

    earlier = VersionField(label=_("Timetable to repair"), empty_label=None)


class SelectionForm(RunForm):
    field_order = ["departments", "groups", "teachers", "lessons", "earlier", "seconds"]

    earlier = VersionField(
        label=_("Keep the rest as in"),
        required=False,
        empty_label=_("No timetable: leave the rest for later"),
    )

    def __init__(self, term: Term, *args: Any, **options: Any) -> None:
        super().__init__(term, *args, **options)
        problem = cached_problem(term)
        if departments := sorted(departments_in(problem), key=natural_key):
            self.fields["departments"] = forms.MultipleChoiceField(
                label=_("Faculties and departments"),
                required=False,
                choices=[(name, name) for name in departments],
                widget=forms.CheckboxSelectMultiple,
            )
        for name, listing, label in (
            ("groups", "groups", _("Groups")),
            ("teachers", "teachers", _("Teachers")),
            ("lessons", "elements", _("Lessons")),
        ):
            self.fields[name] = PickedField(term, problem, listing, label=label, required=False)
        self.order_fields(self.field_order)

    def values(self) -> dict[str, Any]:
        values = dict(self.cleaned_data)
        lists = {
            name: tuple(values.pop(name, ())) for name in ("departments", "groups", "teachers", "lessons")
        }
        return values | {"selection": Selection(**lists)}


class ExplainForm(RunForm):
    usual_seconds = asking.USUAL_SECONDS
    most_seconds = asking.MOST_SECONDS

    earlier = VersionField(required=False, widget=forms.HiddenInput)
