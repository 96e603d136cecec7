import pytest

from scheduling.core.grid import Grid
from scheduling.core.load import Element
from tests.formats.load_table.files import CLEAN, lines_of, load, read, refusal

HOURS = "Teacher;Group;Subject;Type;Hours;Weeks;Stream;Students\n"


def test_every_optional_column_of_the_clean_table_is_read():
    table = read(
        "id,teacher,groups,subgroup,subject,kind,count,length,weeks,rooms,department,size\n"
        'x7,"A, B",G1,2,Optics,Lab,1,2,2,"101, 102",Physics,12\n'
        "x8,A,G1,2,Optics,lab,1,,,,,11\n"
    )

    assert table.problem.elements[0] == Element(
        "x7", ("A", "B"), ("G1/2",), "Optics", "lab", count=1, length=2, weeks=(1,), rooms=("101", "102"),
        size=12, department="Physics",
    )  # fmt: skip
    assert table.own_ids


def test_without_ids_a_lesson_is_named_by_its_number_among_the_data_rows():
    table = read("Title\n" + CLEAN + "A;G1;X;lab;1\n\nA;G1;Y;lab;0\nTotal;;;;1\nA;G1;Z;lab;1\n")

    assert {key: place.line for key, place in table.places.items()} == {"1": 3, "3": 7}
    assert not table.own_ids


def test_a_row_added_without_an_id_takes_no_other_rows_id():
    assert list(read("id;" + CLEAN + "2;A;G1;X;lab;1\n;A;G1;Y;lab;1").problem.element) == ["2", "2+"]


def test_an_empty_teacher_in_a_clean_table_is_always_a_vacancy():
    table = read(CLEAN + "A;G1;X;lab;1\n;G2;X;lab;1\n;G3;Y;lab;1\n")

    assert [element.teachers for element in table.problem.elements] == [("A",), (), ()]


def test_an_exam_with_a_count_of_its_own_is_timetabled():
    assert load(read(CLEAN + "A;G1;X;exam;1")) == ["A | G1 | X | exam | 1"]


@pytest.mark.parametrize(
    ("cell", "groups"),
    [
        ("G1/1", ("G1/1",)),
        ("G1 (2)", ("G1/2",)),
        ("G1 п/г 2", ("G1/2",)),
        ("G1, 2-я подгруппа", ("G1/2",)),
        ("G1 sub-group B, G2", ("G1/B", "G2")),
    ],
)
def test_a_subgroup_may_follow_the_groups_name(cell, groups):
    problem = read(CLEAN + f"A;G1;X;lecture;1\nA;{cell};X;lab;1").problem

    assert problem.element["2"].groups == groups
    assert problem.group["G1"].parts == groups[:1]


def test_a_slash_in_a_name_makes_no_group_up():
    assert list(read(CLEAN + "A;21/1;X;lab;1\nA;21/2;X;lab;1").problem.group) == ["21/1", "21/2"]


@pytest.mark.parametrize(
    ("cell", "weeks"),
    [
        ("odd", (0, 2)),
        ("чётная", (1, 3)),
        ("1, 4", (0, 3)),
        ("1.2", (0, 1)),
        ("2-4", (1, 2, 3)),
        ("1-я нед.", (0,)),
    ],
)
def test_weeks_of_the_cycle_are_named_in_many_ways(cell, weeks):
    table = read(f"weeks;{CLEAN}{cell};A;G1;X;lab;1", grid=Grid.of(weeks=4))

    assert table.problem.elements[0].weeks == weeks


def test_hours_are_shared_among_long_lessons():
    table = read("teacher;groups;subject;length;hours per week\nA;G1;X;2;4", hours_per_period=1)

    assert table.problem.elements[0].count == 4


def test_a_stream_may_state_its_hours_and_teacher_once():
    table = read(
        HOURS + "A;G1;X;lec;32;16;7;20\nB;G1;Y;lec;32;16;7;20\n;G2;X;lec;0;16;7;25\n;G3;X;lec;;16;7;5"
    )

    assert load(table) == ["A | G1 + G2 + G3 | X | lecture | 2", "B | G1 | Y | lecture | 2"]
    assert table.problem.size_of(table.problem.elements[0]) == 50


