"""G1/a is a part of G1, however and in whichever order the two come to be so named."""

from dataclasses import replace
from itertools import permutations

import pytest

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element
from scheduling.core.load import Group as CoreGroup
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table import write_csv
from scheduling.formats.reading import read_problem
from scheduling.models import Group, LessonElement
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.files.imports import import_file
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.desk.editing import Edit, apply_edits
from scheduling.services.load.desk.kinds import GROUPS, LESSONS
from scheduling.services.load.desk.splitting import split_groups
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from tests.formats.fet.school import at, school
from tests.services.load.desk.test_tidying import merge
from tests.support.terms import draft_of, term_with

SLASHED_FET = school([at(students="Z"), at(students="Z/1")]).replace(b"<Name>B<", b"<Name>Z/1<")


def parts(term):
    return {each.name: each.parts for each in problem_of(term).groups if each.parts}


def type_lesson(term, name):
    apply_edits(term, LESSONS, [Edit({"groups": [name]})])


def add_group(term, name):
    return save_group(Group(term=term), name=name)


def add_as_part(term, name):
    save_group(Group(term=term), name=f"Year {term.groups.count()}", parts=[name])


def rename_to(term, name):
    save_group(add_group(term, "New"), name=name)


def import_lesson(term, name):
    import_file(term, "load.csv", f"teacher,groups,subject,count\nA,{name},Art,1".encode())


@pytest.mark.parametrize("names", [("G1/en", "G1"), ("G1", "G1/en")])
@pytest.mark.parametrize("enter", [type_lesson, add_group, add_as_part, rename_to, import_lesson])
def test_the_two_are_linked_by_every_route_and_in_either_order(db, enter, names):
    entered_first, entered_second = term_with(), term_with()
    enter(entered_first, names[0])
    type_lesson(entered_first, names[1])
    add_group(entered_second, names[0])
    enter(entered_second, names[1])
    assert parts(entered_first)["G1"] == parts(entered_second)["G1"] == ("G1/en",)


def test_students_booked_twice_are_a_clash(term, registrar_api):
    for name in ("G1/a", "G1"):
        registrar_api.post(f"/api/v1/terms/{term.pk}/elements/", {"groups": [name]}, format="json")
    draft = draft_of(term, [Meeting(key, Cell(0, 0, 0)) for key in "12"])
    assert (draft.complete, draft.has_clash) == (False, True)


@pytest.mark.parametrize("names", list(permutations(["G1", "G1/a", "G1/a/x"])))
def test_deeper_names_nest_whether_typed_pasted_or_imported(db, names):
    typed, pasted, imported = term_with(), term_with(), term_with()
    for name in names:
        type_lesson(typed, name)
    apply_edits(pasted, LESSONS, [Edit({"groups": [name]}) for name in names])
    import_lesson(imported, '"{}"'.format(", ".join(names)))
    assert parts(typed) == parts(pasted) == parts(imported) == {"G1": ("G1/a",), "G1/a": ("G1/a/x",)}


def test_a_whole_is_known_in_another_spelling_and_its_subgroups_follow_it_at_any_depth(term):
    for name in ("g 1/a", "g 1/a/x", "g 1/a/x/i", "G1"):
        type_lesson(term, name)
    save_group(term.groups.get(name="G1"), name="G5")
    assert parts(term) == {"G5": ("G5/a",), "G5/a": ("G5/a/x",), "G5/a/x": ("G5/a/x/i",)}


def test_a_subgroup_that_is_renamed_into_another_group_moves_there(loaded_term):
    save_group(loaded_term.groups.get(name="G1/b"), name="G2/b")
    assert parts(loaded_term) == {"G1": ("G1/a",), "G2": ("G2/b",)}


def test_the_subgroups_of_a_merged_group_take_the_name_that_stays(loaded_term):
    save_group(Group(term=loaded_term), name="G-1", parts=["G-1/c"])
    merge(loaded_term, GROUPS, "G1", "G-1")
    type_lesson(loaded_term, "G1/c")
    assert parts(loaded_term) == {"G1": ("G1/a", "G1/b", "G1/c")}


def test_a_deeper_subgroup_stays_in_its_group_through_a_split_and_a_deletion(term):
    whole = add_group(term, "G1")
    type_lesson(term, "G1/a/x")
    split_groups(term, [whole.pk], ["a", "b"])
    assert parts(term) == {"G1": ("G1/a", "G1/b"), "G1/a": ("G1/a/x",)}
    delete_row(term.groups.get(name="G1/a"))
    assert parts(term) == {"G1": ("G1/b", "G1/a/x")}


@pytest.mark.parametrize(("first", "second"), [("G1/a", "G1"), ("G1", "G1/a")])
def test_a_group_that_an_undo_brings_back_is_linked_to_one_entered_since(term, first, second):
    delete_row(add_group(term, first))
    deletion = term.changes.first()
    type_lesson(term, second)
    undo_change(deletion)
    assert parts(term) == {"G1": ("G1/a",)}


def test_a_slash_in_a_fet_file_makes_no_subgroup_then_or_later(term, registrar_client):
    import_file(term, "school.fet", SLASHED_FET)
    undo_change(undo_change(term.changes.first()))
    save_element(LessonElement(term=term), groups=["Z/1", "Z", "New"])
    save_group(term.groups.get(name="Z/1"), name="Z/one")
    import_file(term, "load.csv", write_csv(problem_of(term)))
    assert "Z" not in parts(term)
    assert "Y, not a part of Z" in registrar_client.get(f"/terms/{term.pk}/groups/").text


def test_what_the_office_takes_apart_stays_apart(loaded_term):
    save_group(loaded_term.groups.get(name="G1"), parts=["G1/a"])
    type_lesson(loaded_term, "G3")
    assert parts(loaded_term) == {"G1": ("G1/a",)}


def test_a_table_says_in_quotation_marks_that_a_slash_makes_no_subgroup():
    lessons = (Element("1", groups=("Art",), subject="S"), Element("2", groups=("Art/Design",), subject="S"))
    apart = Problem(Grid.of(), lessons, groups=(CoreGroup("Art"), CoreGroup("Art/Design")))
    assert replace(read_problem("load.csv", write_csv(apart)).problem, rules=()) == apart


def test_a_number_in_brackets_is_a_subgroup_too(term):
    for name in ("G1 (1)", "G1", "G1 (2)"):
        type_lesson(term, name)
    assert parts(term) == {"G1": ("G1 (1)", "G1/2")}


def test_a_corrected_file_adds_its_subgroup_to_those_typed_since(term):
    import_lesson(term, "G1")
    type_lesson(term, "G1/de")
    import_lesson(term, '"G1, G1/en"')
    assert set(parts(term)["G1"]) == {"G1/de", "G1/en"}
