"""Each doubt is raised by a table that earns it, and its answer mends the reading."""

import pytest

from tests.formats.load_table.files import CLEAN, DATA, as_xlsx, load, read, refusal, rows_of

WEEKLY = "teacher;group;subject;lessons per week"


def asked(source, **choices):
    return [doubt.key for doubt in read(source, **choices).doubts]


def rows(count, pattern):
    return "".join(f"\n{pattern.format(n=n, odd=n % 2, half=1 + n * 2 // count)}" for n in range(count))


def figures(table):
    problem = table.problem
    return len(problem.teachers), len(problem.groups), sum(each.count for each in problem.elements)


# The table, the doubt, an answer, and the teachers, groups and meetings before it and after it.
DOUBTS = [
    (f"{WEEKLY};X" + rows(8, "T{n};G{odd};S{n};1;{half}"), "column-E", "ignore", (8, 2, 16), (8, 2, 16)),
    (f"{WEEKLY};Campus\nA;G;X;1;North\nA;G;X;1;South", "column-E", "join-E", (1, 1, 4), (1, 2, 4)),
    (f"{WEEKLY};Campus\nA;G;X;1;North\nA;G;X;1;South", "column-E", "keep-1", (1, 1, 4), (1, 1, 2)),
    (f"{WEEKLY};Year\nA;G;X;1;2025\nB;G;Y;2;2026", "column-E", "keep-2", (2, 1, 6), (1, 1, 4)),
    (f"{WEEKLY};TA\nA;G;X;1;Reed\nB;G;Y;1;", "column-E", "teacher", (2, 1, 4), (3, 1, 4)),
    (f"{WEEKLY};Shared with\nA;G1;X;1;G2\nB;G2;Y;1;", "column-E", "groups", (2, 2, 4), (2, 2, 4)),
    (
        "teacher;group;subject;weeks in term;Lectures;Studio;Labs\nA;G;X;16;32;32;32",
        "column-F",
        "hours:practical",
        (1, 1, 4),
        (1, 1, 6),
    ),
    (f"{WEEKLY};Wing" + rows(60, "T{n};G;S{n};1;W{odd}"), "busy-group", "join-E", (60, 1, 120), (60, 2, 120)),
    (WEEKLY + rows(60, "Pool;G{n};S;1"), "busy-teacher", "vacancy", (1, 60, 120), (0, 60, 120)),
    (f"{WEEKLY}\nA;G;X;1\n0;G;Y;1", "teacher-numbers", "vacancy", (2, 1, 4), (1, 1, 4)),
    (f"{WEEKLY}\nA/B;G;X;1", "teams", "several", (1, 1, 2), (2, 1, 2)),
    (f'{WEEKLY}\n"Quill\nMarsh";G;X;1', "lines", "several", (1, 1, 2), (2, 1, 2)),
    (f"{WEEKLY}\nTemp/Maths;G;X;1", "slashes", "one", (2, 1, 2), (1, 1, 2)),
    (f"{WEEKLY};Class duration\nA;G;X;1;1\nA;G;Y;1;2", "column-E", "length", (1, 1, 4), (1, 1, 4)),
    (f"{WEEKLY}\nM.Pd.;G;X;1", "degrees", "right", (1, 1, 2), (1, 1, 2)),
    (f"{WEEKLY}\nA;G;X;1\nA;G;17;1", "subject-numbers", "right", (1, 1, 4), (1, 1, 4)),
    (f"{WEEKLY}\nA;G1;X;1\nA;8;Y;1", "group-numbers", "right", (1, 2, 4), (1, 2, 4)),
    (f"{WEEKLY}\nA;K-1-3;X;1\nA;K-1;Y;1\nA;K-3;Y;1", "streams", "right", (1, 3, 6), (1, 3, 6)),
    ("teacher;group;subject;lessons\nA;G;X;3", "amount", "per_week", (1, 1, 3), (1, 1, 6)),
    ("teacher;group;subject;hours" + rows(3, "A;G;S{n};2"), "amount", "per_week", (1, 1, 6), (1, 1, 12)),
    ("teacher;group;subject;hours per week" + rows(5, "A;G;S{n};3"), "period", "1", (1, 1, 15), (1, 1, 30)),
    ("Lehrer;Klasse;Fach;Wochenstunden\nA;5a;X;4", "period", "1", (1, 1, 4), (1, 1, 8)),
    ("Teacher;Subject, group;Count\nA;Botany BT-11(2);1", "brackets", "subgroup_count", (1, 1, 1), (1, 3, 2)),
    ("Batch;Course;L;T;P;Faculty\nK1;X;2;0;2;A", "period", "2", (1, 1, 8), (1, 1, 4)),
    ("teacher;year;subject;count\nA;1;X;1\nA;2;X;1", "groups", "right", (1, 2, 2), (1, 2, 2)),
    (
        CLEAN + "A;G1;X;lec;1\nA;G2;X;lec;1\nA;G1;Y;lec;1\nA;G2;Y;lec;1\nA;G1;X;lab;1\nA;G2;X;lab;1",
        "lectures",
        "together",
        (1, 2, 6),
        (1, 2, 4),
    ),
]


