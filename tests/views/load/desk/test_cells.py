"""A cell means the same typed, pasted, imported and sent to the API."""

import csv
import io
from dataclasses import replace

import pytest

from scheduling.core.errors import InputError
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.forms.load.desk.tables import TABLES
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.files.imports import import_file
from scheduling.services.load.teachers import save_teacher
from tests.formats.fet.school import at, school
from tests.support.terms import small_problem, term_with
from tests.views.load.desk.conftest import Desk

COLUMNS = ("subject", "kind", "teachers", "groups", "count", "weeks", "rooms", "tags")
ROWS = [
    ("calculus", "Lab", "adler; Bose", "g1; G2", "2,0", "odd", "101; 102", "wet; long"),
    ("Optics (lecture)", "", "O'Brien, Pat", "G2 (1)", "1", "-", "-", "Wet"),
    ("Химия, п/г 2", "Лаб.", "Smith, J., TBA", "G2", "1", "1-2", "", ""),
]


def as_csv(*rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def paste(table, columns, *rows):
    return table.post(
        "edit", edits=[{"cells": dict(zip(columns, row, strict=True)), "rows": []} for row in rows]
    )


def test_pasted_and_imported_rows_are_the_same_lessons(desk, loaded_term):
    imported = term_with(small_problem())
    for term in (loaded_term, imported):
        save_teacher(term.teachers.model(term=term), name="O'Brien, Pat")
    paste(desk(), COLUMNS, *ROWS)
    import_file(imported, "load.csv", as_csv(COLUMNS, *ROWS))
    right = [
        Element(
            "",
            ("Adler", "Bose"),
            ("G1", "G2"),
            "Calculus",
            "lab",
            ("wet", "long"),
            2,
            1,
            (0,),
            ("101", "102"),
        ),
        Element("", ("O'Brien, Pat",), ("G2/1",), "Optics", "lecture", ("wet",)),
        Element("", ("Smith, J.",), ("G2/2",), "Химия", "lab", weeks=(0, 1)),
    ]
    for term in (loaded_term, imported):
        assert [replace(each, id="") for each in problem_of(term).elements[-3:]] == right


def test_a_pasted_column_of_surnames_first_is_no_column_of_pairs(desk, loaded_term):
    names = ["O'Brien, Pat", "Lee, Ann", "Roy, Dev"]
    paste(desk(), ["teachers"], *zip([*names, "Adler, Bose"]))
    teams = [each.teachers for each in problem_of(loaded_term).elements[5:]]
    assert teams == [*zip(names), ("Adler", "Bose")]


def test_what_a_cell_shows_reads_back_as_it_is_stored(registrar):
    teachers, groups = ("Staff", 'A "B"; C', "Dr"), ("GF-11", "12", "G1 and G2")
    lesson = Element("1", teachers, groups, "-", "own", ("#N/A", "a, b"))
    people = tuple(map(Teacher, teachers)), tuple(map(Group, groups))
    term = term_with(Problem(small_problem().grid, (lesson,), *people))
    table = Desk(registrar, term, "lessons")
    page = table.client.get(table.url).context
    cells = zip(page["headings"], page["rows"][0].cells, strict=True)
    paste(table, TABLES["lessons"].column, [cell.text for heading, cell in cells if heading.column])
    assert problem_of(term).elements[1:] == (replace(lesson, id="2"),)


def test_the_api_spells_as_the_table_does(registrar_api, loaded_term):
    sent = {"subject": "calculus", "kind": "Lab", "teachers": ["adler"], "groups": ["g1/A"]}
    answer = registrar_api.post(f"/api/v1/terms/{loaded_term.pk}/elements/", sent, format="json").json()
    assert [answer[name] for name in sent] == ["Calculus", "lab", ["Adler"], ["G1/a"]]


@pytest.mark.parametrize(
    ("row", "start", "answer"),
    [
        (
            ["Преподаватель", "Группы", "Подгруппа", "№", "Signature"],
            "subject",
            ["teachers", "groups", "subgroup", "", ""],
        ),
        (["Teacher"], "teachers", ["teachers"]),
        (["Course", "lab", "Teacher 1", "Group 2"], "subject", None),
        (
            ["Subject", "Teachers", "Groups", "Hours"],
            "subject",
            ["subject", "teachers", "groups", "planned_hours"],
        ),
        (["Subject", "Groups", "Lessons per week"], "subject", ["subject", "groups", "per_week"]),
        (["Subject", "Groups", "Hours per week"], "subject", "Put a column “Count” in its place"),
        (["Subject", "Даты", "Note"], "subject", ["subject", "term_weeks", "note"]),
        (["Subject", "Groups", "Weeks in term"], "subject", "Paste the rows without it."),
        (["Subject", "Groups", "Semester"], "subject", "Paste the rows without it."),
    ],
)
def test_a_header_is_told_from_a_lesson(desk, row, start, answer):
    said = desk().post("header", row=row, start=start, adds="yes").json()
    assert answer in said["error"] if isinstance(answer, str) else said.get("columns") == answer


@pytest.mark.parametrize(("field", "value", "cause"), [("count", 3000, "2048"), ("length", 5, "period 4")])
def test_an_impossible_lesson_is_refused_by_every_route(
    desk, registrar_api, loaded_term, field, value, cause
):
    assert cause in desk().edit(desk().row("1"), **{field: str(value)}).json()["error"]
    assert cause in desk().edit(subject="Art", **{field: str(value)}).json()["error"]
    answer = registrar_api.post(f"/api/v1/terms/{loaded_term.pk}/elements/", {field: value}, format="json")
    assert (answer.status_code, cause in answer.text) == (400, True)
    cells = {"teacher": "A", "groups": "G", "subject": "S", "count": 1} | {field: value}
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        import_file(loaded_term, "load.csv", as_csv(cells, cells.values()))
    assert problem_of(loaded_term) == small_problem()


def test_a_fet_activity_longer_than_its_day_is_refused(term):
    with pytest.raises(InputError, match=r"Maths .*length of 9"):
        import_file(term, "school.fet", school([at(Duration=9)]))


def test_a_stored_impossible_lesson_opens_and_is_corrected_cell_by_cell(desk, registrar_api, loaded_term):
    lesson = Element("1", ("Adler",), ("G1",), "Art", count=3000, length=9)
    store_problem(loaded_term, replace(small_problem(), elements=(lesson,)))
    assert desk().shown() == ["1"]
    route = f"/api/v1/terms/{loaded_term.pk}/elements/{loaded_term.elements.get().pk}/"
    assert registrar_api.patch(route, {"length": 2}, format="json").status_code == 200
    desk().edit(desk().row("1", count="3000"), count="3")
    assert problem_of(loaded_term).elements == (replace(lesson, count=3, length=2),)


def test_pasted_lessons_per_week_become_a_count_in_the_cycle(desk, loaded_term):
    desk().edit(subject="Art", per_week="1,5")
    desk().edit(subject="Law", per_week="1", weeks="2")

    assert "whole meetings" in desk().edit(subject="Latin", per_week="0.7").json()["error"]
    added = problem_of(loaded_term).elements[len(small_problem().elements) :]
    assert [(each.subject, each.count) for each in added] == [("Art", 3), ("Law", 1)]
