"""Whatever names a subject, or another word, follows when it is renamed."""

from dataclasses import replace
from random import Random

import pytest

from scheduling.core.grid import Cell
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.when import Closed
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.teachers import save_teacher
from scheduling.services.terms.copies import copy_term
from tests.support.rules import one_of_each_kind
from tests.support.terms import term_with
from tests.views.load.desk.conftest import Desk


def close(term, *target, **filters):
    return add_rule(term, Closed(scope=Scope(*target, **filters), cells=frozenset({Cell(0, 0, 0)})))


@pytest.fixture
def term(loaded_term):
    close(loaded_term, subject="Calculus")
    save_teacher(loaded_term.teachers.get(name="Costa"), subjects=["Calculus", "Chemistry"])
    return loaded_term


def covered(term):
    problem = problem_of(term)
    return [each.id for each in problem.rules[-1].scope.lessons(problem)]


def names(term):
    return [each.name for each in term.subjects.all()]


@pytest.mark.parametrize("route", ["subjects", "lessons", "api"])
def test_lessons_rules_and_teachers_follow_a_new_name(desk, registrar_api, term, route):
    before, row = problem_of(term), term.subjects.get(name="Calculus")
    if route == "api":
        registrar_api.patch(
            f"/api/v1/terms/{term.pk}/subjects/{row.pk}/", {"name": "Analysis"}, format="json"
        )
    elif route == "subjects":
        desk(route).edit(desk(route).row("Calculus"), name="Analysis")
    else:
        news = desk().edit(desk().row("1"), desk().row("2"), subject="Analysis").json()["news"]
        assert news == "Changed along with it: 1 subject, 1 teacher, 1 rule."
    row.refresh_from_db()
    assert (row.name, row.former_names, covered(term)) == ("Analysis", ["Calculus"], ["1", "2"])
    assert problem_of(term).teacher["Costa"].subjects == ("Analysis", "Chemistry")
    assert names(term) == ["Analysis", "Chemistry", "History", "Physics"]
    undo_change(term.changes.first())
    assert (problem_of(term), names(term)[0]) == (before, "Calculus")


def test_a_duplicate_is_found_and_merged(desk, term):
    subjects = desk("subjects")
    desk().edit(subject="Calcullus", groups="G2")
    assert "Calcullus" in subjects.post("merge").json()["dialog"]
    rows = [subjects.row(name) for name in ("Calcullus", "Calculus")]
    subjects.post("merge", rows=rows, keep=str(rows[0][0]))
    assert (covered(term), term.subjects.get(name="Calcullus").former_names) == (
        ["1", "2", "6"],
        ["Calculus"],
    )
    assert desk().shown(subject="Calcullus") == ["1", "2", "6"]
    assert subjects.shown(sort="-load")[0] == "Calcullus"
    subjects.post("undo")
    assert covered(term) == ["1", "2"]


def test_a_subject_is_not_deleted_from_under_a_lesson_or_a_rule(desk, term):
    subjects, lessons = desk("subjects"), desk()

    def delete(name):
        return subjects.post("delete", rows=[subjects.row(name)], agreed="yes")

    assert "Chemistry: used by 1 lesson." in delete("Chemistry").json()["dialog"]
    lessons.post("delete", rows=[lessons.row(key) for key in "124"])
    assert subjects.shown(only="unused") == ["Calculus", "Chemistry"]
    assert "Rules choose their lessons by it." in delete("Calculus").json()["dialog"]
    delete("Chemistry")
    assert problem_of(term).teacher["Costa"].subjects == ("Calculus",)
    assert names(term) == ["Calculus", "History", "Physics"]


def test_an_undo_out_of_order_leaves_no_lesson_with_a_lost_subject(desk, term):
    lessons, subjects = desk(), desk("subjects")
    lessons.post("delete", rows=[lessons.row("2")])
    deletion = term.changes.first()
    subjects.edit(subjects.row("Calculus"), name="Analysis")
    renaming = term.changes.first()
    undo_change(deletion)
    assert covered(term) == ["1", "2"]
    lessons.edit(subject="Analysis")
    undo_change(renaming)
    assert (covered(term), term.elements.get(key="6").subject) == (["1", "2", "6"], "Calculus")

    lessons.edit(subject="Art")
    first = term.changes.first()
    lessons.edit(subject="Art")
    undo_change(first)
    assert names(term) == ["Art", "Calculus", "Chemistry", "History", "Physics"]


def test_subjects_come_and_go_with_a_load_and_are_copied_without_it(desk, term):
    desk("subjects").edit(name="Art")
    problem = problem_of(term)
    store_problem(term, replace(problem, elements=(replace(problem.elements[0], subject="Law"),)))
    copy = copy_term(term, "Spring", starts_on=term.starts_on, ends_on=term.ends_on, lessons=False)
    assert names(term) == names(copy) == ["Art", "Calculus", "Chemistry", "Law"]


@pytest.mark.parametrize(
    ("keys", "cell", "typed", "scope", "follows"),
    [
        ("34", "kind", "workshop", {"kind": "lab"}, True),
        ("34", "tags", "long, Wet", {"tag": "wet"}, True),
        ("34", "department", "Sciences", {"department": "Physics"}, True),
        ("3", "kind", "workshop", {"kind": "lab"}, False),
        ("34", "kind", "tutorial", {"kind": "lab"}, False),
        ("12", "subject", "History", {"subject": "Calculus"}, False),
    ],
)
def test_a_rule_follows_a_word_only_when_it_is_renamed(desk, loaded_term, keys, cell, typed, scope, follows):
    loaded_term.elements.filter(kind="lab").update(tags=["wet", "long"], department="Physics")
    close(loaded_term, **scope)
    desk().edit(*map(desk().row, keys), **{cell: typed})
    is_kept = problem_of(loaded_term).rules[-1].scope == Scope(**scope)
    assert (is_kept, covered(loaded_term) == [*keys]) == (not follows, follows)


def test_the_department_of_teachers_and_the_kind_of_rooms_are_followed(desk, loaded_term):
    teachers, rooms = desk("teachers"), desk("rooms")
    close(loaded_term, Target.GROUPS, department="Physics")
    close(loaded_term, Target.TEACHERS, department="Physics")
    teachers.edit(teachers.row("Bose"), teachers.row("Costa"), department="Sciences")
    rooms.edit(rooms.row("101"), kind="lab")
    desk().edit(desk().row("3"), room_kind="Lab")
    rooms.edit(rooms.row("101"), kind="wet lab")
    problem = problem_of(loaded_term)
    assert [rule.scope.department for rule in problem.rules[-2:]] == ["Physics", "Sciences"]
    assert problem.element["3"].room_kind == "wet lab"


def test_a_kind_or_a_tag_among_the_parameters_of_a_rule_is_followed(registrar):
    term = term_with(one_of_each_kind(Random(1)))
    table = Desk(registrar, term, "lessons")
    for field, cell, declared in (("kind", "kind", Type.LESSON_KIND), ("tag", "tags", Type.TAG)):
        rule, name = next(
            (rule, name)
            for rule in term.rules.all()
            for name, parameter in KINDS[rule.kind].parameters().items()
            if parameter.type is declared
        )
        term.rules.filter(pk=rule.pk).update(parameters=rule.parameters | {name: f"old {field}"})
        row = term.elements.first()
        for word in ("old", "new"):
            row.refresh_from_db()
            table.edit([row.pk, row.version], **{cell: f"{word} {field}"})
        assert term.rules.get(pk=rule.pk).parameters[name] == f"new {field}"
