"""The controls of an import's preview. Only one that is changed becomes a choice; the rest stay detected."""

import json
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from typing import Any, Self

from django import forms
from django.core import signing
from django.core.exceptions import BadRequest
from django.http import QueryDict
from django.utils.translation import gettext as _

from scheduling.formats.decoding import ENCODINGS
from scheduling.formats.load_table import Category, Choices, NamePair, SheetChoices, limits, meaning_labels

SALT = "import choices"
SETTINGS = ("encoding", "hours_per_period", "term_weeks", "semester")
MOST_TERM_WEEKS = 104
MERGE_AS_NAME, MERGE_AS_SPELLING = "name", "spelling"


class ChoicesForm(forms.Form):
    """It carries the list of its own controls, so that an answer is understood without reading the file."""

    use_required_attribute = False

    def __init__(self, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.controls: dict[str, tuple[str, Any, Sequence[Any]]] = {}

    @classmethod
    def answered(cls, data: QueryDict) -> Self:
        form = cls(data)
        try:
            controls = signing.loads(data.get("controls", ""), salt=SALT)
        except signing.BadSignature:
            raise BadRequest from None
        for kind, shown, about in controls:
            form.offer(kind, shown, *about)
        return form

    @property
    def signed_controls(self) -> str:
        return signing.dumps(list(self.controls.values()), salt=SALT, compress=True)

    def offer(self, kind: str, shown: Any, *about: Any) -> forms.BoundField:
        """`kind` is a field of `Choices` or `SheetChoices`, and `about` says which sheet, column or pair."""
        # The same control keeps its name from one preview to the next, and so keeps the focus.
        name = kind if kind in SETTINGS else f"{kind}-{_checksum(about)}"
        self.controls[name] = kind, shown, about
        self.fields[name] = _field(kind, about)
        self.initial[name] = shown
        return self[name]

    def applied_to(self, choices: Choices) -> Choices:
        for name in self.changed_data:
            kind, _shown, about = self.controls[name]
            choices = _with_choice(choices, kind, about, self.cleaned_data[name])
        return choices


def _checksum(about: Sequence[Any]) -> str:
    return sha256(json.dumps(about).encode()).hexdigest()[:12]


def _field(kind: str, about: Sequence[Any]) -> forms.Field:
    def select(label: str, *options: tuple[str, str]) -> forms.Field:
        return forms.ChoiceField(label=label, choices=options, required=False)

    match kind:
        case "encoding":
            detect = _("%(encoding)s, detected") % {"encoding": about[0].upper()} if about else _("Detect")
            return select(_("Encoding"), ("", detect), *((each, each.upper()) for each in ENCODINGS))
        case "hours_per_period":
            return forms.FloatField(label=_("Hours in one period"), min_value=0.1, max_value=24)
        case "term_weeks":
            label = _("Weeks, if not in the table")
            return forms.IntegerField(label=label, required=False, min_value=1, max_value=MOST_TERM_WEEKS)
        case "semester":
            return select(_("Semester"), ("", _("Choose one")), *zip(about, about, strict=True))
        case "read":
            return forms.BooleanField(label=_("Read this sheet"), required=False)
        case "header_line":
            label = _("Line of the header, or 0 for none")
            return forms.IntegerField(label=label, required=False, min_value=0, max_value=limits.MAX_ROWS)
        case "columns":
            return select(_("Read as"), ("", _("Not read")), *meaning_labels().items())
        case "fill_down":
            return forms.BooleanField(label=_("Fill from above"), required=False)
    both = _("One name: %(name)s")
    return select(
        _("Read as"),
        ("", _("Keep apart")),
        (MERGE_AS_NAME, both % {"name": about[2]}),
        (MERGE_AS_SPELLING, both % {"name": about[1]}),
    )


def _with_choice(choices: Choices, kind: str, about: Sequence[Any], value: Any) -> Choices:
    if kind == "merges":
        pair = NamePair(Category(about[0]), *about[1:])
        turned = pair._replace(spelling=pair.name, name=pair.spelling)
        others = tuple(each for each in choices.merges if each not in (pair, turned))
        chosen = {MERGE_AS_NAME: (pair,), MERGE_AS_SPELLING: (turned,)}.get(value, ())
        return replace(choices, merges=others + chosen)
    if kind in SETTINGS:
        return replace(choices, **{kind: value})
    sheet = choices.sheets.get(about[0], SheetChoices())
    if kind in ("columns", "fill_down"):
        value = {**getattr(sheet, kind), about[1]: value}
    return replace(choices, sheets={**choices.sheets, about[0]: replace(sheet, **{kind: value})})
