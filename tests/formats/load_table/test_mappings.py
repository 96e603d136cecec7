import json
from dataclasses import replace

import pytest

from scheduling.core.errors import InputError
from scheduling.formats.load_table import SheetMapping, TableMapping, read_mapping, write_mapping
from scheduling.formats.load_table.fitting import fitted_to_file
from scheduling.formats.load_table.mapping import FixedValue, JoinColumns, ReadMatrix
from scheduling.formats.load_table.opening import open_table
from tests.formats.load_table.files import CLEAN, as_xlsx, load, read, refusal, rows_of

JOINED = SheetMapping(
    header_line=1,
    headings=("Zweig", "Jahr", "Xa", "Xb", "Xc 2025/26"),
    columns={2: "subject", 3: "teacher", 4: "count"},
    steps=(JoinColumns(sources=(0, 1)),),
)
MATRIX = SheetMapping(
    headings=("Subject", "Teacher", "K1", "K2", "Remark"), steps=(ReadMatrix(first=2, last=3, cells="count"),)
)


def test_a_mapping_is_written_with_letters_and_read_back():
    mapping = TableMapping(sheets={"Load": JOINED, "Old": SheetMapping(read=False)}, hours_per_period=1.5)
    sheet = json.loads(write_mapping(mapping))["sheets"]["Load"]

    assert sheet["columns"] == {"C": "subject", "D": "teacher", "E": "count"}
    assert sheet["steps"] == [
        {"step": "join", "sources": ["A", "B"], "between": "-", "into": "groups", "at": []}
    ]
    assert read_mapping(write_mapping(mapping)) == mapping


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ({"colums": {}}, "sheets → “”: “colums” is not one of: read, header_line"),
        ({"columns": {"7": "teacher"}}, "columns → “7”: “7” is not a column’s letter"),
        ({"header_line": True}, "header_line: It must be a number from 0"),
        ({"steps": [{"step": "regex"}]}, "steps → 1 → step: “regex” is not one of: join, part"),
        ({"steps": [{"step": "part", "source": "A"}]}, "steps → 1: The step lacks: into."),
        ({"steps": [{"step": "join", "sources": "A"}]}, "steps → 1 → sources: It must be a list"),
    ],
)
def test_a_fault_in_a_mapping_is_refused_with_its_place(sheet, cause):
    with pytest.raises(InputError) as caught:
        read_mapping(json.dumps({"setka_mapping": 1, "sheets": {"": sheet}}).encode())

    assert cause in str(caught.value)


def test_a_mapping_follows_its_columns_to_next_years_file():
    rows = rows_of("Load for next year\n\nXb;New;Zweig;Jahr;Xa;Xc 2026/27\nA;?;BIO;1;X;2")

    assert load(read(as_xlsx({"2026": rows}), sheets={"2025": JOINED})) == ["A | BIO-1 | X |  | 2"]


def test_a_matrix_may_have_other_columns_next_year():
    text = "Subject;Teacher;K3;K4;K5;Remark\nX;A;1;;2;new"

    assert load(read(text, sheets={"": MATRIX})) == ["A | K3 | X |  | 1", "A | K5 | X |  | 2"]


@pytest.mark.parametrize(
    ("mapping", "text"),
    [(JOINED, "Zweig;Jahr;Xa;Xb;Xc 2026/27;U;V\n"), (MATRIX, "Subject;Teacher;Group;Count;Remark\n")],
)
def test_only_a_file_of_the_same_shape_takes_a_mapping_unasked(mapping, text):
    with pytest.raises(InputError, match="does not fit"):
        fitted_to_file(TableMapping(sheets={"": mapping}), open_table(text.encode()).sheets, same_shape=True)


def test_a_file_without_a_mappings_columns_is_refused():
    assert "the headings “Zweig”, “Jahr”" in refusal(CLEAN + "A;G;X;lab;1", sheets={"": JOINED}).cause


def test_sheets_of_one_shape_follow_the_one_that_is_mapped():
    sheets = {name: rows_of(f"Zweig;Jahr;Xa;Xb;Xc 2025/26\n{name};1;X;A;2") for name in ("BIO", "PHY")}
    table = read(as_xlsx(sheets), sheets={"PHY": replace(JOINED, headings=())})

    assert list(table.problem.group) == ["BIO-1", "PHY-1"]
    assert [sheet.follows for sheet in table.sheets] == ["PHY", None]


def test_questions_are_answered_one_after_another_and_a_refusal_says_how():
    text = "semester;teacher;subject;groups\n1;A;X;K1\n2;B;Y;K1"
    asked = {"answer_form": "--answer %s"}
    first, second = refusal(text, **asked), refusal(text, answers={"how-often": "weekly"}, **asked)
    table = read(text, answers={"how-often": "fortnightly", "semester": "2", "other": "x"})

    assert "--answer how-often=weekly (Every week)" in first.sentences()[0]
    assert "--answer semester=2 (Semester 2)" in second.sentences()[0]
    assert load(table) == ["B | K1 | Y |  | 1"]
    assert table.sheets[0].mapping.steps == (FixedValue(into="per_week", value="0.5"),)
    assert "no question “other”" in table.messages[0]
    assert "how-often=weekly, how-often=fortnightly" in refusal(text, answers={"how-often": "daily"}).cause
