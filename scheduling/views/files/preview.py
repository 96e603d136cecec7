"""All that the preview of an import shows."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext_lazy as _
from xlsxwriter.utility import xl_col_to_name

from scheduling.core.errors import InputError
from scheduling.formats.load_table import Category, Choices, TableError
from scheduling.formats.load_table.doubts import plain_pairs
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.report import SheetReport
from scheduling.formats.reading import TEXT_TABLES
from scheduling.forms.files.choices import APART, MERGE_AS_NAME, ChoicesForm
from scheduling.models import Upload
from scheduling.services.files.imports import summary_of
from scheduling.services.files.name_answers import pairs_of
from scheduling.services.files.planning import ImportChoices, ImportPlan
from scheduling.services.files.preview import edit_in_words, lesson_updates, list_updates
from scheduling.services.files.uploads import choices_of, plan_upload, seal_of

MOST_ROWS = 100
MOST_COLUMNS = 1_000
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


def preview_of(upload: Upload, *, in_full: bool) -> dict[str, Any]:
    """Long lists are cut short unless `in_full`. A table that cannot be read still gets its controls."""
    form, choices, most = ChoicesForm(), choices_of(upload), None if in_full else MOST_ROWS
    shown: dict[str, Any] = {"upload": upload, "choices": form, "most": most}
    sheets: Sequence[SheetReport] = ()
    is_text = PurePath(upload.name).suffix.lower() in TEXT_TABLES
    detected: list[str] = []
    try:
        plan = plan_upload(upload)
    except InputError as error:
        shown["error"] = error
        sheets = error.sheets if isinstance(error, TableError) else ()
    else:
        shown |= _outcome(plan, most) | {"seal": seal_of(upload, plan.stamp)}
        if table := plan.reading.table:
            sheets, is_text = table.sheets, bool(table.encoding)
            detected = [] if choices.encoding else [table.encoding]
        shown |= _names(form, plan, choices, most) | _hand_edits(form, plan, choices, most)
    settings = [form.offer("encoding", choices.encoding, *detected)] if is_text else []
    return shown | {"settings": settings + _settings(form, sheets, choices), "sheets": _sheets(form, sheets)}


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


def _settings(form: ChoicesForm, sheets: Sequence[SheetReport], choices: Choices) -> list[Any]:
    """Only those that bear on this table."""
    read = [sheet for sheet in sheets if sheet.read]
    fields = {column.meaning.partition(":")[0] for sheet in read for column in sheet.columns}
    semesters = sorted({each for sheet in read for each in sheet.semesters} | {choices.semester} - {""})
    settings = []
    if fields & {Field.HOURS, Field.HOURS_PER_WEEK}:
        settings.append(form.offer("hours_per_period", choices.hours_per_period))
    if Field.HOURS in fields:
        settings.append(form.offer("term_weeks", choices.term_weeks))
    if len(semesters) > 1 or choices.semester:
        settings.append(form.offer("semester", choices.semester, *semesters))
    return settings


def _sheets(form: ChoicesForm, sheets: Sequence[SheetReport]) -> list[dict[str, Any]]:
    """A sheet shows its columns if it is read, or if none is."""
    none_is_read = not any(sheet.read for sheet in sheets)
    shown, room = [], MOST_COLUMNS
    for sheet in sheets:
        columns = sheet.columns[:room] if sheet.read or none_is_read else ()
        room -= len(columns)
        shown.append(
            {
                "name": sheet.name,
                "read": form.offer("read", sheet.read, sheet.name) if sheet.name else None,
                "header": form.offer("header_line", sheet.header_line, sheet.name)
                if sheet.read or none_is_read
                else None,
                "columns": [
                    {
                        "letter": xl_col_to_name(each.position),
                        "report": each,
                        "meaning": form.offer("columns", each.meaning, sheet.name, each.position),
                        "fill_down": form.offer("fill_down", each.filled_down, sheet.name, each.position)
                        if each.meaning
                        else None,
                    }
                    for each in columns
                ],
            }
        )
    return shown
