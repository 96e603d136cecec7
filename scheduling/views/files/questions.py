"""What the preview asks of a table: its doubts, and the cells that cannot be read."""

from bisect import bisect_left
from typing import Any

from scheduling.core.text import listed
from scheduling.formats.load_table import Choices, TableMapping, limits
from scheduling.formats.load_table.findings import SheetReport, TableFindings
from scheduling.formats.load_table.mapping.document import mapping_as_json
from scheduling.formats.load_table.report import BadCell, Doubt, DoubtAnswer
from scheduling.formats.load_table.spelling import tidy
from scheduling.forms.files.choices import ChoicesForm


def questions(form: ChoicesForm, findings: TableFindings) -> list[dict[str, Any]]:
    def button(doubt: Doubt, answer: DoubtAnswer) -> str:
        if doubt.note.places and answer.change == TableMapping():
            return form.carry("accept", doubt.key)
        return form.carry("answer", mapping_as_json(doubt.change_for(answer)))

    return [
        {"doubt": doubt, "answers": [(each.label, button(doubt, each)) for each in doubt.answers]}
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
    """As a field of one line can hold it. Otherwise it would come back changed, and pass for a correction."""
    index = bisect_left(sheet.cells.lines, line)
    texts = (text for row in sheet.cells.rows[index : index + 1] for text in row[column : column + 1])
    return tidy("".join(texts)[: limits.MAX_STEP_TEXT])