@pytest.mark.parametrize(
    ("text", "key", "answer", "before", "after"), DOUBTS, ids=[each[1] for each in DOUBTS]
)
def test_a_doubt_is_asked_until_it_is_answered(text, key, answer, before, after):
    doubted, answered = read(text), read(text, answers={key: answer})

    assert ([doubt.key for doubt in doubted.doubts], figures(doubted)) == ([key], before)
    assert (answered.doubts, figures(answered)) == ((), after)


def test_a_column_that_is_found_to_be_the_semester_asks_which():
    text = f"{WEEKLY};X" + rows(8, "T{n};G{odd};S{n};1;{half}")

    assert "different semesters" in refusal(text, answers={"column-E": "semester"}).cause
    assert figures(read(text, answers={"column-E": "semester", "semester": "2"})) == (4, 2, 8)


def test_sheets_that_each_have_a_first_year_are_asked_about():
    sheets = {name: rows_of(f"{WEEKLY}\nA;1;{name};1") for name in ("Law", "Art")}

    assert asked(as_xlsx(sheets)) == ["sheet-groups"]
    assert list(read(as_xlsx(sheets), answers={"sheet-groups": "own"}).problem.group) == ["Law-1", "Art-1"]


def test_a_copy_of_a_sheet_is_asked_about():
    book = as_xlsx(dict.fromkeys(("Load", "Backup"), rows_of(f"{WEEKLY}\nA;BT-11;X;1")))

    assert asked(book) == ["copies"]
    assert load(read(book, answers={"copies": "skip"})) == ["A | BT-11 | X |  | 2"]


def test_a_table_with_no_groups_is_read_when_that_is_confirmed():
    text = "teacher;subject;count\nA;X;1"

    assert "Groups" in refusal(text).cause
    assert load(read(text, answers={"for-whom": "none"})) == ["A |  | X |  | 1"]


@pytest.mark.parametrize(
    "text",
    [
        f"{WEEKLY};Comment\nA;G;X;1;new\nB;G;Y;1;",
        f"{WEEKLY};Teacher code\nQuill A.;G;X;1;Q1\nReed B.;G;Y;1;R1",
        f"{WEEKLY};Level" + rows(8, "T{n};G{half};S{n};1;{half}"),
        "Faculty_ID;Class;Subject;Count\n1;101;X;1\n2;102;X;1",
    ],
)
def test_a_sound_table_raises_no_doubt(text):
    assert asked(text) == []


def test_the_planning_export_raises_no_doubt():
    assert asked(next(DATA.rglob("planning-export.csv")).read_bytes()) == []
