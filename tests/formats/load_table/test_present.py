from contextlib import suppress
from datetime import time
from itertools import chain, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.load import Room
from scheduling.core.term_weeks import name_weeks
from tests.formats.load_table.files import as_xlsx, lines_of, load, read, refusal, rows_of
from tests.formats.load_table.test_term_weeks import table


def places(found):
    """Each lesson's day, period and length, counted from 1."""
    lessons = found.problem.element
    return [(day + 1, at + 1, lessons[key].length) for key, own in found.slots.items() for day, at in own]


def bells(found):
    return " ".join(map("-".join, found.bells))


@pytest.mark.parametrize(
    ("day", "when", "expected"),
    [
        ("4", "2", [(4, 2, 1)]),
        ("Чт", "2-я пара", [(4, 2, 1)]),
        ("П'ятниця", "III", [(5, 3, 1)]),
        ("Donnerstag", "3-4", [(4, 3, 2)]),
        ("tue.", "10.15 – 11.45", [(2, 2, 1)]),
        ("Mon, Wed", "8:30-11:45", [(1, 1, 2), (3, 1, 2)]),
        ("TR", "1:45 pm", [(2, 4, 1), (4, 4, 1)]),
        ("пн", "1 (8:30-10:00)", [(1, 1, 1)]),
        ("пн", "1015-1145", [(1, 2, 1)]),
    ],
)
def test_days_and_times_are_read_as_people_write_them(day, when, expected):
    found = read(table("day;time", f"{day};{when}"))

    assert (places(found), found.problem.grid, found.bells) == (expected, Grid.of(), [])
    assert found.problem.elements[0].count == 2 * len(expected)


def test_a_workbook_may_store_times_as_times():
    stored = {"a": time(10, 15), "b": time(13, 30)}
    data = as_xlsx(
        {"A": rows_of(table("day;start;end", "Fri;a;b"))}, convert=lambda text: stored.get(text, text)
    )

    assert places(read(data)) == [(5, 2, 2)]


def test_the_grid_grows_to_hold_the_timetable():
    found = read(table("day;period;length", "Sunday;4;2", "6;1;"), grid=Grid.of(2, 5, 4))

    assert (found.problem.grid, places(found)) == (Grid.of(2, 7, 5), [(7, 4, 2), (6, 1, 1)])
    assert [note.partition(". ")[2] for note in found.grid_notes] == [
        "New days: Saturday, Sunday.",
        "Periods in a day: 5, in place of 4.",
    ]


@pytest.mark.parametrize(
    ("times", "expected", "day"),
    [
        (["9:00-10:30", "12:20-13:50"], [(1, 1), (3, 1)], "09:00-10:30 10:45-12:15 12:20-13:50"),
        (["9-10", "10-12", "11-12"], [(1, 1), (2, 2), (3, 1)], "09:00-10:00 10:00-11:00 11:00-12:00"),
        (["9:00-10:30", "9:30-11:00"], [(1, 2), (2, 1)], "09:00-09:30 09:30-11:00"),
        (["8:30-10:00", "13:45-15:15"], [(1, 1), (4, 1)], "08:30-10:00 10:15-11:45 12:00-13:30 13:45-15:15"),
        (["2 (10:40-12:10)"], [(2, 1)], "09:00-10:30 10:40-12:10"),
    ],
)
def test_the_periods_follow_the_offices_own_clock(times, expected, day):
    found = read(table("day;time", *(f"1;{each}" for each in times)), grid=Grid.of(periods=2))

    assert ([each[1:] for each in places(found)], bells(found)) == (expected, day)


def test_rows_for_each_group_teacher_or_week_are_one_lesson():
    rows = [
        "A;G1;X;1;1;R1;1-8", "A;G2;X;1;1;R1;1-8",
        "B;G1;Y;2;1;R1;3", "B;G1;Y;2;1;R1;6",
        "A;G1;Z;3;1;R1;", "B;G1;Z;3;1;R1;",
        ";G1;Sport;4;1;;", ";G2;Sport;4;1;;",
    ]  # fmt: skip
    header = "teacher;groups;subject;day;period;room;term weeks"
    found = read("\n".join([header, *rows]))
    with_ids = read("\n".join([f"id;{header}", *(f"{at};{row}" for at, row in enumerate(rows))]))

    assert load(found)[:3] == ["A | G1 + G2 | X |  | 2", "B | G1 | Y |  | 2", "A + B | G1 | Z |  | 2"]
    assert [name_weeks(each.term_weeks) for each in found.problem.elements] == ["1-8", "3, 6", "", "", ""]
    assert (len(with_ids.slots), lines_of(with_ids.warnings, "different ids")) == (8, [2, 3])


def test_one_number_in_two_buildings_is_two_rooms():
    found = read(table("day;period;room;building", "1;1;101;A", "1;1;101;B", "1;1;102;a"))

    assert found.problem.rooms == tuple(
        Room(*each, general=False) for each in [("101 (A)", "A"), ("101 (B)", "B"), ("102", "A")]
    )


def test_a_row_that_leaves_its_place_open_is_told_of():
    found = read(table("day;period;count", "1;1;4", "1;;2", ";;2", "2;1;1"))

    assert [lines_of(found.warnings, each) for each in ("left unplaced", "not placed", "first")] == [
        [2],
        [3],
        [5],
    ]


def test_every_bad_day_and_time_is_listed():
    error = refusal(table("day;period", "Someday;1", "1;0", "1;soon", "9;1"))

    assert [cell.place.line for cell in error.findings.bad_cells] == [2, 3, 4, 5]
    assert [cell.heading for cell in error.findings.bad_cells] == ["day", "period", "period", "day"]


CLOCK = st.builds("{}:{:02}".format, st.integers(0, 24), st.sampled_from([0, 5, 30, 59]))
WHEN = st.one_of(
    CLOCK, st.builds("{}-{}".format, CLOCK, CLOCK), st.builds("{} {}".format, st.integers(0, 9), CLOCK)
)


@settings(max_examples=80)
@given(st.lists(WHEN | st.text("0123456789-:. pm", max_size=6), min_size=1, max_size=5))
def test_any_times_give_a_sound_day_or_a_refusal(times):
    with suppress(InputError):
        found = read(table("day;time", *(f"1;{each}" for each in times)))
        periods = found.problem.grid.periods
        assert all(period + length - 1 <= periods for _day, period, length in places(found))
        assert len(found.bells) in (0, periods)
        assert all(starts < ends for starts, ends in found.bells)
        assert all(one <= other < "24" for one, other in pairwise(chain(*found.bells)))
