"""The part of the preview that maps a table: its columns and steps, and each row beside its lessons."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from scheduling.formats.load_table import Choices, TableMapping
from scheduling.formats.load_table.fields import OF_LISTS, meaning_labels
from scheduling.formats.load_table.findings import SheetReport, TableFindings
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.load_table.list_rows import LESSONS, ListOf, list_meanings
from scheduling.formats.load_table.mapping import STEPS, ReadMatrix, ReadWall, SplitByKind
from scheduling.formats.load_table.mapping.document import mapping_as_json
from scheduling.formats.load_table.mapping.sources import column_letter
from scheduling.formats.load_table.report import Place
from scheduling.forms.files.choices import ChoicesForm
from scheduling.views.files.steps import step_controls

MOST_ROWS = 40
MOST_CELLS = 3_000
MOST_LESSONS_A_ROW = 6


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
        "holds": form.offer("holds", sheet.holds, sheet.name),
        "is_list": sheet.holds != LESSONS,
        "header": form.offer("header_line", sheet.header_line, sheet.name),
        "columns": list(_columns(form, sheet)),
        "steps": [step_controls(form, sheet, number, step) for number, step in enumerate(steps)],
        "are_proposed": bool(steps) and not is_chosen,
        "new_steps": [
            (_(kind.title), _(kind.example), form.carry("add_step", sheet.name, name))
            for name, kind in STEPS.items()
            if sheet.holds == LESSONS or kind not in (ReadMatrix, ReadWall, SplitByKind)
        ],
        **_rows(form, findings, sheet, choices, first_line),
    }


def _columns(form: ChoicesForm, sheet: SheetReport) -> Iterator[dict[str, Any]]:
    width = max((each.position + 1 for each in sheet.columns), default=0)
    steps = [(number, step) for number, step in enumerate(sheet.mapping.steps or (), 1) if step.is_ready]
    users = {
        at: (number, step) for number, step in reversed(steps) for at in (*step.reads, *step.uses_up(width))
    }
    meanings = [(key, label) for key, label in meaning_labels().items() if key not in OF_LISTS]
    if sheet.holds != LESSONS:
        meanings = list(list_meanings(ListOf(sheet.holds)).items())
    for each in sheet.columns:
        number, step = users.get(each.position, (0, None))
        about = (sheet.name, each.position)
        in_matrix = isinstance(step, ReadMatrix | ReadWall) and not each.meaning
        unread = [("", _("Used in step %(n)d") % {"n": number} if step else _("Not read"))]
        is_filled = sheet.mapping.fill_down.get(each.position, each.filled_down)
        yield {
            "letter": column_letter(each.position),
            "report": each,
            "step": number,
            "meaning": None
            if in_matrix
            else form.offer("columns", each.meaning, *about, listed=[*unread, *meanings]),
            "fill_down": form.offer("fill_down", is_filled, *about)
            if (each.meaning or step) and not in_matrix
            else None,
        }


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
    listed = {place: words for place, words in findings.listed if place in shown}
    for note in findings.skipped:
        for place in shown.keys() & note.places:
            remarks[place].append(note.text)
            lessons[place] = [each for each in lessons[place] if each[0].meetings]
    faults: dict[Place, dict[int | None, str]] = defaultdict(dict)
    for cell in findings.bad_cells:
        faults[cell.place][cell.column] = cell.cause
    titles = {
        index: " ".join(filter(None, sheet.cells.rows[index]))[:500]
        for index in shown.values()
        if index < sheet.header_rows.start
    }
    rows = [
        {
            "line": place.line,
            "is_header": index in sheet.header_rows,
            "title": titles.get(index, ""),
            "cells": [] if index in titles else _cells(sheet.cells.rows[index], sheet, faults[place]),
            "lessons": lessons[place][:MOST_LESSONS_A_ROW],
            "listed": listed.get(place, ()),
            "more": max(0, len(lessons[place]) - MOST_LESSONS_A_ROW),
            "remarks": remarks[place][:2],
            "faults": list(faults[place].values())[:2],
            "skip": form.carry("skip", [place]) if lessons[place] or faults[place] or place in listed else "",
            "unskip": form.carry("unskip", [place]) if place in choices.skipped else "",
        }
        for place, index in shown.items()
    ]
    return {
        "rows": rows,
        "has_lessons": bool(findings.row_lessons or listed),
        "last_line": lines[-1] if lines else 0,
        "earlier": lines[max(0, start - size)] if start else 0,
        "later": lines[start + size] if start + size < len(lines) else 0,
    }


def _cells(texts: Sequence[str], sheet: SheetReport, faults: dict[int | None, str]) -> list[tuple[str, bool]]:
    positions = (each.position for each in sheet.columns)
    return [("".join(texts[at : at + 1])[:200], at in faults) for at in positions]
