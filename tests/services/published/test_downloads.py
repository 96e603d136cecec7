import csv
from dataclasses import replace
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.services.published.downloads import export_timetable
from scheduling.services.published.extracts import UnknownNameError
from scheduling.services.versions.drafts import rename_timetable
from tests.support.published import published_in
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_with


def workbook(timetable, **asked):
    return load_workbook(BytesIO(export_timetable(timetable, asked, "xlsx").data))


def rows(timetable, **asked):
    return list(csv.DictReader(StringIO(export_timetable(timetable, asked, "csv").data.decode("utf-8-sig"))))


def places(sheet):
    """The cells that each text covers."""
    merged = {each.start_cell.coordinate: each.coord for each in sheet.merged_cells.ranges}
    cells = (cell for row in sheet.iter_rows() for cell in row if cell.value)
    return {cell.value: merged.get(cell.coordinate, cell.coordinate) for cell in cells}


def test_a_wall_sheet_merges_streams_and_weeks_and_splits_subgroups(db):
    problem = small_problem()
    groups = tuple(replace(each, department="Mathematics") for each in problem.groups)
    sheet = workbook(published_in(term_with(replace(problem, groups=groups))))["Mathematics"]
    found = places(sheet)
    assert (found["G1"], found["G2"], found["Monday"]) == ("D2:E2", "F2", "A3:A8")
    assert found["Calculus (lecture)\nAdler · Hall"] == "D3:F4"
    assert found["Calculus (practical)\nAdler · 101"] == "D5:E5"
    assert found["Physics (lab)\nBose · G1/a · 101"] == "D9:D12"
    assert found["Chemistry (lab)\nCosta · G1/b · 102"] == "E9:E12"
    assert sheet["D3"].fill.fgColor != sheet["D9"].fill.fgColor
    assert sheet.freeze_panes == "D3"


def test_each_department_has_a_worksheet(published):
    assert workbook(published).sheetnames == ["Timetable", "Mathematics"]
    assert workbook(published, department="Mathematics").sheetnames == ["Mathematics"]


def test_a_teachers_sheet_has_days_across(published):
    found = places(workbook(published, teacher="Bose").active)
    assert (found["Tuesday"], found["Physics (lab)\nG1/a · 101"]) == ("D2", "D3:D6")


def test_a_drafts_sheet_says_that_it_is_one(draft):
    assert workbook(draft, group="G1").active["A1"].value == "G1 · Autumn · Version 1 · Draft"


def test_a_new_name_reaches_a_remembered_workbook(published):
    workbook(published, group="G1")
    rename_timetable(published, "Final")
    assert workbook(published, group="G1").active["A1"].value == "G1 · Autumn · Final"


def test_csv_has_a_row_for_each_meeting_counted_from_one(published):
    assert len(rows(published)) == len(SMALL_MEETINGS)
    assert [",".join(row.values()) for row in rows(published, teacher="Costa")] == [
        "4,1,2,1,102,Chemistry,lab,Costa,G1/b,2,Tuesday,08:30,11:45",
        "4,2,2,1,102,Chemistry,lab,Costa,G1/b,2,Tuesday,08:30,11:45",
    ]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)"])
def test_names_that_look_like_formulas_stay_text(db, name):
    element = Element("1", (name,), (name,), name)
    problem = Problem(Grid.of(1, 2, 2), (element,), (Teacher(name),), (Group(name, 1, name),), (Room(name),))
    timetable = draft_of(term_with(problem, name), [Meeting("1", Cell(0, 0, 0), name)])
    cells = [cell for row in workbook(timetable).active.iter_rows() for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert name in [cell.value for cell in cells]
    (row,) = rows(timetable)
    assert {row[column] for column in ("subject", "teachers", "groups", "room")} == {f"'{name}"}


def test_a_file_name_has_no_path_and_no_quotes(db):
    timetable = draft_of(term_with(small_problem(), '../"Осень"\n2026'))
    assert export_timetable(timetable, {"group": "G1/a"}, "csv").name == "G1 a .. Осень 2026.csv"


@pytest.mark.parametrize("part", ["group", "department"])
def test_an_unknown_name_is_refused(published, part):
    with pytest.raises(UnknownNameError, match="Nobody"):
        export_timetable(published, {part: "Nobody"}, "xlsx")
