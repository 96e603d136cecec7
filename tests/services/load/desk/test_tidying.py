from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from scheduling.core.grid import Cell
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Meeting
from scheduling.models import Group, LessonElement, Room, Teacher
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.files.imports import import_file
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import InUseError, delete_many, delete_row
from scheduling.services.load.desk.duplicates import likely_duplicates, merge_rows
from scheduling.services.load.desk.editing import Seen
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, ROOMS, TEACHERS
from scheduling.services.load.desk.splitting import split_groups
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import change_elements, save_element
from scheduling.services.load.rooms import save_room
from scheduling.services.load.teachers import save_teacher
from tests.support.terms import small_problem, term_with


@pytest.fixture
def pinned_term(db):
    pins = (Meeting("1", Cell(0, 0, 0), "Hall"), Meeting("1", Cell(1, 0, 0), "Hall"))
    return term_with(replace(small_problem(), pins=pins))


def seen(term, kind, *names):
    rows = [kind.rows(term).get(**{"key" if kind is LESSONS else "name": name}) for name in names]
    return [Seen(row.pk, row.version) for row in rows]


def merge(term, kind, *names):
    """Keeps the first, and checks on the way that the merge can be undone and redone."""
    before, rows = problem_of(term), seen(term, kind, *names)
    undoing = undo_change(merge_rows(term, kind, rows, rows[0].pk))
    assert problem_of(term) == before
    undo_change(undoing)
    return problem_of(term)


def test_a_merged_teacher_passes_on_lessons_rules_and_details(loaded_term):
    save_teacher(Teacher(term=loaded_term), name="Addler", limit=9, department="Arts", subjects=["Logic"])
    save_element(loaded_term.elements.get(key="5"), teachers=["Addler", "Bose", "Adler"])
    add_rule(
        loaded_term,
        Closed(scope=Scope(Target.TEACHERS, teachers=("Addler",)), cells=frozenset({Cell(0, 0, 0)})),
    )
    assert [set(pair) for pair in likely_duplicates(loaded_term, TEACHERS)] == [{"Adler", "Addler"}]
    problem = merge(loaded_term, TEACHERS, "Adler", "Addler")
    assert problem.element["5"].teachers == ("Adler", "Bose")
    assert problem.rules[-1].scope.teachers == ("Adler",)
    assert list(vars(problem.teacher["Adler"]).values()) == ["Adler", "Mathematics", 9, ("Logic",), ""]


def test_merged_groups_merge_their_subgroups(loaded_term):
    save_group(Group(term=loaded_term), name="G-1", parts=["G-1/a", "G-1/c"])
    save_group(Group(term=loaded_term), name="Year", parts=["G-1", "G2"])
    save_element(LessonElement(term=loaded_term), groups=["G-1/a"])
    problem = merge(loaded_term, GROUPS, "G1", "G-1")
    assert problem.element["6"].groups == ("G1/a",)
    assert problem.group["G1"].parts == ("G1/a", "G1/b", "G1/c")
    assert problem.group["Year"].parts == ("G1", "G2")


def test_a_part_can_be_merged_into_its_whole(loaded_term):
    assert merge(loaded_term, GROUPS, "G1", "G1/a", "G1/b").smallest_parts["G1"] == ("G1",)


def test_pins_and_virtual_rooms_follow_a_merged_or_renamed_room(pinned_term):
    save_room(Room(term=pinned_term), name="Suite", sets=[["Hall", "101"], ["102"]])
    merge(pinned_term, ROOMS, "101", "Hall")
    save_room(pinned_term.rooms.get(name="101"), name="Aula")
    problem = problem_of(pinned_term)
    assert ({pin.room for pin in problem.pins}, problem.room["Suite"].sets) == (
        {"Aula"},
        (("Aula",), ("102",)),
    )


def test_a_virtual_room_takes_only_real_rooms(loaded_term):
    with pytest.raises(ValidationError, match="“Attic” is not one"):
        save_room(Room(term=loaded_term), name="Suite", sets=[["Attic"]])


def test_a_room_with_pins_is_not_deleted(pinned_term):
    with pytest.raises(InUseError, match="pinned"):
        delete_many(pinned_term, ROOMS, seen(pinned_term, ROOMS, "Hall"), agreed=True)
    with pytest.raises(ValidationError, match="Calculus lecture"):
        delete_row(pinned_term.rooms.get(name="Hall"))


def test_deleting_lessons_asks_before_it_takes_pins_and_rules(pinned_term):
    add_rule(pinned_term, Closed(scope=Scope(elements=("1", "2", "3")), cells=frozenset({Cell(0, 1, 0)})))
    before, rows = problem_of(pinned_term), seen(pinned_term, LESSONS, "1", "2")
    with pytest.raises(InUseError, match=r"taken out of 1 rule\. This also deletes 2 pins"):
        delete_many(pinned_term, LESSONS, rows)
    change = delete_many(pinned_term, LESSONS, rows, agreed=True)
    assert problem_of(pinned_term).rules[-1].scope.elements == ("3",)
    undo_change(change)
    assert problem_of(pinned_term) == before


def test_a_deleted_part_comes_back_into_its_whole(loaded_term):
    save_group(loaded_term.groups.get(name="G2"), parts=["G2/x", "G2/y"])
    undo_change(delete_many(loaded_term, GROUPS, seen(loaded_term, GROUPS, "G2/x"), agreed=True))
    assert problem_of(loaded_term).group["G2"].parts == ("G2/x", "G2/y")


def test_fewer_meetings_keep_fewer_pins(pinned_term):
    change_elements(pinned_term, list(pinned_term.elements.values_list("pk", flat=True)), count=1)
    assert [pin.cell for pin in problem_of(pinned_term).pins] == [Cell(0, 0, 0)]


def test_a_second_split_crosses_the_first(loaded_term):
    split_groups(loaded_term, [row.pk for row in seen(loaded_term, GROUPS, "G1", "G2")], ["en", "de"])
    problem = problem_of(loaded_term)
    students = {name: set(parts) for name, parts in problem.smallest_parts.items()}
    assert students["G1/en"] & students["G1/a"] == {"G1/a+en"}
    assert students["G1/en"].isdisjoint(students["G1/de"])
    assert students["G2"] == {"G2/en", "G2/de"}
    assert (problem.group["G1/en"].size, problem.group["G1/a+en"].size) == (10, 5)


def test_a_split_outlasts_the_next_import(loaded_term):
    split_groups(loaded_term, [row.pk for row in seen(loaded_term, GROUPS, "G1", "G2")], ["en", "de"])
    before = problem_of(loaded_term).smallest_parts
    load = b"teacher,groups,subgroup,subject,count\nBose,G1,a,Art,1\nBose,G1,b,Art,1\nBose,G2,,Art,1\n"
    import_file(loaded_term, "load.csv", load)
    assert problem_of(loaded_term).smallest_parts == before


def test_subgroups_follow_a_renamed_group(loaded_term):
    save_group(loaded_term.groups.get(name="G1"), name="G5")
    assert problem_of(loaded_term).element["3"].groups == ("G5/a",)
