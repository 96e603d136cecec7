from dataclasses import replace

import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.regridding import GridChange
from scheduling.core.rules import DEFAULT_RULES
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table import TermFacts
from scheduling.formats.reading import read_problem
from scheduling.services.bridge.calendars import span_of
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.files.imports import import_file
from scheduling.services.jobs import build
from scheduling.services.jobs.dispatch import execute_run
from scheduling.services.load.availability import Mark, availability_of, paint_availability
from scheduling.services.load.lessons import save_element
from scheduling.services.queue.runs import start_build
from scheduling.services.terms.settings import save_settings
from tests.formats.fet.school import among, at, constraint, school
from tests.formats.load_table.files import DATA
from tests.support.terms import small_problem

CTT = b"""Name: Toy
Courses: 1
Rooms: 1
Days: 2
Periods_per_day: 3
Curricula: 1
Constraints: 0

COURSES:
c1 t1 2 2 10

ROOMS:
r1 20

CURRICULA:
q1 1 c1

UNAVAILABILITY_CONSTRAINTS:

END.
"""


def upload(term, *rows):
    return import_file(term, "load.csv", "\n".join(["teacher,groups,subject,kind,count", *rows]).encode())


def test_lessons_keep_their_keys_and_pins_when_rows_move_or_change(term):
    upload(term, "Adler,G1,Maths,lecture,2", "Bose,G1,Art,lab,2", "Costa,G2,Law,lecture,2")
    pins = (Meeting("2", Cell(0, 0, 0)), Meeting("3", Cell(0, 0, 1)))
    store_problem(term, replace(problem_of(term), pins=pins))
    imported = upload(term, "Dahl,G3,Music,lab,2", "Eng,G1,Art,lab,2", "Adler,G1,Maths,lecture,2")
    problem = problem_of(term)
    assert imported[:4] == (1, 1, 1, 1)
    assert {each.subject: each.id for each in problem.elements} == {"Music": "4", "Art": "2", "Maths": "1"}
    assert problem.pins == pins[:1]
    assert set(problem.teacher) == {"Dahl", "Eng", "Adler"}
    assert set(problem.group) == {"G1", "G3"}


def test_a_load_table_leaves_the_grid_rules_rooms_and_details_alone(loaded_term):
    upload(loaded_term, "Adler,G2,Maths,lecture,2")
    problem, before = problem_of(loaded_term), small_problem()
    assert (problem.grid, problem.rules, problem.rooms) == (before.grid, DEFAULT_RULES, before.rooms)
    assert (problem.teachers, problem.groups) == (before.teachers[:1], before.groups[-1:])


def test_an_itc_file_brings_its_grid_and_rules(loaded_term):
    import_file(loaded_term, "toy.ctt", CTT)
    problem = problem_of(loaded_term)
    assert (problem.grid.weeks, problem.grid.days, len(loaded_term.bells)) == (1, 2, 3)
    assert problem.rules
    assert not set(problem.rules) & set(DEFAULT_RULES)


def test_a_corrected_fet_file_leaves_unchanged_lessons_their_pins(term):
    import_file(term, "school.fet", school([at(), at()]))
    pins = (Meeting("1", Cell(0, 0, 0)), Meeting("2", Cell(0, 1, 0)))
    store_problem(term, replace(problem_of(term), pins=pins))
    import_file(term, "school.fet", school([at(), at(students="A2")]))
    assert problem_of(term).pins == pins[:1]


def test_a_bad_file_changes_nothing(loaded_term):
    with pytest.raises(InputError, match=r"load\.csv"):
        upload(loaded_term, "Adler,G1,Maths,lecture,many")
    assert problem_of(loaded_term) == small_problem()


