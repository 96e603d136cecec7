"""Tables whose headings are not known word for word, and tables that leave something unsaid."""

import pytest

from tests.formats.load_table.files import CLEAN, as_xlsx, load, read, refusal, rows_of
from tests.formats.load_table.test_common_sense import asked, figures, rows

CELLS = {
    "T": ["Ann Quill", "Bo Marsh", "Cy Reed", "Ann Quill", "Di Stone", "Bo Marsh"],
    "S": ["Mathematics", "Physics", "Art of Rivers", "Databases", "Chemistry", "Mathematics"],
    "G": ["BT-11", "BT-11", "BT-12", "BT-12", "BT-21", "BT-21"],
    "c": ["CS101", "CS102", "CS103", "CS104", "CS105", "CS101"],
    "r": ["R101", "R102", "R101", "R103", "R104", "R105"],
    "h": "432432",
    "f": "010010",
    "i": "121212",
    "w": ["morning", "evening"] * 3,
}


def table(headings, columns):
    """Each letter of `columns` says what a column holds."""
    return "\n".join([headings, *map(";".join, zip(*map(CELLS.get, columns), strict=True))])


@pytest.mark.parametrize(
    ("headings", "columns"),
    [
        ("Name of the Faculty;Subject Handled;Branch & Section;No. of Hours", "TSGh"),
        ("Techer;Subjet;Clas;Hrs", "TSGh"),
        ("teachername;subjectname;classname;weeklyhours", "TSGh"),
        ("Dosen Lecturer;Mata Kuliah Course;Kelas Class;SKS Credits", "TSGh"),
        ("Course;Course Name;Faculty;Section;Credit Hours", "cSTGh"),
        ("CourseID;Title;Lecturer;Batch;Units", "cSTGh"),
        ("course_code;name;faculty;class;lab;weekly_slots", "cSTGfh"),
        ("id;subject;faculty;class;lab;hours_per_week", "iSTGfh"),
        ("Module;Module Leader;Lecture hall;Zielgruppe;Contact Hours", "STrGh"),
        ("Предмет;Учитель;Контингент;Пар в неделю", "STGh"),
        ("Oppiaine;Opettaja;Luokka;Tunnit", "STGh"),
        ("Subject;Teacher;Class;Sessions;Duration;Lessons per week", "STGwwh"),
        ("Mã HP;Tên học phần;Số TC;Lớp;Giảng viên", "cShGT"),
        ("课程名称;任课教师;班级;周学时", "STGh"),
        ("نام درس;نام استاد;گروه;تعداد واحد", "STGh"),
    ],
)
def test_columns_are_found_by_their_words_and_values(headings, columns):
    assert load(read(table(headings, columns)))[:2] == [
        "Ann Quill | BT-11 | Mathematics |  | 8",
        "Bo Marsh | BT-11 | Physics |  | 6",
    ]


def test_a_guessed_column_is_asked_about():
    assert "columns" in asked(table("Oppiaine;Opettaja;Luokka;Tunnit", "STGh"))


def test_a_column_that_loses_to_one_of_the_same_meaning_is_asked_about():
    text = "Teacher;Subject;Class;Batch;Count\nA;X;K1;p;1\nA;Y;K1;q;1"

    assert (asked(text), figures(read(text))) == (["column-D"], (1, 1, 2))
    assert figures(read(text, answers={"column-D": "join-D"})) == (1, 2, 2)


def test_in_its_own_headings_periods_are_for_a_cycle_and_hours_for_the_weeks_that_are_given():
    periods, hours = (table(f"teacher;subject;group;{amount}", "TSGh") for amount in ("periods", "hours"))

    assert (asked(periods), figures(read(periods))) == (["amount"], (4, 3, 18))
    assert [each.planned for each in read(hours, term_weeks=4).problem.elements] == [2, 2, 1, 2, 2, 1]


def test_a_schools_hours_are_weekly_in_russian_too():
    assert figures(read(table("Учитель;Предмет;Класс;Часы", "TSGh"))) == (4, 3, 36)


@pytest.mark.parametrize(
    ("headings", "columns", "key", "counted"),
    [
        ("teacher;subject;count", "TSh", "for-whom", (4, 0, 18)),
        ("group;subject;count", "GSh", "by-whom", (0, 3, 18)),
    ],
)
def test_a_load_without_groups_or_teachers_is_read_with_a_warning(headings, columns, key, counted):
    text = table(headings, columns)

    assert (asked(text), figures(read(text))) == ([key], counted)
    assert asked(text, answers={key: "none"}) == []


def test_sheets_that_each_lack_what_the_other_has_are_refused():
    sheets = {"A": table("teacher;subject;count", "TSh"), "B": table("group;subject;count", "GSh")}

    assert "Groups" in refusal(as_xlsx({name: rows_of(text) for name, text in sheets.items()})).cause


def test_the_number_of_weeks_is_assumed_from_the_hours_and_can_be_told():
    text = "teacher;group;subject;hours" + rows(5, "A;G;S{n};34")

    assert "spread over 17" in read(text).messages[0]
    assert figures(read(text)) == (1, 1, 10)
    assert figures(read(text, answers={"term-weeks": "9"})) == (1, 1, 20)


def test_hours_that_allow_no_guess_say_how_to_give_the_weeks():
    text = "teacher;group;subject;hours\nA;G;X;32"

    assert "--answer term-weeks=16" in refusal(text, answer_form="--answer %s").sentences()[0]
    assert load(read(text, answers={"term-weeks": "16"})) == ["A | G | X |  | 2"]


