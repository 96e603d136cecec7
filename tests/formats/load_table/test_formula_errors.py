"""A formula that failed must never pass for an empty cell."""

import io

import pytest
import xlsxwriter
import xlwt

from tests.formats.load_table.files import CLEAN, as_ods, load, read, refusal, rows_of, unzipped, zipped

ROWS = rows_of(CLEAN.strip() + ";rooms;remarks\nA;G1;Optics;lab;2;101;x\nB;G2;Law;lab;2;102;y")
REMARKS = 6


def xlsx_with(column, error):
    with xlsxwriter.Workbook(target := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet("Load")
        for index, row in enumerate(ROWS):
            sheet.write_row(index, 0, row)
        sheet.write_formula(2, column, "=NA()", None, error)
    return target.getvalue()


def xls_with(column, error):
    book, target = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Load", cell_overwrite_ok=True)
    for index, row in enumerate(ROWS):
        for at, text in enumerate(row):
            sheet.write(index, at, text)
    sheet.row(2).set_cell_error(column, {"#N/A": 0x2A, "#NUM!": 0x24}[error])
    book.save(target)
    return target.getvalue()


def ods_with(column, error):
    """With the attributes that LibreOffice writes."""
    parts = unzipped(as_ods({"Load": [*ROWS[:2], [*ROWS[2][:column], error, *ROWS[2][column + 1 :]]]}))
    marks = 'office:string-value="" xmlns:calcext="urn:calcext" calcext:value-type="error"'
    text = f"><text:p>{error}"
    parts["content.xml"] = parts["content.xml"].replace(text.encode(), f" {marks}{text}".encode())
    return zipped(parts)


@pytest.mark.parametrize("save", [xlsx_with, xls_with, ods_with])
@pytest.mark.parametrize(("column", "error"), [(0, "#N/A"), (4, "#NUM!")])
def test_an_error_cell_is_refused_with_its_row(save, column, error):
    refused = refusal(save(column, error))

    assert refused.line == 3
    assert error in refused.cause


@pytest.mark.parametrize("save", [xlsx_with, xls_with, ods_with])
def test_an_error_in_a_column_that_is_not_read_does_no_harm(save):
    assert load(read(save(REMARKS, "#N/A"))) == ["A | G1 | Optics | lab | 2", "B | G2 | Law | lab | 2"]


@pytest.mark.parametrize("error", ["#N/A", "#Н/Д", "#NV", "#SPILL!", "#ДЕЛ/0!", "#NAME?", "Err:502"])
@pytest.mark.parametrize("column", range(6))
def test_an_error_is_no_value_for_any_column(column, error):
    row = [*ROWS[2][:column], error, *ROWS[2][column + 1 :]]

    assert error in refusal("\n".join(map(";".join, [*ROWS[:2], row]))).cause


def test_a_formula_that_was_never_calculated_is_refused_but_one_that_gives_nothing_is_a_vacancy():
    def with_cell(cell):
        parts, sheet = unzipped(xlsx_with(0, "#N/A")), "xl/worksheets/sheet1.xml"
        return zipped(parts | {sheet: parts[sheet].replace(b' t="e"><f>NA()</f><v>#N/A</v>', cell)})

    assert "no value yet" in refusal(with_cell(b"><f>Staff!A1</f><v/>")).cause
    assert load(read(with_cell(b' t="str"><f>""</f><v></v>')))[1] == " | G2 | Law | lab | 2"