def test_two_teachers_who_share_a_streams_lectures_each_keep_theirs():
    table = read(HOURS + "".join(f"{t};{g};X;lec;16;16;1;\n" for t in "AB" for g in ("G1", "G2")))

    assert load(table) == ["A | G1 + G2 | X | lecture | 1", "B | G1 + G2 | X | lecture | 1"]
    assert lines_of(table.warnings, "different teachers") == [2, 4]


@pytest.mark.parametrize(
    ("row", "lesson"),
    [
        ("Примеров В.Г. (0,5 ст.), доц.;G1;X;lab", "Примеров В.Г. | G1 | X | lab"),
        ('"Примеров\nВиктор Глебович";G1;X;lab', "Примеров Виктор Глебович | G1 | X | lab"),
        ("A and B;G1 / G2;X;lab", "A + B | G1 + G2 | X | lab"),
        ("A;Law and Finance 1 (day, evening);X;lab", "A | Law and Finance 1 (day, evening) | X | lab"),
        ("A;G1;Химия (лаб.);", "A | G1 | Химия | lab"),
    ],
)
def test_cells_are_read_as_people_write_them(row, lesson):
    assert load(read(f"{CLEAN}{row};1")) == [f"{lesson} | 1"]


def test_a_few_hours_of_an_unknown_kind_are_no_lesson():
    table = read(HOURS + "A;G1;X;lec;32;16;;\nA;G1;X;ПрАт;0,35;16;;")

    assert (len(table.problem.elements), lines_of(table.skipped, "too few hours")) == (1, [3])


@pytest.mark.parametrize(("cell", "kinds"), [("1", ["lecture"]), ("16", ["lecture", "seminar"])])
def test_the_values_tell_semesters_from_seminars(cell, kinds):
    table = read(f"Дисциплина;Группа;Преподаватель;Лек;Сем;Недель\nX;G1;A;32;{cell};16")

    assert [element.kind for element in table.problem.elements] == kinds


def test_a_group_with_one_subgroup_gets_a_warning():
    assert lines_of(read("subgroup;" + CLEAN + "2;A;G1;X;lab;1").warnings, "no other") == [2]


def test_a_repeated_row_is_kept_with_a_warning():
    table = read(CLEAN + "A;G1;X;lab;1\n" * 2)

    assert (len(table.problem.elements), lines_of(table.warnings, "repeats line 2")) == (2, [3])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", None, "empty"),
        (CLEAN, None, "no lesson"),
        ("groups;subject;count\nG1;X;1", 1, "not found: Teacher"),
        ("count;" + CLEAN + "1;A;G1;X;lab;2", 1, "both read as"),
        (CLEAN + "A;G1;X;lab;1,5", 2, "not a whole number"),
        (CLEAN + "A;G1;X;lab;-1", 2, "0 or more"),
        (CLEAN + "A;G1;X;lab;", 2, "no count"),
        (CLEAN + "A;G1;X;lab;1e99", 2, "not a whole number"),
        (CLEAN + "#N/A;G1;X;lab;1", 2, "formula"),
        (CLEAN + "A;G1;G2;X;lab;1", 2, "more cells than the header"),
        (CLEAN + 'A;G1;X;lab;1\nA;"G1;X;lab;1\nA;G2;X;lab;1', 3, "quotation mark"),
        (CLEAN + f"A;G1;{'x' * 501};lab;1", 2, "too long"),
        (CLEAN + "A;G1;X;lab;1\ngroups;teacher;subject;kind;count\nG1;A;X;lab;1", 3, "other columns"),
        ("id;" + CLEAN + "7;A;G1;X;lab;1\n7;A;G2;X;lab;1", 3, "on line 2 already"),
        ("weeks;" + CLEAN + "3;A;G1;X;lab;1", 2, "from 1 to 2"),
        ("teacher;groups;subject;hours\nA;G1;X;4", 2, "no number of weeks"),
        (HOURS + "A;G1;X;lec;32;16;1;\nA;G2;X;lec;48;16;1;", 3, "other hours than line 2"),
    ],
)
def test_what_is_unclear_is_refused_with_its_line_and_cause(text, line, cause):
    error = refusal(text)

    assert (error.line, cause in error.cause) == (line, True), error.cause
