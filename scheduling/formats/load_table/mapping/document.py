"""A mapping as JSON that a person can read and write. Columns have their letters, as in a spreadsheet."""

import json
from functools import partial
from typing import Any

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.decoding import ENCODINGS, decode
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.fields import meaning_labels
from scheduling.formats.load_table.list_rows import holding_labels
from scheduling.formats.load_table.mapping import checks
from scheduling.formats.load_table.mapping.sources import column_letter, surrounding_labels
from scheduling.formats.load_table.mapping.step import STEPS, Holds, MappingStep, StepOption
from scheduling.formats.load_table.mapping.table import SheetMapping, TableMapping, stated

_MARK, _VERSION = "setka_mapping", 1


def mapping_as_json(mapping: TableMapping) -> dict[str, Any]:
    sheets = {name: _sheet_as_json(sheet) for name, sheet in mapping.sheets.items()}
    return {_MARK: _VERSION} | stated(mapping, TableMapping) | {"sheets": sheets}


def write_mapping(mapping: TableMapping) -> bytes:
    return json.dumps(mapping_as_json(mapping), ensure_ascii=False, indent=2).encode() + b"\n"


def read_mapping(data: bytes) -> TableMapping:
    if len(data) > limits.MAX_MAPPING_BYTES:
        cause = _("The file is larger than %(n)d MB, which is the limit.")
        raise InputError(cause % {"n": limits.MAX_MAPPING_BYTES // 2**20})
    text = decode(data)
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_("The mapping is not valid JSON."), line=getattr(error, "lineno", None)) from None
    mapping = mapping_from_json(document)
    for name, sheet in mapping.sheets.items():
        for number, step in enumerate(sheet.steps or (), 1):
            if not step.is_ready:
                with checks.inside(f"sheets → “{name}” → steps → {number}"):
                    raise InputError(_("The step lacks: %(names)s.") % {"names": ", ".join(step.lacks)})
    return mapping


def mapping_from_json(document: Any) -> TableMapping:
    """Steps that are still being filled in are allowed."""
    if not isinstance(document, dict) or document.get(_MARK) != _VERSION:
        cause = _("This is not a mapping that Setka reads. One is a JSON object that has %(mark)s.")
        raise InputError(cause % {"mark": f'"{_MARK}": {_VERSION}'})
    parsers: checks.Parsers = {
        "sheets": lambda sheets: checks.keyed(sheets, checks.text, _sheet, limits.MAX_SHEETS),
        "encoding": lambda name: checks.one_of(name, ENCODINGS),
        "hours_per_period": lambda hours: checks.number(hours, 0.1, 24, float),
        "term_weeks": lambda weeks: checks.number(weeks, 1, limits.MAX_WEEKS_IN_TERM),
        "semester": checks.text,
        "settled": lambda keys: checks.sequence(keys, checks.text, limits.MAX_STEP_VALUES),
    }
    return TableMapping(
        **checks.record({key: each for key, each in document.items() if key != _MARK}, parsers)
    )


def option_from_json(option: StepOption, value: Any) -> Any:
    if option.many:
        most = limits.MAX_STEP_VALUES if option.holds is Holds.TEXT else limits.MAX_STEP_SOURCES
        values = checks.sequence(
            value, lambda each: option_from_json(option._replace(many=False), each), most
        )
        return tuple(each for each in values if each != "")
    if value == "" and option.holds in (Holds.MEANING, Holds.TEXT):
        return value
    match option.holds:
        case Holds.SOURCE if checks.text(value) in surrounding_labels() | meaning_labels():
            return value
        case Holds.SOURCE | Holds.COLUMN:
            return checks.column(value)
        case Holds.MEANING:
            return checks.meaning(value)
        case Holds.CHOICE:
            return checks.one_of(value, option.choices)
        case Holds.FLAG:
            return checks.flag(value)
    return checks.text(value)


def option_as_json(option: StepOption, value: Any) -> Any:
    if option.many:
        return [option_as_json(option._replace(many=False), each) for each in value]
    is_column = option.holds in (Holds.SOURCE, Holds.COLUMN) and isinstance(value, int)
    return column_letter(value) if is_column else value


def _sheet_as_json(sheet: SheetMapping) -> dict[str, Any]:
    values: dict[str, Any] = stated(sheet, SheetMapping)
    for name in values.keys() & {"columns", "fill_down"}:
        values[name] = {column_letter(index): each for index, each in sorted(values[name].items())}
    return values if sheet.steps is None else values | {"steps": list(map(_step_as_json, sheet.steps))}


def _step_as_json(step: MappingStep) -> dict[str, Any]:
    values = {each.name: option_as_json(each, getattr(step, each.name)) for each in step.options()}
    return {"step": step.name} | {name: each for name, each in values.items() if each is not None}


def _sheet(document: Any) -> SheetMapping:
    parsers: checks.Parsers = {
        "read": checks.flag,
        "header_line": lambda line: checks.number(line, 0, limits.MAX_ROWS),
        "headings": lambda headings: checks.sequence(headings, checks.text, limits.MAX_COLUMNS),
        "columns": lambda columns: checks.keyed(columns, checks.column, checks.meaning, limits.MAX_COLUMNS),
        "fill_down": lambda columns: checks.keyed(columns, checks.column, checks.flag, limits.MAX_COLUMNS),
        "steps": lambda steps: checks.sequence(steps, _step, limits.MAX_STEPS),
        "holds": lambda what: checks.one_of(what, holding_labels()),
    }
    return SheetMapping(**checks.record(document, parsers))


def _step(document: Any) -> MappingStep:
    values = dict(checks.dictionary(document))
    with checks.inside("step"):
        kind = STEPS[checks.one_of(values.pop("step", None), STEPS)]
    parsers: checks.Parsers = {each.name: partial(option_from_json, each) for each in kind.options()}
    return kind(**checks.record(values, parsers))
