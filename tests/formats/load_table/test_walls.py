"""Wall grids, written as offices write them."""

import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.formats.earlier import read_earlier
from scheduling.formats.load_table import read_load_table
from scheduling.formats.load_table.choices import CellFix, Choices
from scheduling.formats.load_table.findings import TableError
from scheduling.formats.load_table.report import Place
from scheduling.formats.load_table.wall.contents import office_lessons
from scheduling.formats.reading import read_problem
from tests.formats.load_table.files import WALL, WALL_MERGES, as_html, as_ods, as_text, as_xls, as_xlsx


def read(data, **answers):
    return read_load_table(
        data, Grid.of(), choices=Choices(answers={f"wall-{k}": v for k, v in answers.items()})
    )


def lessons(table):
    return {
        (each.subject, each.kind, *each.teachers, *each.groups, *each.rooms): (
            *table.slots[each.id][0],
            each.length,
            each.term_weeks or each.weeks,
        )
        for each in table.problem.elements
    }


def questions(data, **answers):
    with pytest.raises(TableError) as refusal:
        read(data, **answers)
    return [each.key for each in refusal.value.findings.doubts]


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods, as_html])
def test_merged_cells_are_streams_weekly_lessons_and_long_ones(save):
    data = save({"A": WALL}, WALL_MERGES)

    assert questions(data) == ["wall-halves"]
    assert lessons(read(data, halves="odd")) == {
        ("Ботаника", "lecture", "Орлова А.Б.", "БТ-11", "БТ-12", "214"): (0, 0, 1, ()),
        ("Оптика", "practical", "Ершов В.Г.", "БТ-11", "305"): (0, 1, 1, (0,)),
        ("Латынь", "", "Зуева Д.Е.", "БТ-11", "12а"): (0, 1, 1, (1,)),
        ("Химия", "lab", "Ершов В.Г.", "БТ-11/2", "Б-7"): (1, 0, 2, ()),
        ("История", "", "Зуева Д.Е.", "БТ-12"): (1, 1, 1, (1, 2, 3, 4)),
    }


def test_the_answers_are_saved_as_a_mapping_that_reads_the_next_grid():
    (sheet,) = read(as_xlsx({"A": WALL}, WALL_MERGES), halves="even").sheets
    lower = [(top + 1, left, bottom + 1, right) for top, left, bottom, right in WALL_MERGES]

    table = read_load_table(
        as_xlsx({"B": [["Весна"], *WALL]}, lower), Grid.of(), choices=Choices(sheets={"A": sheet.mapping})
    )

    assert lessons(table)["Латынь", "", "Зуева Д.Е.", "БТ-11", "12а"] == (0, 1, 1, (0,))


def test_a_solve_may_start_from_a_wall_grid():
    load = read_problem("load.csv", "teacher,groups,subject,count\nЗуева Д.Е.,БТ-11,Латынь,1".encode())
    data, choices = as_xlsx({"A": WALL}, WALL_MERGES), Choices(answers={"wall-halves": "odd"})

    earlier = read_earlier("wall.xlsx", data, load, choices=choices)

    assert [each.cell for each in earlier.timetable.meetings if each.element == "1"] == [(1, 0, 1)]


def test_a_text_file_is_asked_what_its_empty_cells_are():
    data = as_text(WALL)

    assert sorted(questions(data)) == ["wall-blanks", "wall-halves"]
    table = read(data, halves="odd", blanks="same")
    assert lessons(table)["Ботаника", "lecture", "Орлова А.Б.", "БТ-11", "214"] == (0, 0, 1, ())
    assert any("no merged cells" in each for each in table.messages)


def test_each_group_may_have_a_column_for_each_field():
    fields = ["Subject", "Kind", "Teacher", "Room"]
    rows = [
        ["", "", "", "", "CS-1", "", "", "", "CS-2"],
        ["Day", "No", "Starts", "Week", *fields, *fields],
        ["Monday", "1", "9-00", "I", *["Logic", "lec", "Ames", "A-1"] * 2],
        [],
        ["", "", "", "II", "2,6 wk Art\n\n4,8 wk Law", "lab", "Bell\n\nCole", "A-2"],
        ["", "2", "10-40", "I"],
        ["", "", "", "II"],
    ]

    assert lessons(read(as_text(rows))) == {
        ("Logic", "lecture", "Ames", "CS-1", "CS-2", "A-1"): (0, 0, 1, (0,)),
        ("Art", "lab", "Bell", "CS-1", "A-2"): (0, 0, 1, (2, 6)),
        ("Law", "lab", "Cole", "CS-1", "A-2"): (0, 0, 1, (4, 8)),
    }


