import csv
import datetime as dt
from itertools import groupby

import pytest

from tests.formats.load_table.files import (
    CLEAN,
    DATA,
    WORKBOOKS,
    as_text,
    as_xlsx,
    lines_of,
    load,
    read,
    refusal,
    rows_of,
)

ROWS = rows_of((DATA / "planning-export.csv").read_text("cp1251"))
WAYS = {
    "as given": (DATA / "planning-export.csv").read_bytes,
    **{
        f"{encoding} with {separator!r}": lambda s=separator, e=encoding: as_text(ROWS, s, e)
        for separator in ",;\t"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866")
    },
    **{save.__name__: lambda save=save: save({"Лист1": ROWS}) for save in WORKBOOKS},
    "numbers as text": lambda: as_xlsx({"A": ROWS}, convert=str),
    "declared separator": lambda: b"sep=~\r\n" + as_text(ROWS, "~"),
    "all quoted": lambda: as_text(ROWS, quoting=csv.QUOTE_ALL),
    "old Mac line ends": lambda: as_text(ROWS, lineterminator="\r"),
    "columns reversed": lambda: as_text([row[::-1] for row in ROWS]),
    "header in capitals": lambda: as_text([*ROWS[:3], [cell.upper() for cell in ROWS[3]], *ROWS[4:]]),
    "header repeated": lambda: as_text([*ROWS[:11], ROWS[3], *ROWS[11:]]),
    "columns numbered": lambda: as_text([*ROWS[:4], range(1, 11), *ROWS[4:]]),
    "no row numbers": lambda: as_text([row[1:] for row in ROWS]),
    "away from the corner": lambda: as_xlsx({"A": [[], [], *(["", "", *row] for row in ROWS)]}),
    "a sheet for each department": lambda: as_xlsx({"A": ROWS[:11], "B": [ROWS[3], *ROWS[11:]]}),
    "after a cover sheet": lambda: as_xlsx({"Титул": [["Утверждаю"]], "Пусто": [], "Нагрузка": ROWS}),
}


@pytest.mark.parametrize("way", WAYS)
def test_the_planning_export_is_the_clean_load_however_it_is_saved(way):
    clean, table = read((DATA / "planning-export.clean.csv").read_bytes()), read(WAYS[way]())

    assert load(table) == load(clean)
    assert list(table.problem.element) == list(clean.problem.element)
    assert table.problem.group["ГФ-11"].parts == ("ГФ-11/1", "ГФ-11/2")


def test_the_planning_export_reports_all_that_was_decided():
    table = read(WAYS["as given"]())
    timings = [(each.planned, each.count, each.term_weeks) for each in table.problem.elements]

    assert [each for each in timings if each[0] != 8 * each[1]] == [(14, 2, tuple(range(1, 15)))]
    assert lines_of(table.skipped, "not timetabled") == [11, 19]
    assert lines_of(table.skipped, "total") == [20]
    assert table.merged == (("teacher", "Образцова А. Б.", "Образцова А.Б."),)
    assert (len(table.rounded), table.warnings, table.doubtful, table.encoding) == (0, (), (), "cp1251")
    assert table.problem.size_of(table.problem.element["1"]) == 24 + 22 + 25
    assert table.problem.group["ГФ-11/1"].size == 12


def test_a_hidden_sheet_and_a_summary_are_left_out_and_named():
    summary = [["Teacher", "Hours"], ["A", "32"]]
    table = read(as_xlsx({"Load": ROWS, "Old": ROWS, "Sums": summary}, hidden=["Old"]))

    assert len(table.problem.elements) == 9
    assert [sheet.read for sheet in table.sheets] == [True, False, False]
    assert "Sheet “Old” is hidden, and is not read." in table.messages
    assert "Sheet “Sums” is not read: it lacks the columns Groups, Subject." in table.messages


def test_an_error_in_a_workbook_names_the_sheet_and_row():
    error = refusal(as_xlsx({"Physics": rows_of(CLEAN + "\nA;G1;Optics;lab;two")}))

    assert str(error) == "line 3: Sheet “Physics”: “two” is not a number of 0 or more."


def test_a_name_that_excel_turned_into_a_date_is_refused():

    rows = [*rows_of(CLEAN), ["A", dt.date(2026, 1, 10), "Optics", "lab", 2]]

    assert "date 2026-01-10" in refusal(as_xlsx({"A": rows}, convert=lambda value: value)).cause


@pytest.mark.parametrize("name", ["planning-export.csv", "planning-export.clean.csv", "overloaded.csv"])
def test_merging_all_equal_cells_changes_nothing(name):
    data = (DATA / name).read_bytes()
    rows = ROWS if name == "planning-export.csv" else list(csv.reader(data.decode().splitlines()))
    rows, merges = [list(row) for row in rows], []
    for column in range(len(rows[0])):
        for text, run in groupby(enumerate([row[column] for row in rows]), key=lambda each: each[1]):
            top, *below = (index for index, _ in run)
            merges += [(top, column, below[-1], column)] if text and below else []
            for index in below:
                rows[index][column] = ""

    assert load(read(as_xlsx({"A": rows}, merges))) == load(read(data))
