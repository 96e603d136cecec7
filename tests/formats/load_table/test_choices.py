from scheduling.formats.load_table import SheetMapping
from tests.formats.load_table.files import CLEAN, as_xlsx, lines_of, load, read, refusal, rows_of


def test_a_table_that_cannot_be_read_still_shows_its_columns():
    (sheet,) = refusal("Wer;Group;Subject;Wie oft\nA;G1;X;2\nB;G1;Y;1").sheets

    assert [column[:4] for column in sheet.columns] == [
        (0, "Wer", "", ("A", "B")),
        (1, "Group", "groups", ("G1",)),
        (2, "Subject", "subject", ("X", "Y")),
        (3, "Wie oft", "", ("2", "1")),
    ]


def test_columns_can_be_given_a_meaning_or_left_out():
    columns = {0: "teacher", 3: "count", 4: ""}
    table = read("Wer;Group;Subject;Wie oft;Type\nA;G1;X;2;old", sheets={"": SheetMapping(columns=columns)})

    assert load(table) == ["A | G1 | X |  | 2"]


def test_pasted_rows_need_no_header():
    pasted = "A\tG1, G2\tX\t4\nB\tG1\tY\t2\n"
    columns = dict(enumerate(["teacher", "groups", "subject", "hours_per_week:lab"]))

    assert len(refusal(pasted).sheets[0].columns) == 4
    assert load(read(pasted, sheets={"": SheetMapping(header_line=0, columns=columns)})) == [
        "A | G1 + G2 | X | lab | 4",
        "B | G1 | Y | lab | 2",
    ]


def test_a_header_in_another_language_can_be_pointed_at():
    choices = SheetMapping(header_line=2, columns=dict(enumerate(["teacher", "groups", "subject", "count"])))

    assert load(read("Titel;;;\nWer;Wem;Was;Oft\nA;G1;X;2", sheets={"": choices})) == ["A | G1 | X |  | 2"]


def test_the_terms_weeks_can_be_given():
    assert load(read("teacher;groups;subject;hours\nA;G1;X;36", term_weeks=18)) == ["A | G1 | X |  | 2"]


def test_rows_for_both_halves_of_the_year_need_a_choice():
    text = "Семестр;" + CLEAN + "1;A;G1;X;lab;1\n2;A;G1;Y;lab;1\n3;A;G2;Z;lab;1"
    table = read(text, semester="1")

    assert sorted(refusal(text).sheets[0].semesters) == ["1", "2"]
    assert [element.subject for element in table.problem.elements] == ["X", "Z"]
    assert lines_of(table.skipped, "another semester") == [3]


def test_sheets_for_both_halves_of_the_year_need_a_choice():
    data = as_xlsx({"Осень": rows_of(CLEAN + "A;G1;X;lab;1"), "Весна": rows_of(CLEAN + "A;G1;Y;lab;1")})

    assert "autumn and spring" in refusal(data).cause
    assert load(read(data, sheets={"Осень": SheetMapping(read=False)})) == ["A | G1 | Y | lab | 1"]


def test_empty_teachers_that_may_have_been_merged_are_vacancies_until_chosen():
    text = "Subject;Group;Teacher;Count\nX;G1;A;1\nY;G2;;1\nZ;G3;;1"
    plain, filled = read(text), read(text, sheets={"": SheetMapping(fill_down={2: True})})

    assert [element.teachers for element in plain.problem.elements] == [("A",), (), ()]
    assert lines_of(plain.warnings, "vacancy") == [3, 4]
    assert [element.teachers for element in filled.problem.elements] == [("A",)] * 3
    assert filled.sheets[0].columns[2].filled_down


def test_an_unknown_meaning_is_refused():
    assert "cannot be read as" in refusal(CLEAN, sheets={"": SheetMapping(columns={0: "salary"})}).cause
