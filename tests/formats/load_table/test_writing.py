import csv
import io
from dataclasses import replace

import openpyxl
import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.core.grid import Grid
from scheduling.core.labels import USUAL_KINDS
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.formats.load_table import write_csv, write_xlsx
from tests.formats.load_table.files import DATA, lines_of, read, refusal, unzipped
from tests.support.terms import small_problem

AWKWARD = [
    "X (lab)", "A and B", "(a", "b)",
    "=1+1", "+a", "-", "@b", "'=c", "'", '"', '"a"', "a", "A", "а", "a, b", "a;b", " a ", "a\nb", "a\r\nb",
    "007", "7", "7.0", "1E+05", "Вакансия", "Total", "Итого", "teacher", "Лек", "exam", "X, п/г 1", "G",
    "G/1", "G/2", "G (1)", "G-1", "2", "J.", "Smith, John", "то же", "#N/A", "_x0041_", "{=A1}", "<r>a</r>",
    "\\", "all", "Teacher: A", "Group 1", "dr", "a / b", "G/", "/1",
]  # fmt: skip
NAMES = st.sampled_from(AWKWARD) | st.text(
    st.characters(codec="utf-8", min_codepoint=1), min_size=1, max_size=6
)
OPTIONAL = st.just("") | NAMES


@st.composite
def problems(draw):
    teachers, groups, rooms, ids = (
        draw(st.lists(NAMES, min_size=1, max_size=5, unique=True)) for _ in range(4)
    )

    def some(names):
        return tuple(draw(st.lists(st.sampled_from(names), max_size=3, unique=True))) if names else ()

    elements = [
        Element(
            key, some(teachers), some(groups), draw(OPTIONAL), draw(OPTIONAL), some(rooms),
            count=draw(st.integers(1, 4)), length=draw(st.integers(1, 3)), weeks=tuple(sorted(some([0, 1]))),
            rooms=some(rooms), room_kind=draw(OPTIONAL), size=draw(st.none() | st.integers(0, 2)),
            department=draw(OPTIONAL), series=draw(OPTIONAL),
        )
        for key in ids
    ]  # fmt: skip
    active = draw(st.integers(0, len(elements)))
    return Problem(
        Grid.of(),
        elements=tuple(elements[:active]),
        inactive_elements=tuple(elements[active:]),
        teachers=tuple(map(Teacher, teachers)),
        groups=tuple(
            Group(name, draw(st.integers(0, 2)), draw(OPTIONAL), some(groups[at + 1 :]))
            for at, name in enumerate(groups)
        ),
        rooms=tuple(map(Room, rooms)),
    )


def load_of(problem):
    sized = [
        [replace(element, size=problem.size_of(element)) for element in elements]
        for elements in (problem.elements, problem.inactive_elements)
    ]
    return sized, problem.group


@settings(max_examples=50, deadline=None, derandomize=True, database=None)
@given(problems())
def test_any_load_comes_back_from_csv_and_no_cell_is_a_formula(problem):
    data = write_csv(problem)
    cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")) for cell in row]

    assert load_of(read(data).problem) == load_of(problem)
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


@settings(max_examples=5, deadline=None, derandomize=True, database=None)
@given(problems())
def test_any_load_comes_back_from_xlsx(problem):
    assert load_of(read(write_xlsx(problem)).problem) == load_of(problem)


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_each_awkward_name_comes_back_in_every_column(write):
    problem = Problem(
        Grid.of(),
        elements=tuple(Element(n, (n,), (n,), n, n, (n,), rooms=(n,), department=n) for n in AWKWARD),
        teachers=tuple(map(Teacher, AWKWARD)),
        groups=tuple(map(Group, AWKWARD)),
        rooms=tuple(map(Room, AWKWARD)),
    )

    assert load_of(read(write(problem)).problem) == load_of(problem)


def test_a_team_with_a_semicolon_in_one_name_comes_back():
    team = ("a", "b;c", "d")
    problem = Problem(Grid.of(), (Element("1", team),), tuple(map(Teacher, team)))

    assert read(write_csv(problem)).problem.elements == problem.elements


def test_an_ordinary_load_is_written_as_a_plain_clean_table():
    problem = read((DATA / "planning-export.csv").read_bytes()).problem
    lines = write_csv(problem).decode("utf-8-sig").splitlines()

    assert len(lines) == 10
    assert (
        lines[0] == "id,teacher,groups,subgroup,subject,kind,count,length,weeks,rooms,department,size,"
        "term weeks,planned meetings,weeks in cycle"
    )
    assert lines[6] == "10,Пробная Д.Е.,ГФ-11,1,Химия,lab,2,1,,,Химии,12,,16,2"


def test_the_template_has_the_columns_and_no_rows():
    (sheet,) = refusal(write_xlsx()).sheets

    assert all(column.meaning and not column.examples for column in sheet.columns)
    assert b"fortnightly" in unzipped(write_xlsx())["xl/worksheets/sheet1.xml"]
    assert len(read(write_csv() + b",A,G1,,X,lab,2").problem.elements) == 1


def test_a_workbook_is_headed_in_its_readers_language_and_comes_back_the_same():
    problem = small_problem()
    first = replace(problem.elements[0], room_kind="hall", tags=("early",), series="A", rooms=("101",))
    kinds = [*USUAL_KINDS, "лекция"]
    vacancies = [Element(f"v{n}", (), ("G2",), "Art", kind, weeks=(0,)) for n, kind in enumerate(kinds)]
    problem = replace(problem, elements=(first, *vacancies), inactive_elements=problem.elements[1:])
    with translation.override("ru"):
        book, text = write_xlsx(problem), write_csv(problem)
    headings, row, *_ = openpyxl.load_workbook(io.BytesIO(book)).active.values

    assert [heading for heading in headings if heading.isascii()] == []
    assert (len(headings), row[headings.index("вид")]) == (18, "лекция")
    assert load_of(read(book).problem) == load_of(problem)
    assert text == write_csv(problem)


def timing(table):
    return [(each.count, each.weeks) for each in table.problem.elements]


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_lessons_are_held_as_often_in_a_term_with_another_cycle(write):
    weekly = Problem(Grid.of(1), (Element("1", (), ("G",), "Art"),), groups=(Group("G"),))
    lessons = (Element("2", (), ("G",), "Law"), Element("3", (), ("G",), "Latin", weeks=(1,)))
    fortnightly = replace(weekly, grid=Grid.of(2), elements=lessons)

    assert timing(read(write(weekly), grid=Grid.of(2))) == [(2, ())]
    longer = read(write(fortnightly), grid=Grid.of(4))
    assert (timing(longer), longer.rounded) == ([(2, ()), (2, (1, 3))], ())
    assert "2 in the table, 4 here" in longer.messages[1]
    assert timing(read(write(longer.problem), grid=Grid.of(2))) == [(1, ()), (1, (1,))]
    shorter = read(write(fortnightly), grid=Grid.of(1))
    assert (timing(shorter), shorter.rows_rounded) == ([(1, ()), (1, ())], 2)
    assert lines_of(shorter.warnings, "This cycle cannot repeat") == [3]


def test_a_row_that_is_added_to_an_export_has_its_cycle():
    table = read("teacher,groups,subject,count,weeks in cycle\nA,G,Art,1,1\nA,G,Law,2,", grid=Grid.of(2))

    assert timing(table) == [(2, ()), (4, ())]
    assert "from 1 to 4" in str(refusal("teacher,groups,subject,count,weeks in cycle\nA,G,Art,1,17"))
