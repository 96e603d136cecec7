"""A mapping's step, as the controls by which the preview edits it."""

from typing import Any

from django.utils.translation import gettext as _

from scheduling.formats.load_table import limits, meaning_labels
from scheduling.formats.load_table.findings import SheetReport
from scheduling.formats.load_table.mapping import KeepRows, MappingStep
from scheduling.formats.load_table.mapping.document import option_as_json
from scheduling.formats.load_table.mapping.sources import column_letter, surrounding_labels
from scheduling.formats.load_table.mapping.step import Holds, StepOption
from scheduling.forms.files.choices import ChoicesForm

MOST_VALUES_TO_TICK = 24


def step_controls(form: ChoicesForm, sheet: SheetReport, number: int, step: MappingStep) -> dict[str, Any]:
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
