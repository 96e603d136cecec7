"""All that the preview of an import shows."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext_lazy as _

from scheduling.core.errors import InputError
from scheduling.formats.load_table import Category, Choices, TableError
from scheduling.formats.load_table.doubts import plain_pairs
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.findings import SheetReport, TableFindings
from scheduling.formats.reading import TEXT_TABLES
from scheduling.forms.files.choices import ChoicesForm
from scheduling.forms.files.controls import APART, MERGE_AS_NAME
from scheduling.models import SavedMapping, Upload
from scheduling.services.files.imports import summary_of
from scheduling.services.files.mappings import is_worth_saving
from scheduling.services.files.name_answers import pairs_of
from scheduling.services.files.planning import ImportChoices, ImportPlan
from scheduling.services.files.preview import edit_in_words, lesson_updates, list_updates
from scheduling.services.files.uploads import choices_of, mapping_name, plan_upload, seal_of
from scheduling.views.files.questions import cells_to_fix, questions
from scheduling.views.files.sheet import chosen_sheet, sheet_panel

MOST_ROWS = 100
CATEGORIES = {
    Category.TEACHER: _("Teacher"),
    Category.GROUP: _("Group"),
    Category.SUBGROUP: _("Subgroup"),
    Category.SUBJECT: _("Subject"),
    Category.KIND: _("Kind of lesson"),
    Category.ROOM: _("Room"),
    Category.DEPARTMENT: _("Department"),
    Category.TAG: _("Tag"),
}
LESSON_TITLES = {
    "removed": _("Lessons to remove"),
    "changed": _("Lessons to change"),
    "added": _("Lessons to add"),
}


def preview_of(upload: Upload, *, in_full: bool, sheet: str | None = None, line: int = 0) -> dict[str, Any]:
    """Long lists are cut short unless `in_full`. A table that cannot be read still gets its controls."""
    form, choices, most = ChoicesForm(), choices_of(upload), None if in_full else MOST_ROWS
    shown: dict[str, Any] = {"upload": upload, "choices": form, "most": most}
    findings: TableFindings | None
    is_text = PurePath(upload.name).suffix.lower() in TEXT_TABLES
    detected: list[str] = []
    try:
        plan = plan_upload(upload)
    except InputError as error:
        shown["error"] = error
        findings = error.findings if isinstance(error, TableError) else None
    else:
        shown |= _outcome(plan, most) | {"seal": seal_of(upload, plan.stamp)}
        findings = table = plan.reading.table
        if table:
            is_text = bool(table.encoding)
            detected = [] if choices.encoding else [table.encoding]
        shown |= _names(form, plan, choices, most) | _hand_edits(form, plan, choices, most)
    shown["settings"] = [form.offer("encoding", choices.encoding, *detected)] if is_text else []
    if findings and (report := chosen_sheet(findings, sheet)):
        shown["settings"] = [*_settings(form, findings, choices), *shown["settings"], *_saved(form, upload)]
        shown |= _remembering(form, upload, choices) | cells_to_fix(form, findings, choices, most)
        shown |= {
            "questions": questions(form, findings),
            "awaits_answer": any(each.refuses for each in findings.doubts),
            "refused_cells": sum(each.refuses for each in findings.bad_cells),
            "sheet": sheet_panel(form, findings, report, choices, line),
            "sheets": _sheets(form, findings.sheets),
        }
    return shown


def _outcome(plan: ImportPlan, most: int | None) -> dict[str, Any]:
    places = plan.places
    return {
        "plan": plan,
        "table": plan.reading.table,
        "summary": summary_of(plan),
        "changes_nothing": plan.before == plan.after
        and not (any(plan.renames.values()) or plan.changes_bells or plan.draft),
        "lists": list_updates(plan.before, plan.after),
        "lessons": [
            (LESSON_TITLES[action], len(rows), [(places.get(each.id), each) for each in rows[:most]])
            for action, rows in lesson_updates(plan.before, plan.after).items()
            if rows
        ],
    }


def _names(form: ChoicesForm, plan: ImportPlan, choices: Choices, most: int | None) -> dict[str, Any]:
    """Each pair is listed once, whichever way round it was answered."""
    asked = {pair.unordered: (pair, "") for pair in plan.doubtful}
    asked |= {pair.unordered: (pair, APART) for pair in choices.apart}
    asked |= {pair.unordered: (pair, MERGE_AS_NAME) for pair in choices.merges}
    plain = plain_pairs([pair for pair, _answer in asked.values()])
    # An order that no answer disturbs, so that a row stays under the pointer.
    pairs = [asked[key] for key in sorted(asked)[:most]]
    remembered = sorted({pair for pair in plan.remembered if pair.unordered not in asked})
    told = asked.keys() | {pair.unordered for pair in remembered}
    unified = plan.reading.table.merged if plan.reading.table else ()
    return {
        "doubts": len(asked),
        "plain_doubts": sum(pair in plain for pair, _answer in pairs),
        "pairs": [
            (
                CATEGORIES[pair.category],
                pair.unordered[1:],
                form.offer("merges", answer, *pair),
                pair in plain,
            )
            for pair, answer in pairs
        ],
        "former_names": len(remembered),
        "remembered": [
            (CATEGORIES[pair.category], pair, form.offer("remembered", "", *pair))
            for pair in remembered[:most]
        ],
        "unified": [(CATEGORIES[pair.category], pair) for pair in unified if pair.unordered not in told],
        "renames": [
            f"{CATEGORIES[pair.category]}: {pair.spelling} → {pair.name}" for pair in pairs_of(plan.renames)
        ],
    }


def _hand_edits(
    form: ChoicesForm, plan: ImportPlan, choices: ImportChoices, most: int | None
) -> dict[str, Any]:
    disputes, kept = plan.disputes, plan.kept_edits
    return {
        "dispute_count": len(disputes),
        "disputes": [
            (edit_in_words(each), form.offer("sides", each.answer or "", each.id)) for each in disputes[:most]
        ],
        "kept_count": len(kept),
        "kept_edits": list(map(edit_in_words, kept[:most])),
        "overwrite": form.offer("overwrite", choices.overwrite)
        if disputes or kept or choices.overwrite
        else None,
    }


def _settings(form: ChoicesForm, findings: TableFindings, choices: Choices) -> list[Any]:
    """Only those that bear on this table."""
    read = [sheet for sheet in findings.sheets if sheet.read]
    fields = {key.partition(":")[0] for sheet in read for key in sheet.fields}
    semesters = sorted({each for sheet in read for each in sheet.semesters} | {choices.semester} - {""})
    settings = []
    if fields & {Field.HOURS, Field.HOURS_PER_WEEK}:
        settings.append(form.offer("hours_per_period", findings.hours_per_period))
    if Field.HOURS in fields:
        settings.append(form.offer("term_weeks", choices.term_weeks))
    if len(semesters) > 1 or choices.semester:
        settings.append(form.offer("semester", choices.semester, *semesters))
    return settings


def _sheets(form: ChoicesForm, sheets: Sequence[SheetReport]) -> list[tuple[str, Any]]:
    """A lone sheet needs no choosing, unless it is hidden or was left out."""
    if len(sheets) == 1 and not sheets[0].cells.hidden and sheets[0].mapping.read is None:
        return []
    return [(sheet.name, form.offer("read", sheet.read, sheet.name)) for sheet in sheets]


def _saved(form: ChoicesForm, upload: Upload) -> list[Any]:
    listed = [(str(pk), name) for pk, name in SavedMapping.objects.order_by("name").values_list("pk", "name")]
    return [form.offer("saved", upload.saved_mapping_id, listed=listed)] if listed else []


def _remembering(form: ChoicesForm, upload: Upload, choices: ImportChoices) -> dict[str, Any]:
    if not is_worth_saving(choices):
        return {}
    return {
        "remember": form.offer("remember", choices.remember),
        "save_as": form.offer("save_as", mapping_name(upload, choices)),
        "start_again": form.carry("start_again"),
    }
