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

from scheduling.formats.load_table import Category, NamePair, SheetMapping
from scheduling.formats.load_table.choices import CellFix
from scheduling.formats.load_table.mapping.document import mapping_from_json
from scheduling.formats.load_table.report import Place
from scheduling.forms.files.controls import APART, MERGE_AS_NAME, MERGE_AS_SPELLING, control_field
from scheduling.forms.files.steps import Listed, rearranged, with_options
from scheduling.services.files.hand_edits import Side
from scheduling.services.files.planning import ImportChoices

SALT = "import choices"
SETTINGS = ("encoding", "hours_per_period", "term_weeks", "semester", "overwrite", "remember", "save_as")
QUESTIONS = ("merges", "remembered", "sides")
OPTIONS = ("option", "ticked")
STEP_ACTIONS = ("add_step", "raise_step", "remove_step")
OF_A_SHEET = ("holds", "header_line", "columns", "fill_down")


class ChoicesForm(forms.Form):
    """It carries the list of its own controls, so that an answer is understood without reading the file."""

    use_required_attribute = False

    def __init__(self, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.controls: dict[str, tuple[str, Any, Sequence[Any]]] = {}
        self.carried: dict[str, tuple[str, Sequence[Any]]] = {}

    @classmethod
    def answered(cls, data: QueryDict) -> Self:
        form = cls(data)
        try:
            controls, carried = signing.loads(data.get("controls", ""), salt=SALT)
        except (signing.BadSignature, ValueError):
            raise BadRequest from None
        for kind, shown, about in controls:
            form.offer(kind, shown, *about)
        form.carried = {name: (kind, about) for name, (kind, about) in carried.items()}
        return form

    @property
    def signed_controls(self) -> str:
        return signing.dumps([list(self.controls.values()), self.carried], salt=SALT, compress=True)

    def offer(self, kind: str, shown: Any, *about: Any, listed: Listed = ()) -> forms.BoundField:
        """`kind` is a setting or a question, and `about` says which sheet, column, pair or hand edit."""
        # The same control keeps its name from one preview to the next, and so keeps the focus.
        name = (
            kind if kind in SETTINGS else f"{kind}-{_checksum(sorted(about) if kind in QUESTIONS else about)}"
        )
        self.controls[name] = kind, shown, about
        self.fields[name] = control_field(kind, about, listed)
        self.initial[name] = shown
        return self[name]

    def carry(self, kind: str, *about: Any) -> str:
        """What a button does, or what an answer must know of the page. Return the button's value."""
        name = f"{kind}-{_checksum(about)}"
        self.carried[name] = kind, about
        return name

    @property
    def pressed(self) -> tuple[str, Sequence[Any]]:
        return self.carried.get(self.data.get("do", ""), ("", ()))

    def other_mapping(self) -> int | None:
        """The id of the saved mapping that is to take the place of the choices, or 0 to start again."""
        for name in self.changed_data:
            if self.controls[name][0] == "saved":
                return self.cleaned_data[name] or 0
        return 0 if self.pressed[0] == "start_again" else None

    def applied_to(self, choices: ImportChoices) -> ImportChoices:
        """Every question counts as it stands on the page, whatever was answered since it was shown."""
        changed = set(self.changed_data)
        choices = self._with_steps(choices, {self.pressed[0], *(self.controls[name][0] for name in changed)})
        for name, (kind, _shown, about) in self.controls.items():
            if kind not in OPTIONS and (name in changed or (kind in QUESTIONS and name in self.data)):
                choices = _with_choice(choices, kind, about, self.cleaned_data[name])
        return _with_action(choices, *self.pressed)

    def _with_steps(self, choices: ImportChoices, touched: set[str]) -> ImportChoices:
        """Steps that were proposed, or taken from another sheet, become the sheet's own when it is edited."""
        for name, document, follows in (about for kind, about in self.carried.values() if kind == "sheet"):
            shown, own = mapping_from_json(document).sheets[name], choices.sheets.get(name, SheetMapping())
            if touched.isdisjoint((*OPTIONS, *STEP_ACTIONS, *OF_A_SHEET)):
                continue
            if follows and not own.says_how:
                own = replace(shown, read=own.read)
            if not touched.isdisjoint((*OPTIONS, *STEP_ACTIONS)):
                options = (
                    (key, about) for key, (kind, _shown, about) in self.controls.items() if kind in OPTIONS
                )
                steps = with_options(
                    shown.steps or (), ((at[1], at[3], self.cleaned_data[key]) for key, at in options)
                )
                own = replace(own, fill_down={**shown.fill_down, **own.fill_down})
                action, about = self.pressed
                own = replace(
                    own, steps=tuple(rearranged(steps, action, about[1]) if action in STEP_ACTIONS else steps)
                )
            choices = replace(choices, sheets={**choices.sheets, name: own})
        return choices


def _checksum(about: Sequence[Any]) -> str:
    return sha256(json.dumps(about).encode()).hexdigest()[:12]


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
    if kind == "fix":
        fix = CellFix(Place(*about[:2]), about[2], value)
        return replace(choices, fixes=(*_with_action(choices, "unfix", about).fixes, fix))
    sheet = choices.sheets.get(about[0], SheetMapping())
    if kind == "holds":  # What its columns meant was said of another kind of sheet.
        sheet = replace(sheet, columns={}, steps=sheet.steps or None)
    if kind in ("columns", "fill_down"):
        value = {**getattr(sheet, kind), about[1]: value}
    return replace(choices, sheets={**choices.sheets, about[0]: replace(sheet, **{kind: value})})


def _with_action(choices: ImportChoices, kind: str, about: Sequence[Any]) -> ImportChoices:
    match kind:
        case "answer":
            return choices.changed_by(mapping_from_json(about[0]))
        case "accept":
            return replace(choices, accepted=(*choices.accepted, about[0]))
        case "unfix":
            others = (each for each in choices.fixes if [*each.place, each.column] != [*about])
            return replace(choices, fixes=tuple(others))
        case "skip" | "unskip":
            old, named = set(choices.skipped), {Place(*each) for each in about[0]}
            return replace(choices, skipped=tuple(sorted(old | named if kind == "skip" else old - named)))
    return choices
