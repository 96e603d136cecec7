import pytest

from scheduling.formats.load_table import SheetMapping, limits
from scheduling.formats.load_table.mapping import (
    SECTION,
    SHEET_NAME,
    TITLE,
    FixedValue,
    JoinColumns,
    KeepRows,
    PartNames,
    ReadMatrix,
    ReplaceValue,
    SplitByKind,
    Take,
    TakePart,
    VacancyNames,
)
from scheduling.formats.load_table.mapping.parts import part_of
from tests.formats.load_table.files import as_xlsx, lines_of, load, read, refusal, rows_of

WEEKLY = FixedValue(into="per_week", value="1")


def mapped(text, *steps, sheet="", **mapping):
    return read(text, sheets={sheet: SheetMapping(steps=steps, **mapping)})


def test_columns_are_joined_into_a_name_through_merged_cells():
    rows = rows_of("Spec;Year;Group;Subject;Teacher;Count\nBIO;1;1;X;A;2\n;2;1;Y;B;1\nPHY;;3;Z;B;1")
    data = as_xlsx({"Load": rows}, merges=[(1, 0, 2, 0)])

    assert load(mapped(data, JoinColumns(sources=(0, 1, 2)), sheet="Load")) == [
        "A | BIO-1-1 | X |  | 2",
        "B | BIO-2-1 | Y |  | 1",
        "B | PHY-3 | Z |  | 1",
    ]


def test_fields_are_taken_from_the_title_and_from_parts_of_a_cell():
    table = mapped(
        "Кафедра ботаники Преподаватель Лесков А.А. доцент;;\nПредмет, группа;Лек;Прак\n"
        "Ботаника БТ-11,БТ-12(17);34;0\nОбщая зоология БТ-11(8);0;16\nИтого;34;16\nЗав. кафедрой;;",
        TakePart(source=TITLE, take=Take.PERSON, into="teacher"),
        TakePart(source=0, take=Take.CODES, into="groups"),
        TakePart(source=0, take=Take.BRACKETS, into="term_weeks"),
        TakePart(source=0, take=Take.WORDS, into="subject"),
    )

    assert load(table) == [
        "Лесков А.А. | БТ-11 + БТ-12 | Ботаника | lecture | 2",
        "Лесков А.А. | БТ-11 | Общая зоология | practical | 2",
    ]
    assert {"teacher", "groups"} <= table.fields


@pytest.mark.parametrize(
    ("text", "after", "before", "take", "part"),
    [
        ("Load of Dr Quill, autumn", "OF", ",", Take.ALL, "Dr Quill"),
        ("Professor Quill", "of", "", Take.ALL, None),
        ("Load for доц. A.B. Quill-Marsh in 2026", "", "", Take.PERSON, "A.B. Quill-Marsh"),
        ("K-11 1A Optics 2,5h", "", "", Take.NUMBER, "1"),
        ("K-11 K12 Optics 2,5h", "", "", Take.NUMBER, "2,5"),
        ("Law, old and new K1, K2 (17)", "", "", Take.WORDS, "Law, old and new"),
        ("CS101 - Logic", "", "", Take.FIRST_WORD, "CS101"),
    ],
)
def test_a_part_is_found(text, after, before, take, part):
    assert part_of(text, after, before, take) == part


def test_a_group_is_named_by_the_sheet_and_the_heading_above():
    data = as_xlsx({"BIO": rows_of("Subject;Teacher;Count\nYear 1\nX;A;1\nYear 2\nY;A;2")})
    year = TakePart(source=SECTION, take=Take.NUMBER, into="groups")

    assert load(mapped(data, year, JoinColumns(sources=(SHEET_NAME, "groups")), sheet="BIO")) == [
        "A | BIO-1 | X |  | 1",
        "A | BIO-2 | Y |  | 2",
    ]


