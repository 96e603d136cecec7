import io
from zipfile import ZipFile

import pytest
from defusedxml.ElementTree import fromstring
from python_calamine import CalamineWorkbook

from scheduling.formats.spreadsheet import add_sheet, csv_bytes, guard, new_workbook, unguard


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@a", " =a", "\t=a", "'=a"])
def test_a_formula_is_guarded_and_comes_back(text):
    assert (guard(text), unguard(guard(text))) == (f"'{text}", text)


def test_plain_text_and_numbers_are_written_as_they_are():
    assert csv_bytes([["'t Mock", "a,b", -1, None, "=a"]]) == b"\xef\xbb\xbf't Mock,\"a,b\",-1,,'=a\r\n"


def test_a_workbook_keeps_any_text_and_takes_any_title():
    texts, target = ["=1+1", "{=A1}", "007", "mailto:a", "<r><t>a</t></r>", "a\nb"], io.BytesIO()
    with new_workbook(target) as book:
        for title in ["G/1", "g:1", "x" * 40, "x" * 41, "''"]:
            add_sheet(book, title).write_row(0, 0, texts)
    read = CalamineWorkbook.from_filelike(io.BytesIO(target.getvalue()))

    assert read.sheet_names == ["G 1", "g 1 (2)", "x" * 31, "x" * 27 + " (2)", "_"]
    assert read.get_sheet_by_index(0).to_python() == [texts]


@pytest.mark.parametrize("character", ["\ufffe", "\uffff", "\x01", "\x0b", "\ud800"], ids=ascii)
def test_what_xml_cannot_hold_breaks_no_part_of_a_workbook(character):
    target = io.BytesIO()
    with new_workbook(target) as book:
        sheet = add_sheet(book, f"G{character}1" + "🙂" * 20)
        sheet.write_row(0, 0, [f"a{character}b", f"<r>{character}</r>"])
        sheet.repeat_rows(0)
    with ZipFile(target) as parts:
        assert all(fromstring(parts.read(name)) is not None for name in parts.namelist())
    assert CalamineWorkbook.from_filelike(io.BytesIO(target.getvalue())).sheet_names == ["G 1" + "🙂" * 14]
