import pytest
from django.core.exceptions import ValidationError

from accounts.models import Department
from scheduling.core.grid import Cell
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.models import LessonElement, Teacher
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.load.analysis import analysis_of
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from scheduling.services.load.teachers import save_teacher
from scheduling.services.transactions.lock import StaleEditError


def close(term, scope):
    add_rule(term, Closed(scope=scope, cells=frozenset({Cell(0, 0, 0)})))


def test_a_rule_follows_a_renamed_teacher(loaded_term):
    close(loaded_term, Scope(Target.TEACHERS, teachers=("Adler", "Bose")))
    save_teacher(loaded_term.teachers.get(name="Adler"), name="Adler-Smith")
    assert problem_of(loaded_term).rules[-1].scope.teachers == ("Adler-Smith", "Bose")


def test_deleting_what_a_rule_names_never_widens_it(loaded_term):
    idle = save_teacher(Teacher(term=loaded_term), name="Idle")
    close(loaded_term, Scope(Target.TEACHERS, teachers=("Idle",)))
    close(loaded_term, Scope(elements=("5",)))
    delete_row(idle)
    delete_row(loaded_term.elements.get(key="5"))
    added = save_element(LessonElement(term=loaded_term), teachers=["Idle"], groups=["G2"])
    problem = problem_of(loaded_term)
    assert added.key == "6"
    assert [rule.scope.lessons(problem) for rule in problem.rules[-2:]] == [[], []]


def test_a_teacher_in_use_is_not_deleted(loaded_term):
    with pytest.raises(ValidationError, match=r"Adler: used by 2 lessons\. Calculus lecture"):
        delete_row(loaded_term.teachers.get(name="Adler"))


def test_the_second_of_two_editors_is_refused(loaded_term):
    mine, theirs = loaded_term.elements.get(key="1"), loaded_term.elements.get(key="1")
    save_element(theirs, version=1, count=4)
    with pytest.raises(StaleEditError):
        save_element(mine, version=1, count=6)
    assert problem_of(loaded_term).element["1"].count == 4


def test_a_name_is_taken_once(loaded_term):
    with pytest.raises(ValidationError, match="is taken"):
        save_teacher(loaded_term.teachers.get(name="Adler"), name="Bose")


def test_a_group_cannot_come_to_contain_itself(loaded_term):
    with pytest.raises(ValidationError, match="contains itself"):
        save_group(loaded_term.groups.get(name="G1/a"), parts=["G1"])
    assert problem_of(loaded_term).group["G1/a"].parts == ()


def test_a_lesson_for_a_new_subgroup_makes_it_a_part(loaded_term):
    save_element(LessonElement(term=loaded_term), groups=["G2/x"])
    assert problem_of(loaded_term).group["G2"].parts == ("G2/x",)


def test_the_analysis_follows_an_edit(loaded_term):
    assert analysis_of(loaded_term).compact
    save_element(loaded_term.elements.get(key="5"), count=5)
    loaded_term.refresh_from_db()
    assert analysis_of(loaded_term).overloaded == {"Bose": 2}


def test_a_load_follows_a_renamed_department(loaded_term):
    close(loaded_term, Scope(Target.TEACHERS, department="Physics"))
    department = Department.objects.get(name="Physics")
    department.name = "Sciences"
    department.save()
    problem = problem_of(loaded_term)
    assert [person.name for person in problem.rules[-1].scope.people(problem)] == ["Bose", "Costa"]
    assert problem.teacher["Bose"].department == "Sciences"


def test_a_row_remembers_its_former_names(loaded_term):
    teacher = loaded_term.teachers.get(name="Adler")
    for name in ("Adler-Roth", "Roth", "Adler"):
        save_teacher(teacher, name=name)
    assert loaded_term.teachers.get(name="Adler").former_names == ["Adler-Roth", "Roth"]