def test_a_fixed_value_fills_gaps_and_makes_no_lesson_of_a_signature():
    table = mapped("teacher;subject;groups;hours per week\nA;X;K;\nB;Y;K;4\n;Z;K;\nThe dean;;;", WEEKLY)

    assert load(table) == ["A | K | X |  | 2", "B | K | Y |  | 4", " | K | Z |  | 2"]
    assert lines_of(table.skipped, "no lesson") == [5]


def test_a_header_that_is_pointed_at_does_not_take_in_a_row_of_words():
    columns = dict(enumerate(["teacher", "groups", "subject", "kind"]))
    table = mapped("Xa;Xb;Xc;Xd\nA;K;X;lab\nB;K;Y;lab", WEEKLY, header_line=1, columns=columns)

    assert load(table) == ["A | K | X | lab | 2", "B | K | Y | lab | 2"]


def test_only_the_given_separator_parts_names_and_a_vacancy_is_nobody():
    text = "teacher;subject;groups\nLee, Ann/Roy, Bo;X;K1\nThe Fund/Kay;Y;K1\nthe fund;Z;K1"
    table = mapped(text, WEEKLY, PartNames(at=("/",)), VacancyNames(names=("The fund",)))

    assert [each.teachers for each in table.problem.elements] == [("Lee, Ann", "Roy, Bo"), ("Kay",), ()]


def test_a_row_that_is_left_out_still_gives_its_cells_to_those_below():
    text = "teacher;subject;groups;count;form\nA;X;K1;1;day\nB;Y;K1;1;evening\n;Z;K1;1;Day"
    table = mapped(text, KeepRows(source=4, values=("day",)), fill_down={0: True})

    assert load(table) == ["A | K1 | X |  | 1", "B | K1 | Z |  | 1"]
    assert lines_of(table.skipped, "keeps only") == [3]


def test_one_cell_gives_hours_of_each_kind():
    text = "Group;Subject;L-T-P-C;Teacher\nK1;X;{};A"
    sheets = {"": SheetMapping(steps=(SplitByKind(source=2),))}

    assert load(read(text.format("4-0-2-5"), sheets=sheets, hours_per_period=2)) == [
        "A | K1 | X | lecture | 4",
        "A | K1 | X | lab | 2",
    ]
    assert (
        "4-2" in refusal(text.format("4-2"), sheets={"": SheetMapping(steps=(SplitByKind(source=2),))}).cause
    )


def test_a_matrix_composes_with_other_steps():
    table = mapped(
        "Subject;K1;K2;Total\nX;Quill 2;Marsh 1;3\nY;-;Quill x;1\nTotal;2;2;4",
        ReadMatrix(first=1, cells="teacher"),
        TakePart(source="teacher", take=Take.LAST_WORD, into="count"),
        TakePart(source="teacher", take=Take.FIRST_WORD, into="teacher"),
        ReplaceValue(field="count", values=("x",), new="4"),
        header_line=1,
    )

    assert load(table) == ["Quill | K1 | X |  | 2", "Marsh | K2 | X |  | 1", "Quill | K2 | Y |  | 4"]


def test_a_cell_of_a_matrix_that_is_merged_across_is_a_stream():
    data = as_xlsx({"Load": rows_of("Subject;Teacher;K1;K2;K3\nX;A;2;;1")}, merges=[(1, 2, 1, 3)])

    assert load(mapped(data, ReadMatrix(first=2, cells="count"), sheet="Load")) == [
        "A | K1 + K2 | X |  | 2",
        "A | K3 | X |  | 1",
    ]


def test_steps_cannot_multiply_a_table_without_limit(monkeypatch):
    text = "Subject;Teacher;" + ";".join(f"K{n}" for n in range(100)) + "\nX;A" + ";1" * 100
    doubling = (JoinColumns(sources=("subject", *["groups"] * 9)),) * 9
    monkeypatch.setattr(limits, "MAX_STEP_WORK", 100_000)

    assert "too much" in refusal(text, sheets={"": SheetMapping(steps=(ReadMatrix(first=2),) * 5)}).cause
    assert "characters" in refusal(text, sheets={"": SheetMapping(steps=(WEEKLY, *doubling))}).cause
