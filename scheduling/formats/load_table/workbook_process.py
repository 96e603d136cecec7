"""The child process of `workbook`: a workbook on standard input, a line of JSON for each sheet out.

On failure it prints one word, the reason. It imports nothing of Setka's, so that it starts at once.
"""

import io
import json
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

Merges = list[tuple[int, int, int]]

_ODS = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "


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
                if (span := int(attributes.get(_ODS + "number-rows-spanned", 1))) > 1:
                    merges[sheet].append((column, row, row + span - 1))
                column += int(attributes.get(_ODS + "number-columns-repeated", 1))

    def refuse(*_declaration: object) -> None:
        raise RefusedError("entities")

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = start
    parser.EntityDeclHandler = refuse
    parser.Parse(content, True)
    return merges


def cells_of(sheet: CalamineSheet) -> tuple[list[list[str]], list[tuple[int, int]]]:
    """The cells as text, and where the dates are."""
    rows, dates = [], []
    for index, values in enumerate(sheet.to_python(skip_empty_area=False) if sheet.end else []):
        row = []
        for column, value in enumerate(values):
            if isinstance(value, date | time | timedelta):
                dates.append((index, column))
            row.append(f"{value:.15g}" if isinstance(value, float) else str(value).strip())
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return rows, dates


def open_workbook(data: bytes, folder: Path) -> CalamineWorkbook:
    """Calamine tells why a workbook fails only if a file's extension has told it the format."""
    extension = "xls"
    if data.startswith(b"PK"):
        parts = ZipFile(io.BytesIO(data)).namelist()
        extension = "ods" if "content.xml" in parts else "xlsb" if "xl/workbook.bin" in parts else "xlsx"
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
        rows, dates = cells_of(sheet)
        ranges = sheet.merged_cell_ranges or []
        merges = known_merges.get(about.name) or [(left, top, end) for (top, left), (end, _) in ranges]
        merges = [(column, top, min(end, height - 1)) for column, top, end in merges if top < end]
        if sum(max(0, end - top) for _, top, end in merges) > caps["MAX_CELLS"]:
            raise RefusedError("size")
        hidden = about.visible != SheetVisibleEnum.Visible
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
