"""A timetable list is told from a load by its values, and its compact names are not taken as they stand."""

import pytest

from tests.formats.load_table.files import read, refusal
from tests.formats.load_table.test_common_sense import WEEKLY, asked, figures

NAMES = ["Ann Quill;BT-11;Physics", "Ann Quill;BT-11;Physics", "Bo Marsh;BT-12;Law", "Cy Reed;BT-12;Art"]
DAYS = ["Mon", "Tue", "Wed", "Thu"]
TIMES = ["8:00-9:00", "9:00-10:00", "10:00-11:00", "11:00-12:00"]
DATES = ["2026-09-07", "2026-09-08", "2026-09-09", "2026-09-10"]
DIAGONAL = [(0, 0), (1, 1), (2, 2), (3, 3)]


def timetable(headings, *columns):
    return "\n".join([f"teacher;group;subject;{headings}", *map(";".join, zip(NAMES, *columns, strict=True))])


def joined(*columns):
    return list(map(" ".join, zip(*columns, strict=True)))


def slots(table):
    return sorted(tuple(slot) for each in table.slots.values() for slot in each)


def groups_of(*cells):
    return WEEKLY + "".join(f"\nT{n};{cell};S{n};1" for n, cell in enumerate(cells))


@pytest.mark.parametrize(
    "text",
    [
        timetable("day;hour", DAYS, ["8 h", "9 h", "10 h", "11 h"]),
        timetable("day;hour", DAYS, "1234"),
        timetable("day;hours", DAYS, "1234"),
        timetable("day;period", DAYS, "1234"),
        timetable("xq;lesson", ["hétfő", "kedd", "szerda", "csütörtök"], "1234"),
        timetable("xq;zq", ["lunes", "martes", "miércoles", "jueves"], TIMES),
        timetable("day;time;hours", DAYS, TIMES, "1111"),
        timetable("day;zq;credits", DAYS, TIMES, "3324"),
        timetable("day;time", DAYS, joined(["Mo", "Tu", "We", "Th"], TIMES)),
        timetable("zq", joined(DAYS, TIMES)),
    ],
)
def test_each_row_is_a_weekly_lesson_in_its_period(text):
    table = read(text)

    assert (figures(table), slots(table)) == ((3, 2, 8), DIAGONAL)


@pytest.mark.parametrize(
    "text",
    [
        timetable("date;xq;zq", DATES, *zip(*(each.split("-") for each in TIMES), strict=True)),
        timetable("date", joined(DATES, TIMES)),
        timetable("start;end", *(joined(DATES, [each.split("-")[n] for each in TIMES]) for n in (0, 1))),
    ],
)
def test_dates_with_times_are_single_meetings(text):
    table = read(text)

    assert (figures(table), slots(table)) == ((3, 2, 4), DIAGONAL)


def test_periods_under_an_unknown_heading_may_count_from_0():
    cells = [(day, period) for day in range(3) for period in range(4)]
    text = "teacher;group;subject;day;zq" + "".join(f"\nA;G1;X;{DAYS[day]};{n}" for day, n in cells)

    assert (slots(read(text)), asked(text)) == (cells, ["columns"])


def test_a_load_with_days_keeps_its_hours():
    assert figures(read(timetable("day;hours", DAYS, "2242"), hours_per_period=2)) == (3, 2, 10)
    assert figures(read(timetable("lessons per week;xq;zq", "2222", DAYS, TIMES))) == (3, 2, 16)


def test_hours_beside_times_without_ends_may_be_lengths():
    text = timetable("day;period;hours", DAYS, "1234", "2212")
    lessons = read(text, answers={"meeting-hours": "length"}).problem.elements

    assert sorted(each.length for each in lessons) == [1, 2, 2, 2]


def test_a_time_cell_may_not_name_another_day():
    assert "neither a period" in str(refusal(timetable("day;time", DAYS, joined(DAYS[::-1], TIMES))))


def test_a_course_with_no_time_is_left_out():
    text = timetable("day;time", [*DAYS[:3], "online"], [*TIMES[:3], "0:00:00 - 0:00:00"])

    assert figures(read(text)) == (2, 2, 6)


@pytest.mark.parametrize(
    ("cells", "last"),
    [
        (["BT(1+2+3)"], ("BT1", "BT2", "BT3")),
        (["BT-1", "BT (1/2)"], ("BT-1", "BT-2")),
        (["9.e", "9.f", "9.ef"], ("9.e", "9.f")),
        (["5a", "5b", "5ab", "6a", "6abc"], ("6a", "6b", "6c")),
    ],
)
def test_a_compact_stream_is_spelt_out(cells, last):
    text = groups_of(*cells)
    lessons = {each.subject: each.groups for each in read(text).problem.elements}

    assert (lessons[f"S{len(cells) - 1}"], asked(text)) == (last, [])


@pytest.mark.parametrize(
    "cells",
    [
        ["ИС-21о", "ИС-21з", "ИС-21оз"],
        ["6a", "6ab"],
        ["prepa", "prepb", "prepab"],
        ["BT-11", "BT-11+12+13"],
        ["BT-11", "whole year"],
    ],
)
def test_a_name_that_may_be_a_stream_is_asked_about(cells):
    text = groups_of(*cells)

    assert (asked(text), figures(read(text))[1]) == (["streams"], len(cells))


def test_a_spelt_vacancy_does_not_make_a_flat_list_an_outline():
    teachers = ["A", "", "", "TBA", "", "A", ""]
    text = "group;subject;teacher;lessons per week" + "".join(
        f"\nG1;S{n};{each};1" for n, each in enumerate(teachers)
    )

    assert sum(each.teachers == ("A",) for each in read(text).problem.elements) == 2


def test_two_columns_of_one_meaning_are_a_question():
    text = "teacher;group;subject;count;count\nA;G1;X;2;4"

    assert [figures(read(text, answers={"which-D-E": each}))[2] for each in "DE"] == [2, 4]
    assert [each.key for each in refusal(text).findings.doubts if each.refuses] == ["which-D-E"]


def test_blocks_side_by_side_are_one_question():
    text = f"{WEEKLY};{WEEKLY}\nA;G1;X;1;B;G2;Y;2"

    assert [each.key for each in refusal(text).findings.doubts if each.refuses] == ["which-block"]
    assert [figures(read(text, answers={"which-block": each}))[2] for each in "AE"] == [2, 4]


def test_a_quoted_name_is_one_group():
    assert figures(read(groups_of("5a", "5b", '"""5ab"""')))[1] == 3
