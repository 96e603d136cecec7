"""The child process of `workbook`: a workbook on standard input, a line of JSON for each sheet out.

On failure it prints one word, the reason. It imports nothing of Setka's, so that it starts at once.
"""

import io
import json
import re
import resource
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, time, timedelta
from pathlib import Path
from xml.parsers import expat
from zipfile import ZipFile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

Merges = list[tuple[int, int, int, int]]
Failures = dict[tuple[int, int], str]

# A merged cell may reach past the last text, as one for both weeks of a timetable's last period does.
_MERGED_BEYOND = 4
_ODS = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "
# Calamine reads a failed formula as an empty cell, which would pass for a vacancy. These make it text.
_FAILURES_AS_TEXT = (
    (rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(["'])""", rb"\1str\2"),
    (rb'(<table:table-cell\s[^<>]*?)office:(?:string-)?value="0?"(?=[^<>]*:value-type="error")', rb"\1"),
    (rb'(<table:table-cell\s[^<>]*:value-type=)"error"', rb'\1"string"'),
    # A program wrote the formula, and no spreadsheet has calculated it since.
    (
        rb'<c( r="\w+"(?: s="\d+")?)(?: t="n")?><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>',
        rb'<c\1 t="str"><v>#UNCALCULATED!</v></c>',
    ),
)


# A cell of nothing but spaces is no data, yet one far below would make the sheet too large to lay out.
_SPACES = rb"(?:\s|\xc2\xa0|&#(?:9|10|13|32|160);)*+"
_BLANK_TEXT = rb"(?:<t\b[^<>]*/>|<t\b[^<>]*>" + _SPACES + rb"</t>)"
_SHARED_CELL = rb'<c r="[^<>]*\bt="s"[^<>]*><v>(\d+)</v></c>'
_ODS_TEXT_CELL = rb'(<table:table-cell\s[^<>]*?)office:value-type="string"([^<>]*(?<!/))>'
_BLANK_CELLS = (
    (rb'<c r="[^<>]*(?<!/)><is>' + _BLANK_TEXT + rb"</is></c>", b""),
    (rb"<c r=[^<>]*(?<!/)>(?:<f\b[^<>]*(?:/>|>[^<]*</f>))?<v\b[^<>/]*>" + _SPACES + rb"</v></c>", b""),
    (
        _ODS_TEXT_CELL + rb"<text:p>(?:<text:s\b[^<>]*/>|\s|\xc2\xa0)*+</text:p></table:table-cell>",
        rb"\1\2/>",
    ),
)


class RefusedError(Exception):
    """Its text is the reason."""


def inspect_archive(data: bytes, caps: Mapping[str, int]) -> Mapping[str, Merges]:
    """Refuse a dangerous archive. Return the merged cells of an ODS file, which Calamine does not see."""
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > caps["MAX_UNPACKED_BYTES"]:
            raise RefusedError("unpacked")
        for member in archive.infolist():
            with archive.open(member) as part:
                if b"<!ENTITY" in part.read(4096):
                    raise RefusedError("entities")
        content = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
    return ods_merges(content) if b"covered-table-cell" in content else {}


def ods_merges(content: bytes) -> Mapping[str, Merges]:
    merges = defaultdict(list)
    sheet, row, next_row, column = "", 0, 0, 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal sheet, row, next_row, column
        match tag.removeprefix(_ODS):
            case "table":
                sheet, next_row = attributes.get(_ODS + "name", ""), 0
            case "table-row":
                row, column = next_row, 0
                next_row += int(attributes.get(_ODS + "number-rows-repeated", 1))
            case "table-cell" | "covered-table-cell":
                down, across = (
                    int(attributes.get(f"{_ODS}number-{way}-spanned", 1)) for way in ("rows", "columns")
                )
                if down > 1 or across > 1:
                    merges[sheet].append((row, column, row + down - 1, column + across - 1))
                column += int(attributes.get(_ODS + "number-columns-repeated", 1))

    def refuse(*_declaration: object) -> None:
        raise RefusedError("entities")

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = start
    parser.EntityDeclHandler = refuse
    parser.Parse(content, True)
    return merges


def spell_out_failures(data: bytes) -> bytes:
    """An XLSX or ODS workbook, with text in place of each failed formula, and no blank cells."""
    with ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if not name.startswith("xl/media/")}
    strings = re.finditer(rb"<si\b(>" + _BLANK_TEXT + rb"</si>)?", parts.get("xl/sharedStrings.xml", b""))
    found, blank = 0, {b"%d" % index for index, string in enumerate(strings) if string[1]}
    for name in [name for name in parts if name.endswith(".xml")]:
        size = len(parts[name])
        if blank and name.startswith("xl/worksheets/"):
            parts[name] = re.sub(_SHARED_CELL, lambda cell: b"" if cell[1] in blank else cell[0], parts[name])
            found += len(parts[name]) != size
        for pattern, text in (*_FAILURES_AS_TEXT, *_BLANK_CELLS):
            parts[name], times = re.subn(pattern, text, parts[name])
            found += times
    if not found:
        return data
    with ZipFile(target := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return target.getvalue()


def xls_failures(data: bytes) -> Mapping[str, Failures]:
    """The failed formulas of each sheet. A binary file cannot be reworded, so xlrd finds them."""
    import xlrd

    options = {"on_demand": True, "ragged_rows": True, "ignore_workbook_corruption": True}
    found: dict[str, Failures] = defaultdict(dict)
    # It is stricter than Calamine, and a file that only Calamine opens is still worth reading.
    with suppress(xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError, LookupError, ValueError):
        for sheet in xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options):
            for row in range(sheet.nrows):
                for column, kind in enumerate(sheet.row_types(row)):
                    if kind == xlrd.XL_CELL_ERROR:
                        code = sheet.cell_value(row, column)
                        found[sheet.name][row, column] = xlrd.error_text_from_code.get(code, "#N/A")
    return found


def cells_of(sheet: CalamineSheet, failures: Failures) -> tuple[list[list[str]], list[tuple[int, int]]]:
    """The cells as text, and where the dates are."""
    rows, dates = [], []
    for index, values in enumerate(sheet.to_python(skip_empty_area=False) if sheet.end else []):
        row = []
        for column, value in enumerate(values):
            if isinstance(value, date | time | timedelta):
                dates.append((index, column))
            text = f"{value:.15g}" if isinstance(value, float) else str(value).strip()
            row.append(text or failures.get((index, column), ""))
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return rows, dates


def open_workbook(data: bytes, folder: Path) -> CalamineWorkbook:
    """Calamine tells why a workbook fails only if a file's extension has told it the format."""
    extension = "xls"
    if data.startswith(b"PK"):
        parts = ZipFile(io.BytesIO(data)).namelist()
        extension, data = "ods" if "content.xml" in parts else "xlsx", spell_out_failures(data)
    elif "EncryptedPackage".encode("utf-16-le") in data:
        raise RefusedError("password")
    path = folder / f"workbook.{extension}"
    path.write_bytes(data)
    return CalamineWorkbook.from_path(path)


def sheets_of(data: bytes, caps: Mapping[str, int], folder: Path) -> Iterator[dict[str, object]]:
    known_merges = inspect_archive(data, caps) if data.startswith(b"PK") else {}
    book = open_workbook(data, folder)
    if len(book.sheet_names) > caps["MAX_SHEETS"]:
        raise RefusedError("size")
    failures = {} if data.startswith(b"PK") else xls_failures(data)
    all_rows = all_cells = 0
    for index, about in enumerate(book.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_index(index)
        height, width = (last + 1 for last in sheet.end or (-1, -1))
        all_rows += height
        all_cells += height * width
        if all_rows > caps["MAX_ROWS"] or width > caps["MAX_COLUMNS"] or all_cells > caps["MAX_CELLS"]:
            raise RefusedError("size")
        rows, dates = cells_of(sheet, failures.get(about.name, {}))
        ranges = sheet.merged_cell_ranges or []
        merges = known_merges.get(about.name) or [(*first, *last) for first, last in ranges]
        merges = [
            (top, left, min(bottom, height - 1 + _MERGED_BEYOND), min(right, width - 1 + _MERGED_BEYOND))
            for top, left, bottom, right in merges
            if top <= min(bottom, height - 1) and left <= min(right, width - 1)
        ]
        if (
            sum((bottom - top + 1) * (right - left + 1) for top, left, bottom, right in merges)
            > caps["MAX_CELLS"]
        ):
            raise RefusedError("size")
        hidden = about.visible != SheetVisibleEnum.Visible
        rows += [[] for _ in range(height, max((merge[2] + 1 for merge in merges), default=0))]
        yield {"name": about.name, "rows": rows, "merges": merges, "dates": dates, "hidden": hidden}


def main() -> int:
    caps = json.loads(sys.argv[1])
    for limit, most in ((resource.RLIMIT_AS, caps["MAX_WORKBOOK_MEMORY"]), (resource.RLIMIT_CORE, 0)):
        with suppress(ValueError, OSError):  # The limit is lower already, or the system has none.
            resource.setrlimit(limit, (most, most))
    try:
        sheets = sheets_of(sys.stdin.buffer.read(), caps, Path(sys.argv[2]))
        lines = [json.dumps(sheet, ensure_ascii=False).encode() for sheet in sheets]
        # One shared string can stand in any number of cells.
        reason = "unpacked" if sum(map(len, lines)) > caps["MAX_UNPACKED_BYTES"] // 2 else ""
    except RefusedError as error:
        reason = str(error)
    except PasswordError:
        reason = "password"
    except CalamineError as error:
        reason = "size" if "limit exceeded" in str(error) else "damaged"
    except MemoryError:
        reason = "size"
    sys.stdout.buffer.write(reason.encode() or b"\n".join(lines))
    return bool(reason)


if __name__ == "__main__":
    sys.exit(main())
