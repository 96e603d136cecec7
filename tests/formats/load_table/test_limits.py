import random

import pytest

from scheduling.core.errors import InputError
from scheduling.formats.load_table import limits
from tests.formats.load_table.files import (
    CLEAN,
    DATA,
    as_html,
    as_ods,
    as_xls,
    as_xlsx,
    ods_of,
    read,
    refusal,
    rows_of,
    unzipped,
    zipped,
)
from tests.formats.load_table.test_offices import BY_TEACHER, CAPTIONED, HOURS_BY_KIND, WEEKLY_ENGLISH

ROWS = rows_of(CLEAN + "A;G1;X;lab;1")
SHEET = "xl/worksheets/sheet1.xml"
EXPORT = (DATA / "planning-export.csv").read_text("cp1251")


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
        (lambda: CLEAN + "A;G1;X;lab;200000\nA;G1;Y;lab;200000", "400000 meetings"),
        (lambda: f"group parts;{CLEAN};A;G1;X;lab;1\nG1;;G1;;;", "contains itself"),
    ],
)
def test_a_table_past_a_limit_is_refused(make, cause):
    assert cause in refusal(make()).cause


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 5)):
        at, source = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        junk = [
            b"",
            b";",
            b";;",
            b'"',
            b"\n",
            b"0",
            b"-1",
            b"9" * 30,
            b"1e99",
            b",",
            b"\\",
            b'-"-',
            "²".encode(),
        ]
        junk += [chance.randbytes(1), data[source : source + 40]]
        data[at : at + chance.choice([0, 0, 1, 8])] = chance.choice(junk)
    return bytes(data)


def survives(data):
    try:
        return bool(read(data).messages is not None)
    except InputError as error:
        return bool(error.cause)


def test_damaged_text_gives_a_load_or_a_clear_error():
    chance = random.Random(1)
    texts = [EXPORT, BY_TEACHER, CAPTIONED, HOURS_BY_KIND, WEEKLY_ENGLISH]
    samples = [*(text.encode("cp1251") for text in texts), EXPORT.encode("utf-16"), as_html({"A": ROWS})]

    assert all(survives(damaged(chance.choice(samples), chance)) for _ in range(300))


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_damaged_workbook_gives_a_load_or_a_clear_error(save):
    chance, data = random.Random(1), save({"A": rows_of(EXPORT)})
    samples = [damaged(data, chance) for _ in range(2)]
    if save is not as_xls:
        parts = unzipped(data)
        part = SHEET if save is as_xlsx else "content.xml"
        samples += [zipped(parts | {part: damaged(parts[part], chance)}) for _ in range(2)]

    assert all(map(survives, samples))
