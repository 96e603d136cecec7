"""Give each row its id: its own, else its printed number, else its place among the data rows."""

from collections.abc import Sequence

from scheduling.core.errors import InputError
from scheduling.formats.load_table.cells import parse_label
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.rows import TableRow


def row_ids(rows: Sequence[TableRow]) -> list[str]:
    own = [_label(row, Field.ID) for row in rows]
    if not any(own):
        printed = [_label(row, Field.NUMBER).rstrip(".") for row in rows]
        # Printed numbers often start again on each sheet or in each section.
        if all(printed) and len(set(printed)) == len(printed):
            return printed
    taken = set(own)
    return [key or _unused(str(number), taken) for number, key in enumerate(own, 1)]


def _label(row: TableRow, field: Field) -> str:
    text = row.cells.get(field, "")
    try:
        return text if len(text) < 20 and (not text or text.isdecimal()) else parse_label(text)
    except InputError as error:
        raise row.place.error(error.cause) from None


def _unused(key: str, taken: set[str]) -> str:
    while key in taken:
        key += "+"
    return key