def test_one_groups_week_has_its_days_across():
    rows = [["Group: CS-1"], ["", "Mon", "Tue", "Wed"], ["1", "", "Logic\nAmes\n101"], ["2", "Lunch"]]

    assert questions(as_text(rows)) == ["wall-rest"]
    assert lessons(read(as_text(rows), rest="teacher")) == {
        ("Logic", "", "Ames", "CS-1", "101"): (1, 0, 1, ())
    }


def test_unclear_headings_are_asked_about_and_bad_cells_are_listed_and_fixed():
    rows = [["", "", "Ames", "Bell"], ["Mon", "1", "Logic", "ауд. 5"], ["Tue", "1", "17", "Art"]]
    data, answers = as_text(rows), {"wall-owners": "teacher"}
    assert questions(data) == ["wall-owners"]

    with pytest.raises(TableError) as refusal:
        read(data, owners="teacher")
    bad = refusal.value.findings.bad_cells
    assert [(each.place.line, each.column_name) for each in bad] == [(2, "D (Bell)"), (3, "C (Ames)")]

    fixes = (CellFix(Place("", 2), 3, ""), CellFix(Place("", 3), 2, "Law"))
    table = read_load_table(data, Grid.of(), choices=Choices(answers=answers, fixes=fixes))
    assert set(lessons(table)) == {("Logic", "", "Ames"), ("Law", "", "Ames"), ("Art", "", "Bell")}


def test_a_second_table_needs_headings_of_its_own():
    week = [["Mon", "1", "Logic", ""], ["Tue", "1", "", "Art"]]
    first = [["", "", "G1", "G2"], *week]

    assert len(read(as_text([*first, ["", "", "G3", "G4"], *week])).problem.groups) == 4
    with pytest.raises(TableError, match="The days begin again"):
        read(as_text([*first, ["", "", "G1", "G2"], *week]))


def said(text, answer=None):
    def ask(question, _example):
        assert answer, question
        return answer

    return [
        " | ".join(filter(None, [*(text for _field, text in each.cells), each.term_weeks]))
        for each in office_lessons(text, {}, ask)
    ]


@pytest.mark.parametrize(
    ("text", "answer", "fields"),
    [
        ("Оптика (лек.) доц. Ершов В.Г. ауд. 3-14", None, ["lecture | 3-14 | Оптика | Ершов В.Г."]),
        ("пр. Оптика, 305, В.Г. Ершов", None, ["practical | 305 | Оптика | В.Г. Ершов"]),
        ("Оптика /Проф. Ершов В.Г./ 115 ГК", None, ["115 ГК | Оптика | Ершов В.Г."]),
        ("Оптика, 2.41, Лекція, Ершов В. Г. доцент", None, ["lecture | 2.41 | Оптика | Ершов В. Г."]),
        ("кр. 5 н. Оптика и\nлазеры 1 п/г", None, ["1 | Оптика и лазеры | кр. 5 н."]),
        ("Physics lab, Dr Ames, Room B2, weeks 1-8", None, ["B2 | Physics lab | Dr Ames | weeks 1-8"]),
        ("Optics A. Ames", None, ["Optics | A. Ames"]),
        ("Logic, law and society (odd weeks)", None, ["Logic, law and society | odd weeks"]),
        ("Оптика 1 п/г\nХимия 2 п/г", None, ["1 | Оптика", "2 | Химия"]),
        ("Physics 101", "subject", ["Physics 101"]),
        ("Physics 101", "room", ["101 | Physics"]),
        ("Ames\nOptics", "teacher-first", ["Optics | Ames"]),
        ("Оптика Ершов В.Г. Большая физическая", "room", ["Большая физическая | Оптика | Ершов В.Г."]),
    ],
)
def test_the_parts_of_a_cell_are_told_apart_or_asked_about(text, answer, fields):
    assert said(text, answer) == fields


def test_two_lessons_on_one_line_are_not_read_as_one():
    with pytest.raises(InputError, match="several lessons"):
        said("Оптика (нечет нед) Химия (чет нед)")


def test_a_wall_grid_is_held_to_common_sense():
    cell = "Botany (lecture)\nQuill A.B.\nroom 101"
    rows = [
        ["Day", "Period", "K-11", "K-12", "K-11/12"],
        ["Monday", "1", cell, "", ""],
        ["Tuesday", "1", "", cell, ""],
    ]
    rows.append(["Wednesday", "1", "", "", cell])
    data = "\n".join(",".join(f'"{text}"' for text in row) for row in rows).encode()

    assert [each.key for each in read(data.replace(b"K-11/12", b"K-11-12")).doubts] == ["streams"]
    assert not read(as_xlsx({"A": WALL}, WALL_MERGES), halves="odd").doubts
