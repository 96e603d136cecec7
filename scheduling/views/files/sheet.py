"""The part of the preview where a table is mapped: its sheet beside the lessons, its steps and its doubts."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from scheduling.core.text import listed
from scheduling.formats.load_table import Choices, TableMapping, limits, meaning_labels
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.load_table.mapping import STEPS, KeepRows, MappingStep, ReadMatrix
from scheduling.formats.load_table.mapping.document import mapping_as_json, option_as_json
from scheduling.formats.load_table.mapping.sources import column_letter, surrounding_labels
from scheduling.formats.load_table.mapping.step import Holds, StepOption
from scheduling.formats.load_table.report import BadCell, Place, SheetReport, TableFindings
from scheduling.forms.files.choices import ChoicesForm

MOST_ROWS = 40
MOST_CELLS = 3_000
MOST_LESSONS_A_ROW = 6
MOST_VALUES_TO_TICK = 24


def chosen_sheet(findings: TableFindings, name: str | None) -> SheetReport | None:
    """The one that was asked for, or else the first that is read, or else the first that has anything."""
    return max(
        findings.sheets, key=lambda each: (each.name == name, each.read, bool(each.columns)), default=None
    )


def sheet_panel(
    form: ChoicesForm, findings: TableFindings, sheet: SheetReport, choices: Choices, first_line: int
) -> dict[str, Any]:
    mapping = TableMapping(sheets={sheet.name: replace(sheet.mapping, headings=())})
    form.carry("sheet", sheet.name, mapping_as_json(mapping), sheet.follows is not None)
    steps = sheet.mapping.steps or ()
    is_chosen = sheet.follows is not None or (
        sheet.name in choices.sheets and choices.sheets[sheet.name].steps is not None
    )
    return {
        "report": sheet,
        "header": form.offer("header_line", sheet.header_line, sheet.name),
        "columns": list(_columns(form, sheet)),
        "steps": [_step(form, sheet, number, step) for number, step in enumerate(steps)],
        "are_proposed": bool(steps) and not is_chosen,
        "new_steps": [
            (_(kind.title), _(kind.example), form.carry("add_step", sheet.name, name))
            for name, kind in STEPS.items()
        ],
        **_rows(form, findings, sheet, choices, first_line),
    }


def questions(form: ChoicesForm, findings: TableFindings) -> list[dict[str, Any]]:
    return [
        {
            "doubt": doubt,
            "answers": [
                (each.label, form.carry("answer", mapping_as_json(doubt.change_for(each))))
                for each in doubt.answers
            ],
        }
        for doubt in findings.doubts
    ]


def cells_to_fix(
    form: ChoicesForm, findings: TableFindings, choices: Choices, most: int | None
) -> dict[str, Any]:
    """A cell that was corrected stays in its place in the list, where that can be taken back."""
    sheets = {sheet.name: sheet for sheet in findings.sheets}
    bad = {(cell.place, cell.column) for cell in findings.bad_cells}
    fixed = {(fix.place, fix.column) for fix in choices.fixes if fix.place not in choices.skipped}
    headings = {
        (each.name, column.position): column.heading for each in findings.sheets for column in each.columns
    }
    mended = (
        BadCell(place, column, headings.get((place.sheet, column), ""), "") for place, column in fixed - bad
    )
    cells = sorted([*findings.bad_cells, *mended], key=lambda each: (each.place, each.column or 0))
    rows, offered = [], set()
    for cell in cells[:most]:
        at, field = (*cell.place, cell.column), None
        if cell.column is not None and at not in offered:
            field = form.offer("fix", _text_at(sheets[cell.place.sheet], cell.place.line, cell.column), *at)
        offered.add(at)
        undo = form.carry("unfix", *at) if (cell.place, cell.column) in fixed else ""
        rows.append({"cell": cell, "field": field, "undo": undo, "skip": form.carry("skip", [cell.place])})
    places = sorted({cell.place for cell in findings.bad_cells})
    return {
        "bad_cells": rows,
        "bad_count": len(findings.bad_cells),
        "listed_count": len(cells),
        "skip_all": form.carry("skip", places) if len(places) > 1 else "",
        "skipped_rows": listed([str(place) for place in choices.skipped], 20),
        "read_all": form.carry("unskip", choices.skipped) if choices.skipped else "",
    }


def _text_at(sheet: SheetReport, line: int, column: int) -> str:
    index = bisect_left(sheet.cells.lines, line)
    return "".join(text for row in sheet.cells.rows[index : index + 1] for text in row[column : column + 1])


def _columns(form: ChoicesForm, sheet: SheetReport) -> Iterator[dict[str, Any]]:
    width = max((each.position + 1 for each in sheet.columns), default=0)
    steps = [(number, step) for number, step in enumerate(sheet.mapping.steps or (), 1) if step.is_ready]
    users = {
        at: (number, step) for number, step in reversed(steps) for at in (*step.reads, *step.uses_up(width))
    }
    for each in sheet.columns:
        number, step = users.get(each.position, (0, None))
        about = (sheet.name, each.position)
        in_matrix = isinstance(step, ReadMatrix) and not each.meaning
        unread = [("", _("Used in step %(n)d") % {"n": number} if step else _("Not read"))]
        is_filled = sheet.mapping.fill_down.get(each.position, each.filled_down)
        yield {
            "letter": column_letter(each.position),
            "report": each,
            "step": number,
            "meaning": None if in_matrix else form.offer("columns", each.meaning, *about, listed=unread),
            "fill_down": form.offer("fill_down", is_filled, *about)
            if (each.meaning or step) and not in_matrix
            else None,
        }


def _step(form: ChoicesForm, sheet: SheetReport, number: int, step: MappingStep) -> dict[str, Any]:
    options = []
    for option in step.options():
        about, value = (
            (sheet.name, number, step.name, option.name),
            option_as_json(option, getattr(step, option.name)),
        )
        if ticks := _values_to_tick(sheet, step, option):
            fields = [form.offer("ticked", value, *about, listed=ticks)]
        elif option.many and option.holds is not Holds.TEXT:
            places = [*value, *[""] * max(1, 2 - len(value))][: limits.MAX_STEP_SOURCES]
            among = _sources(sheet, option)
            fields = [form.offer("option", each, *about, at, listed=among) for at, each in enumerate(places)]
        else:
            shown = "\n".join(value) if option.many else value
            fields = [form.offer("option", shown, *about, listed=_sources(sheet, option))]
        options.append(fields)
    return {
        "title": _(step.title),
        "example": _(step.example),
        "is_ready": step.is_ready,
        "options": options,
        "raise": form.carry("raise_step", sheet.name, number) if number else "",
        "remove": form.carry("remove_step", sheet.name, number),
    }


def _sources(sheet: SheetReport, option: StepOption) -> list[tuple[str, Any]]:
    if option.holds not in (Holds.SOURCE, Holds.COLUMN):
        return []
    named = {each.position: (each.heading or "".join(each.examples[:1]))[:40] for each in sheet.columns}
    steps = sheet.mapping.steps or ()
    reads = {source for step in steps for source in step.reads}
    positions = sorted({*named, *(each for each in reads if isinstance(each, int))})
    columns: list[tuple[str, Any]] = [
        (column_letter(at), f"{column_letter(at)} {named.get(at, '')}") for at in positions
    ]
    if option.holds is Holds.COLUMN:
        return columns
    made = reads | {key for step in steps for key in step.makes}
    fields = [(key, label) for key, label in meaning_labels().items() if key in made]
    return [
        *columns,
        *surrounding_labels().items(),
        *([(_("Made by earlier steps"), fields)] if fields else []),
    ]


def _values_to_tick(sheet: SheetReport, step: MappingStep, option: StepOption) -> list[tuple[str, str]]:
    """A column with few values offers them, so that none is mistyped."""
    if not (isinstance(step, KeepRows) and option.many and isinstance(step.source, int)):
        return []
    rows = sheet.cells.rows[sheet.header_rows.stop :]
    values = {text for row in rows for text in row[step.source : step.source + 1] if text} | {*step.values}
    can_tick = len(values) <= MOST_VALUES_TO_TICK and all(
        len(each) < 100 and each.isprintable() for each in values
    )
    return [(each, each) for each in sorted(values)] if can_tick else []


def _rows(
    form: ChoicesForm, findings: TableFindings, sheet: SheetReport, choices: Choices, first_line: int
) -> dict[str, Any]:
    filled = [index for index, texts in enumerate(sheet.cells.rows) if any(texts)]
    lines = [sheet.cells.lines[index] for index in filled]
    size = max(5, min(MOST_ROWS, MOST_CELLS // max(1, len(sheet.columns))))
    start = min(bisect_left(lines, first_line), max(0, len(lines) - 1))
    shown = {Place(sheet.name, sheet.cells.lines[index]): index for index in filled[start : start + size]}
    lessons, remarks = defaultdict(list), defaultdict(list)
    for place, lesson in (each for each in findings.row_lessons if each[0] in shown):
        lessons[place].append((lesson, [full_name(*group) for group in lesson.groups]))
    for note in findings.skipped:
        for place in shown.keys() & note.places:
            remarks[place].append(note.text)
    faults: dict[Place, dict[int | None, str]] = defaultdict(dict)
    for cell in findings.bad_cells:
        faults[cell.place][cell.column] = cell.cause
    rows = [
        {
            "line": place.line,
            "is_header": index in sheet.header_rows,
            "cells": _cells(sheet.cells.rows[index], sheet, faults[place]),
            "lessons": lessons[place][:MOST_LESSONS_A_ROW],
            "more": max(0, len(lessons[place]) - MOST_LESSONS_A_ROW),
            "remarks": remarks[place][:2],
            "faults": list(faults[place].values())[:2],
            "skip": form.carry("skip", [place]) if lessons[place] or faults[place] else "",
            "unskip": form.carry("unskip", [place]) if place in choices.skipped else "",
        }
        for place, index in shown.items()
    ]
    return {
        "rows": rows,
        "has_lessons": bool(findings.row_lessons),
        "last_line": lines[-1] if lines else 0,
        "earlier": lines[max(0, start - size)] if start else 0,
        "later": lines[start + size] if start + size < len(lines) else 0,
    }


def _cells(texts: Sequence[str], sheet: SheetReport, faults: dict[int | None, str]) -> list[tuple[str, bool]]:
    positions = (each.position for each in sheet.columns)
    return [("".join(texts[at : at + 1])[:200], at in faults) for at in positions]
