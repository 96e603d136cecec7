"""A present timetable with a row for each date."""

from datetime import date

import pytest

from scheduling.core.grid import Grid
from scheduling.formats.load_table import TableError, TermFacts, read_load_table
from scheduling.formats.term_dates import TermDates
from scheduling.formats.weekdays import weekdays_of

DATES = [date(2026, 9, 7), date(2026, 9, 14), date(2026, 10, 5)]
TERM = TermDates(
    Grid.of(),
    weekdays_of(Grid.of().day_names),
    date(2026, 9, 1),
    date(2026, 12, 20),
    weeks_off=[date(2026, 9, 21)],
)
FACTS = TermFacts(span=TERM.span, calendar=TERM.weeks, make_up_days={date(2026, 10, 10): date(2026, 10, 12)})


def read(*dates, header="Date;Time;Subject;Teacher;Group;Room", facts=FACTS):
    rows = [f"{on};8:30-10:00;Botany;Quill;{group};101" for on in dates for group in ("K1", "K2")]
    return read_load_table("\n".join([header, *rows]).encode(), Grid.of(), facts=facts)


def lessons(table):
    return [(each.groups, each.term_weeks, *table.slots[each.id]) for each in table.problem.elements]


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d",
        "%Y-%m-%d 00:00:00",
        "%d.%m.%Y",
        "%d.%m",
        "%m/%d/%Y",
        "%a %d/%m/%y",
        "%d-%b-%y",
        "%B %d, %Y",
    ],
)
def test_alike_rows_become_one_lesson_with_its_weeks(form):
    assert lessons(read(*(on.strftime(form) for on in DATES))) == [(("K1", "K2"), (2, 3, 5), (0, 0))]


@pytest.mark.parametrize(
    "header",
    [
        "Day;Time;Subject;Teacher;Group;Room",
        "Дата;Время;Дисциплина;Преподаватель;Группа;Аудитория",
        "Datum;Uhrzeit;Fach;Dozent;Gruppe;Raum",
    ],
)
def test_with_no_term_the_weeks_count_from_the_first_date(header):
    table = read(*DATES, header=header, facts=None)

    assert lessons(table) == [(("K1", "K2"), (1, 2, 5), (0, 0))]
    assert any("week 1 is that of the first date, 2026-09-07" in each for each in table.messages)


def test_a_date_that_has_lost_its_format_is_read():
    assert lessons(read("46272")) == lessons(read("2026-09-07"))


def test_a_make_up_day_stands_for_the_day_that_it_follows():
    assert lessons(read("2026-10-05", "2026-10-10")) == [(("K1", "K2"), (5, 6), (0, 0))]


def test_dates_that_cannot_be_placed_are_all_listed():
    with pytest.raises(TableError) as refusal:
        read("2026-09-07", "2026-09-22", "2027-09-07", "31.09.2026")

    cells = refusal.value.findings.bad_cells[::2]
    assert [(each.place.line, each.column, each.cause.partition("” ")[2][:19]) for each in cells] == [
        (4, 0, "is in a week off."),
        (6, 0, "is not a date of th"),
        (8, 0, "is not a date. Writ"),
    ]


def test_a_date_beside_a_day_gives_the_weeks():
    text = "Date;Day;Period;Subject;Teacher;Group;Hours\n2026-09-08;Tue;2;X;A;K1;2\n2026-09-15;%s;2;X;A;K1;2"

    assert lessons(read_load_table((text % "Tue").encode(), Grid.of(), facts=FACTS)) == [
        (("K1",), (2, 3), (1, 1))
    ]
    with pytest.raises(TableError, match="does not fall on the day"):
        read_load_table((text % "Wed").encode(), Grid.of(), facts=FACTS)