def test_a_corrected_file_keeps_the_terms_spellings_and_all_that_it_has_no_column_for(term):
    upload(term, "Adler A.B.,G1,Maths,lab,4")
    save_element(term.elements.get(), count=2, length=2, weeks=[1], rooms=["101"], tags=["wet"], size=9)
    before = problem_of(term)
    assert upload(term, "adler a. b.,g1,Maths,lab,4")[:4] == (0, 0, 0, 1)
    assert problem_of(term) == before


def test_an_emptied_cell_of_a_column_that_the_file_has_is_emptied(term):
    for tags in ("wet", ""):
        import_file(term, "a.csv", f"teacher,groups,subject,kind,count,tags\nA,G1,Art,lab,2,{tags}".encode())
    assert term.elements.get().tags == []


def test_an_id_column_identifies_a_corrected_lesson_but_not_a_wholly_other_one(loaded_term):
    rows = b"id,teacher,groups,subject,kind,count\n2,Adler,G2,Algebra,lab,1\n3,Dahl,G9,Music,lab,1"
    import_file(loaded_term, "a.csv", rows)
    assert [each.id for each in problem_of(loaded_term).elements] == ["2", "6"]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("toy.ctt", CTT),
        (
            "school.fet",
            school([at(), at()], [constraint("MinDaysBetweenActivities", 95, **among(1, 2), MinDays=1)]),
        ),
        ("export.csv", (DATA / "planning-export.csv").read_bytes()),
    ],
    ids=["itc", "fet", "table"],
)
def test_a_web_run_solves_the_very_problem_that_the_command_line_does(term, monkeypatch, name, data):
    asked = []

    def solve(claim, problem, options):
        asked.append(problem)
        raise InputError("Only the question matters here.")

    monkeypatch.setattr(build, "solve_with_idle_workers", solve)
    import_file(term, name, data)
    execute_run(start_build(term, seconds=1, first=True).pk)

    def without_rule_ids(problem):
        return replace(problem, rules=tuple(replace(rule, id="") for rule in problem.rules))

    from_file = read_problem(name, data, facts=TermFacts(span=span_of(term))).problem
    assert from_file.rules
    assert problem_of(term) == from_file
    assert list(map(without_rule_ids, asked)) == [without_rule_ids(from_file)]


def test_a_new_teacher_joins_the_one_department_of_their_lessons(loaded_term):
    rows = [
        "Dahl,G1,Art,2,Arts",
        "Dahl,G2,Art,2,",
        "Ito,G1,Law,2,Law",
        "Ito,G2,Art,2,Arts",
        "Bose,G1,Law,2,Law",
    ]
    import_file(
        loaded_term, "load.csv", "\n".join(["teacher,groups,subject,count,department", *rows]).encode()
    )
    departments = {each.name: each.department for each in problem_of(loaded_term).teachers}
    assert departments == {"Dahl": "Arts", "Ito": "", "Bose": "Physics"}


def test_a_day_closed_by_hand_stays_closed_whichever_side_lengthens_the_day(term):
    def closed_periods():
        marks = availability_of(term.teachers.first()).marks
        return sorted(cell.period for cell in marks if cell.day == 1)

    import_file(term, "toy.ctt", CTT)
    paint_availability(term.teachers.first(), {Cell(0, 1, each): Mark.CLOSED for each in range(3)}, stamp="")
    longer = CTT.replace(b"Periods_per_day: 3", b"Periods_per_day: 4")
    import_file(term, "toy.ctt", longer)
    assert closed_periods() == [0, 1, 2, 3]

    grid = replace(term.grid, period_names=(*term.grid.period_names, "late"))
    save_settings(term, GridChange.in_place(term.grid, grid))
    before = problem_of(term)
    import_file(term, "toy.ctt", longer)
    assert (closed_periods(), problem_of(term)) == ([0, 1, 2, 3, 4], before)


def test_bell_times_that_are_made_up_are_said_to_be(term):
    assert "gives no bell times" in import_file(term, "toy.ctt", CTT).warnings[0]
    assert not import_file(term, "toy.ctt", CTT).warnings
