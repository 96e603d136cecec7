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
from scheduling.formats.load_table import Category, NamePair, SheetMapping, limits, meaning_labels
from scheduling.services.files.hand_edits import Side
from scheduling.services.files.planning import ImportChoices

SALT = "import choices"
SETTINGS = ("encoding", "hours_per_period", "term_weeks", "semester", "overwrite")
QUESTIONS = ("merges", "remembered", "sides")
MOST_TERM_WEEKS = 104
MERGE_AS_NAME, MERGE_AS_SPELLING, APART = "name", "spelling", "apart"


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
        """`kind` is a setting or a question, and `about` says which sheet, column, pair or hand edit."""
        # The same control keeps its name from one preview to the next, and so keeps the focus.
        name = (
            kind if kind in SETTINGS else f"{kind}-{_checksum(sorted(about) if kind in QUESTIONS else about)}"
        )
        self.controls[name] = kind, shown, about
        self.fields[name] = _field(kind, about)
        self.initial[name] = shown
        return self[name]

    def applied_to(self, choices: ImportChoices) -> ImportChoices:
        """Every question counts as it stands on the page, whatever was answered since it was shown."""
        changed = set(self.changed_data)
        for name, (kind, _shown, about) in self.controls.items():
            if name in changed or (kind in QUESTIONS and name in self.data):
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
        case "overwrite":
            return forms.BooleanField(label=_("Let the file overwrite all hand edits"), required=False)
        case "sides":
            sides = (Side.TERM, _("Keep the hand edit")), (Side.FILE, _("Take the file’s"))
            return select(_("Answer"), ("", _("Not decided")), *sides)
    both = _("One name: %(name)s")
    first = [("", _("Not decided")), (MERGE_AS_NAME, both % {"name": about[2]})]
    return select(
        _("Read as"),
        *([("", both % {"name": about[2]})] if kind == "remembered" else first),
        (MERGE_AS_SPELLING, both % {"name": about[1]}),
        (APART, _("Different people") if about[0] == Category.TEACHER else _("Different names")),
    )


def _with_name_answer(choices: ImportChoices, pair: NamePair, answer: str) -> ImportChoices:
    def updated(pairs: tuple[NamePair, ...], wanted: NamePair | None) -> tuple[NamePair, ...]:
        if wanted in pairs:
            return pairs
        others = tuple(each for each in pairs if each not in (pair, pair.turned))
        return (*others, wanted) if wanted else others

    merges = updated(choices.merges, {MERGE_AS_NAME: pair, MERGE_AS_SPELLING: pair.turned}.get(answer))
    return replace(choices, merges=merges, apart=updated(choices.apart, pair if answer == APART else None))


def _with_choice(choices: ImportChoices, kind: str, about: Sequence[Any], value: Any) -> ImportChoices:
    if kind == "sides":
        others = {key: side for key, side in choices.sides.items() if key != about[0]}
        return replace(choices, sides=others | ({about[0]: Side(value)} if value else {}))
    if kind in QUESTIONS:
        return _with_name_answer(choices, NamePair(Category(about[0]), *about[1:]), value)
    if kind in SETTINGS:
        return replace(choices, **{kind: value})
    sheet = choices.sheets.get(about[0], SheetMapping())
    if kind in ("columns", "fill_down"):
        value = {**getattr(sheet, kind), about[1]: value}
    return replace(choices, sheets={**choices.sheets, about[0]: replace(sheet, **{kind: value})})
