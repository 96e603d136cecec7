import io

import pytest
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
