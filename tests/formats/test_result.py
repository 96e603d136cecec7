import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Teacher
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.result import read_lessons, read_result, write_result
from tests.core.loads import lesson, load

PROBLEM = load(lesson("-1", "Иванова", "G", subject="=1+1", length=2))
TIMETABLE = Timetable((Meeting("-1", Cell(0, 1, 0), '+5, "annex"', ("R; 1", "S")),))


def test_the_key_columns_are_exact_and_other_text_cannot_become_a_formula():
    header, row = write_result(PROBLEM, TIMETABLE).decode().splitlines()

    assert header.startswith("lesson,week,day,period,room,")
    assert row.startswith('-1,1,2,1,"+5, ""annex""",\'=1+1,,Иванова,G,2,')


def test_a_result_reads_back_as_it_was():
    assert read_result("result.csv", write_result(PROBLEM, TIMETABLE)) == TIMETABLE


@pytest.mark.parametrize(
    "text",
    [
        "Autumn\r\nLesson;Week;Day;Period\r\n7;1;2;3\r\n;;;\r\n",
        "week, day, period, lesson, room\n1, 2, 3, 7, \n",
    ],
)
def test_a_result_that_was_typed_or_saved_by_a_spreadsheet_is_read(text):
    assert read_result("result.csv", text.encode("utf-16")).meetings == (Meeting("7", Cell(0, 1, 2)),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("teacher,groups\nA,G\n", "result.csv: A result needs the columns lesson, week, day, period"),
        ("lesson,week,day,period\n1,1,1,1\n2,1,0,1\n", "result.csv, line 3: Column “day” holds “0”"),
        ("lesson,week,day,period\n1,1\n", "line 2: Column “day” holds “”"),
        ("lesson,week,day,period,real_rooms\n1,1,1,1,R\n", "line 2: Column “real_rooms” needs a list"),
    ],
)
def test_a_bad_result_is_refused_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        read_result("result.csv", text.encode())


def test_a_result_tells_who_had_each_lesson_even_where_names_hold_commas():
    def problem(*teachers):
        return Problem(Grid.of(), (Element("1", teachers, (), "=Art"),), tuple(map(Teacher, teachers)))

    before, today = problem("Roe, Ann", "O'Brien, Pat"), problem("O'Brien, Pat")
    written = write_result(before, Timetable((Meeting("1", Cell(0, 0, 0)),)))

    assert read_lessons("result.csv", written, today) == before.element
