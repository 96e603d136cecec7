"""The field for each kind of control in an import's preview."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from scheduling.formats.decoding import ENCODINGS
from scheduling.formats.load_table import Category, limits, meaning_labels
from scheduling.formats.load_table.list_rows import holding_labels
from scheduling.forms.files.steps import Listed, option_field, option_named
from scheduling.models.saved_mapping import MAPPING_NAME_LENGTH
from scheduling.services.files.hand_edits import Side

MERGE_AS_NAME, MERGE_AS_SPELLING, APART = "name", "spelling", "apart"


def control_field(kind: str, about: Sequence[Any], listed: Listed) -> forms.Field:
    def select(label: str, *options: tuple[str, str]) -> forms.Field:
        return forms.ChoiceField(label=label, choices=options, required=False)

    boxes = {
        "read": _("Read this sheet"),
        "fill_down": _("Fill from above"),
        "remember": _("Save this for the next file of the same shape, as"),
        "overwrite": _("Let the file overwrite all hand edits"),
    }
    if kind in boxes:
        return forms.BooleanField(label=boxes[kind], required=False)
    sides = {"": _("Not decided"), Side.TERM: _("Keep the hand edit"), Side.FILE: _("Take the file’s")}
    selects = {"holds": (_("The sheet holds"), holding_labels()), "sides": (_("Answer"), sides)}
    if kind in selects:
        return select(selects[kind][0], *selects[kind][1].items())
    match kind:
        case "encoding":
            detect = _("%(encoding)s, detected") % {"encoding": about[0].upper()} if about else _("Detect")
            return select(_("Encoding"), ("", detect), *((each, each.upper()) for each in ENCODINGS))
        case "hours_per_period":
            return forms.FloatField(label=_("Hours in one period"), min_value=0.1, max_value=24)
        case "term_weeks":
            label = _("Weeks, if not in the table")
            return forms.IntegerField(
                label=label, required=False, min_value=1, max_value=limits.MAX_WEEKS_IN_TERM
            )
        case "semester":
            return select(_("Semester"), ("", _("Choose one")), *zip(about, about, strict=True))
        case "header_line":
            label = _("Line of the header, or 0 for none")
            return forms.IntegerField(label=label, required=False, min_value=0, max_value=limits.MAX_ROWS)
        case "columns":
            return select(_("Read as"), *(listed or [("", ""), *meaning_labels().items()]))
        case "option" | "ticked":
            return option_field(option_named(about[2], about[3]), listed, ticked=kind == "ticked")
        case "fix":
            return forms.CharField(label=_("Cell"), required=False, max_length=limits.MAX_STEP_TEXT)
        case "saved":
            widget = forms.Select(choices=[("", _("Not used")), *listed])
            return forms.IntegerField(
                label=_("Saved mapping"), required=False, max_value=2**31, widget=widget
            )
        case "save_as":
            return forms.CharField(
                label=_("Name of the mapping"), required=False, max_length=MAPPING_NAME_LENGTH
            )
    both = _("One name: %(name)s")
    first = [("", _("Not decided")), (MERGE_AS_NAME, both % {"name": about[2]})]
    return select(
        _("Read as"),
        *([("", both % {"name": about[2]})] if kind == "remembered" else first),
        (MERGE_AS_SPELLING, both % {"name": about[1]}),
        (APART, _("Different people") if about[0] == Category.TEACHER else _("Different names")),
    )