def test_classes_that_share_a_number_are_spelt_out():
    cells = ["5Cs", "5D", "5L", "5C/D/L", "5C/D LAT", "5L LAT", "5D/a"]
    lessons = read(CLEAN + "".join(f"A;{cell};X;lab;1\n" for cell in cells)).problem.elements

    assert [each.groups for each in lessons[3:]] == [
        ("5Cs", "5D", "5L"),
        ("5Cs/LAT", "5D/LAT"),
        ("5L/LAT",),
        ("5D/a",),
    ]


@pytest.mark.parametrize("both", ["bio/law", "bio, law"])
def test_each_programme_of_a_list_is_joined_to_the_year(both):
    lessons = read(f"Programme;Year;Subject;Teacher;Count\n{both};1;X;A;1\nbio;2;Y;A;1").problem.elements

    assert [each.groups for each in lessons] == [("bio-1", "law-1"), ("bio-2",)]


def test_teachers_who_are_ticked_in_one_row_teach_together():
    text = "Group;Subject;Count;Prof 1;Prof 2\nK1;X;2;1;1\nK1;Y;2;0;1"

    assert load(read(text)) == ["Prof 1 + Prof 2 | K1 | X |  | 2", "Prof 2 | K1 | Y |  | 2"]
    assert figures(read(text, answers={"matrix": "apart"})) == (2, 1, 6)


def test_lab_hours_may_be_the_total_over_subgroups():
    text = "Teacher;Group;Subject;Weeks in term;Lectures;Labs;Number of subgroups\nA;K1;X;16;32;64;2"

    assert asked(text) == ["lab-hours"]
    assert load(read(text, answers={"lab-hours": "total"}))[1:] == [
        "A | K1/1 | X | lab | 2",
        "A | K1/2 | X | lab | 2",
    ]


@pytest.mark.parametrize("hours", ["1.5, 1.5", "2+1"])
def test_a_list_of_hours_is_added_up(hours):
    text = f"teacher;group;subject;hours per week\nA;G;X;{hours}"

    assert load(read(text, hours_per_period=1)) == ["A | G | X |  | 6"]


def test_credits_after_two_kinds_of_hours_are_no_third_kind():
    assert load(read("Şube;Ders;Hoca;T+U+K\nK1;X;A;3+2+4")) == [
        "A | K1 | X | lecture | 6",
        "A | K1 | X | practical | 4",
    ]


@pytest.mark.parametrize("letters", ["LMXJV", "LAMJV", "MTWHF"])
def test_days_are_single_letters_of_one_alphabet(letters):
    head = "teacher;group;subject;day;time"
    lettered, numbered = (
        read(head + "".join(f"\nA;G;S{at};{day};0700-0759" for at, day in enumerate(days)))
        for days in (letters, "12345")
    )

    assert lettered.slots == numbered.slots


def test_a_letter_that_may_be_either_of_two_days_is_refused():
    assert "not a day" in refusal("teacher;group;subject;day;period\nA;G;X;L;1\nA;G;Y;M;1").cause


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("teacher;group;subject;count;Status\nA;G;X;1;Elective\nB;G;Y;1;Elective", ["electives"]),
        ("teacher;group;subject;count;Status\nA;G;X;1;Elective\nB;G;Y;1;Core", []),
        ("teacher;group;subject;count;Elective\nA;G;X;1;no\nB;G;Y;1;no", []),
        (
            "teacher;year;subject;count" + rows(6, "T{n};{odd};X;1") + "\nA;1;Y;1\nB;1;Y;1",
            ["groups", "electives"],
        ),
    ],
)
def test_electives_are_asked_about(text, keys):
    assert asked(text) == keys


def test_a_column_for_each_subject_is_a_matrix():
    text = "Class;Teacher;Maths;Art;Physics;History\n5A;A;4;1;;2\n5B;B;;;3;"

    assert load(read(text)) == [
        "A | 5A | Maths |  | 8",
        "A | 5A | Art |  | 2",
        "A | 5A | History |  | 4",
        "B | 5B | Physics |  | 6",
    ]


def test_numbered_sections_may_be_no_groups():
    text = "Instructor;Section;Course;Meetings per week" + rows(8, "T{n};{half};S{n};1")

    assert (asked(text), figures(read(text))) == (["sections"], (8, 2, 16))
    assert figures(read(text, answers={"sections": "none"})) == (8, 0, 16)


def test_a_count_in_its_own_headings_is_read_beside_columns_for_each_kind():
    assert load(read("teacher;group;subject;count;L;T\nA;G;X;3;2;1")) == ["A | G | X |  | 3"]


def test_lectures_a_week_beside_a_column_of_kinds_are_lessons_of_any_kind():
    text = "{};Class;Subject;Type;Lectures per week\nA;G;X;Lecture;1\nA;G;Y;Lab;1"
    lessons = ["A | G | X | lecture | 2", "A | G | Y | lab | 2"]

    assert load(read(text.format("Faculty"))) == lessons
    assert load(read(text.format("Teacher"), answers={"column-D": "kind"})) == lessons


def test_a_course_with_several_papers_is_a_programme():
    text = "Course;Year;Paper;Teacher;Count\nBA;1;History;A;1\nBA;2;Economics;A;1\nBSc;1;Physics;B;1"

    assert load(read(text))[0] == "A | BA-1 | History |  | 1"


def test_a_list_with_two_headings_for_subjects_is_no_wall_grid():
    text = table("CourseID;Title;Lecturer;Level;Units", "cSTih")

    assert load(read(text))[0] == "Ann Quill | 1 | Mathematics |  | 8"
