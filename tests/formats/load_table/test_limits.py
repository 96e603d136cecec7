import pytest

from scheduling.formats.load_table import limits
from tests.formats.load_table.files import (
    CLEAN,
    as_xlsx,
    ods_of,
    read,
    refusal,
    rows_of,
    unzipped,
    zipped,
)

ROWS = rows_of(CLEAN + "A;G1;X;lab;1")
SHEET = "xl/worksheets/sheet1.xml"


def xlsx_with(part, old, new):
    parts = unzipped(as_xlsx({"A": ROWS}))
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new, 1)})


@pytest.mark.parametrize("cell", ["XFD1048576", "ZZ100000", "XFD3"])
def test_a_far_away_cell_is_refused(cell):
    row = f'<row r="{cell.lstrip("XFDZ")}"><c r="{cell}"><v>1</v></c></row></sheetData>'

    assert "stray cells" in refusal(xlsx_with(SHEET, b"</sheetData>", row.encode())).cause


def test_a_cell_repeated_without_end_is_refused():
    cell = (
        '<table:table-cell table:number-columns-repeated="16000" office:value-type="float" office:value="1"/>'
    )
    row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'

    assert "too large" in refusal(ods_of(f'<table:table table:name="A">{row}</table:table>')).cause


def test_a_merge_over_the_whole_sheet_costs_nothing():
    merge = b'</sheetData><mergeCells><mergeCell ref="G1:XFD1048576"/></mergeCells>'

    assert len(read(xlsx_with(SHEET, b"</sheetData>", merge)).problem.elements) == 1


def test_a_workbook_that_unpacks_hugely_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2**20)

    assert "unpacks to more than 1 MB" in refusal(xlsx_with(SHEET, b"<row", b" " * 2**20 + b"<row")).cause


def test_xml_entities_are_refused():
    data = xlsx_with("xl/sharedStrings.xml", b"<sst", b'<!DOCTYPE sst [<!ENTITY a "aaaa">]><sst')

    assert "entities" in refusal(data).cause


def test_an_archive_that_is_no_workbook_is_refused():
    assert "not an XLSX" in refusal(zipped({"word/document.xml": "<a/>"})).cause


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" " * (limits.MAX_FILE_BYTES + 1), "larger than 32 MB"),
        (lambda: CLEAN + "\n" * limits.MAX_ROWS + "a", "too large"),
        (lambda: CLEAN + "a;" * (limits.MAX_COLUMNS + 1), "too large"),
        (lambda: "<table>" + "<tr><td colspan=400 rowspan=60000>a" * 100, "too large"),
        (lambda: CLEAN + "A;G1;X;lab;2000\n" * 200, "400000 meetings"),
        (lambda: f"group parts;{CLEAN};A;G1;X;lab;1\nG1;;G1;;;", "contains itself"),
    ],
)
def test_a_table_past_a_limit_is_refused(make, cause):
    assert cause in refusal(make()).cause
