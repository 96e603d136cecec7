from datetime import date

import pytest

from scheduling.formats.load_table import limits
from scheduling.formats.load_table.choices import CellFix
from scheduling.formats.load_table.report import Place
from tests.formats.load_table.files import CLEAN, as_xlsx, lines_of, load, ods_of, read, refusal, rows_of

BAD = """teacher;groups;subject;count;length;weeks
A;G1;X;two;1;
B;G1;Y;1;1;
#REF!;G1;Z;3000;9;third
C;G1;W;;1;
"""


def cells_of(findings):
    return [(each.place.line, each.column_name) for each in findings.bad_cells]


def test_every_bad_cell_is_listed_with_its_row_and_column():
    error = refusal(BAD)

    assert cells_of(error.findings) == [
        (2, "D (count)"),
        (4, "A (teacher)"),
        (4, "D (count)"),
        (4, "E (length)"),
        (4, "F (weeks)"),
        (5, "D (count)"),
    ]
    assert error.sentences()[0] == "line 2: “two” is not a number of 0 or more. That is in column D (count)."
    assert len(error.sentences()) == 6
    assert [(place.line, lesson.subject) for place, lesson in error.findings.row_lessons] == [(3, "Y")]


def test_cells_are_fixed_and_rows_skipped():
    fixes = (CellFix(Place("", 2), 3, "2"), CellFix(Place("", 5), 3, " 4 "))
    table = read(BAD, fixes=fixes, skipped=(Place("", 4),))

    assert load(table) == ["A | G1 | X |  | 2", "B | G1 | Y |  | 1", "C | G1 | W |  | 4"]
    assert lines_of(table.skipped, "at your request") == [4]


def test_dates_and_repeated_ids_are_all_listed_and_a_date_can_be_retyped():
    rows = [["teacher", "groups", "subject", "count"], *[["A", date(2026, 1, day), "X", 1] for day in (1, 2)]]
    data = as_xlsx({"Load": rows}, convert=lambda cell: cell)
    fixes = tuple(CellFix(Place("Load", line), 1, f"1.{line}") for line in (2, 3))

    assert cells_of(refusal(data).findings) == [(2, "B (groups)"), (3, "B (groups)")]
    assert list(read(data, fixes=fixes).problem.group) == ["1.2", "1.3"]
    assert cells_of(refusal(f"id;{CLEAN}" + "7;A;G;X;lab;1\n" * 3).findings) == [(3, "A (id)"), (4, "A (id)")]


def test_a_bad_size_and_missing_weeks_are_listed_and_the_rest_is_read():
    text = "subject;group;students;weeks in term;hours;teacher\nX;G1;-7;17;34;A\nY;G2;20;;2;A"
    table = read(text)

    assert load(table) == ["A | G1 | X |  | 2"]
    assert cells_of(table) == [(2, "C (students)"), (3, "D (weeks in term)")]
    assert table.messages[0].startswith("Line 2, column C (students): “-7” is not")
    assert len(load(read(text, term_weeks=2))) == 2
    assert read(text + "\nY;G2;20;;2;A" * 30).messages[1].startswith("Lines 3, 4, 5,")


def test_a_column_of_bad_cells_is_not_read_to_its_end(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BAD_CELLS", 5)

    assert len(refusal(CLEAN + "A;G;X;lab;x\n" * 50).findings.bad_cells) == 5


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_lone_space_far_below_is_not_data(kind):
    rows = rows_of(CLEAN + "A;G1;X;lab;1")
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    lines = "".join(f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows)
    gap = '<table:table-row table:number-rows-repeated="900000"><table:table-cell/></table:table-row>'
    far = f"<table:table-row>{cell.format('<text:s/>')}</table:table-row>"
    if kind == "ods":
        data = ods_of(f'<table:table table:name="A">{lines}{gap}{far}</table:table>')
    else:
        data = as_xlsx({"A": [*rows, *[[]] * limits.MAX_ROWS, [" "]]})

    assert load(read(data)) == ["A | G1 | X | lab | 1"]
