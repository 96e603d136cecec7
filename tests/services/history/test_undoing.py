from dataclasses import replace
from datetime import date

import pytest
from django.core.exceptions import ValidationError

from scheduling.core.grid import Cell, Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.timetable import Meeting
from scheduling.models import Change, Group, LessonElement, Teacher
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.history.undoing import undo_change
from scheduling.services.history.wording import headline
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from scheduling.services.load.teachers import save_teacher
from scheduling.services.transactions.authors import acting_as
from scheduling.services.transactions.recording import changing, recording


def closed(**scope):
    target = Target.TEACHERS if "teachers" in scope else Scope().target
    return KINDS["closed"](scope=Scope(target=target, **scope), cells=frozenset({Cell(0, 0, 0)}))


@pytest.fixture
def term(loaded_term):
    problem = problem_of(loaded_term)
    rules = (*problem.rules, closed(teachers=("Adler",)), closed(elements=("1", "5")))
    pins = (Meeting("1", Cell(0, 1, 1), "Hall"), Meeting("1", Cell(1, 1, 1), "Hall"))
    store_problem(loaded_term, replace(problem, rules=rules, pins=pins))
    return loaded_term


def state(term):
    rows = (term.teachers, term.groups, term.rooms, term.elements, term.rules, term.pins)
    return (
        problem_of(term),
        [list(each.values_list("pk", flat=True)) for each in rows],
        term.calendar_values(),
    )


def lesson(term, key):
    return term.elements.get(key=key)


def teacher(term, name):
    return term.teachers.get(name=name)


def change_settings(term):
    with changing(term):
        term.starts_on, term.holidays = date(2026, 9, 7), ["2026-11-04"]


def write_by_queryset(term):
    with changing(term):
        term.rules.update(active=False)
        term.pins.all().delete()


CHANGES = {
    "edit": lambda term: save_element(lesson(term, "1"), count=1, teachers=["New"], groups=["G2/x"]),
    "add": lambda term: save_element(LessonElement(term=term), subject="Art", rooms=["Studio"]),
    "delete": lambda term: delete_row(lesson(term, "1")),
    "rename": lambda term: save_teacher(teacher(term, "Adler"), name="Adler A."),
    "parts": lambda term: save_group(term.groups.get(name="G1"), parts=["G1/b", "G1/c"]),
    "replace all": lambda term: store_problem(term, Problem(Grid.of(1, 2, 2))),
    "reorder": lambda term: store_problem(
        term, replace(problem_of(term), elements=problem_of(term).elements[::-1])
    ),
    "settings": change_settings,
    "queryset": write_by_queryset,
}


@pytest.mark.parametrize("act", CHANGES.values(), ids=CHANGES)
def test_undo_and_redo_restore_values_and_identities(term, act):
    before, entries = state(term), term.changes.count()
    act(term)
    after = state(term)
    assert after != before
    assert term.changes.count() == entries + 1
    undone = undo_change(term.changes.first())
    assert state(term) == before
    undo_change(undone)
    assert state(term) == after


def test_a_series_of_changes_is_undone_in_reverse(term):
    states, changes = [], []
    for name in ("edit", "add", "rename", "parts", "reorder", "delete", "settings", "replace all"):
        states.append(state(term))
        CHANGES[name](term)
        changes.append(term.changes.first())
    while changes:
        undo_change(changes.pop())
        assert state(term) == states.pop()


def test_a_later_change_to_another_field_stays(term):
    save_element(lesson(term, "2"), subject="Algebra")
    first = term.changes.first()
    save_element(lesson(term, "2"), count=5)
    undo_change(first)
    assert (lesson(term, "2").subject, lesson(term, "2").count, lesson(term, "2").version) == (
        "Calculus",
        5,
        4,
    )


def add_newcomer(term):
    save_teacher(Teacher(term=term), name="New")


def pin_again(term):
    with changing(term):
        term.pins.create(element=lesson(term, "1"), week=0, day=2, period=2)


CONFLICTS = {
    "same field": (
        lambda term: save_element(lesson(term, "2"), count=3),
        lambda term: save_element(lesson(term, "2"), count=4),
    ),
    "row deleted": (
        lambda term: save_element(lesson(term, "2"), count=3),
        lambda term: delete_row(lesson(term, "2")),
    ),
    "used by a lesson": (add_newcomer, lambda term: save_element(lesson(term, "2"), teachers=["New"])),
    "named by a rule": (add_newcomer, lambda term: add_rule(term, closed(teachers=("New",)))),
    "made a part": (
        lambda term: save_group(Group(term=term), name="X"),
        lambda term: save_group(term.groups.get(name="G2"), parts=["X"]),
    ),
    "name taken": (
        lambda term: save_teacher(teacher(term, "Bose"), name="Bose B."),
        lambda term: save_teacher(Teacher(term=term), name="Bose"),
    ),
    "teacher gone": (
        lambda term: delete_row(lesson(term, "4")),
        lambda term: delete_row(teacher(term, "Costa")),
    ),
    "group gone": (
        lambda term: save_element(lesson(term, "4"), groups=[]),
        lambda term: delete_row(term.groups.get(name="G1/b")),
    ),
    "rule's teacher renamed": (
        lambda term: store_problem(term, replace(problem_of(term), rules=())),
        lambda term: save_teacher(teacher(term, "Adler"), name="Adler A."),
    ),
    "more pins than meetings": (lambda term: save_element(lesson(term, "1"), count=3), pin_again),
}


@pytest.mark.parametrize("name", CONFLICTS)
def test_an_undo_that_would_harm_a_later_change_is_refused_and_loses_nothing(term, registrar, name):
    first, second = CONFLICTS[name]
    first(term)
    change = term.changes.first()
    with acting_as(registrar):
        second(term)
    standing, entries = state(term), term.changes.count()
    with pytest.raises(ValidationError, match="cannot be undone") as refusal:
        undo_change(change)
    assert (state(term), term.changes.count()) == (standing, entries)
    assert ("more pins" if "pins" in name else f"change by {registrar}") in refusal.value.message

    undo_change(term.changes.first())
    undo_change(Change.objects.get(pk=change.pk))


def test_a_change_is_undone_only_once(term):
    CHANGES["add"](term)
    change = term.changes.first()
    undo_change(change)
    with pytest.raises(ValidationError, match="already"):
        undo_change(change)


def test_steps_inside_a_recording_are_one_titled_change(term, registrar):
    with acting_as(registrar), recording(term, "Imported %(file)s", file="a.csv") as change:
        CHANGES["add"](term)
        CHANGES["delete"](term)
    assert (headline(change), change.author) == ("Imported a.csv", str(registrar))
    undone = undo_change(change)
    assert (headline(undone), headline(undo_change(undone))) == (
        "Undid: Imported a.csv",
        "Redid: Imported a.csv",
    )


def test_saving_the_same_values_leaves_no_entry(term):
    entries = term.changes.count()
    save_element(lesson(term, "2"), count=1, teachers=["Adler"])
    assert term.changes.count() == entries


def test_a_draft_shows_a_pin_no_longer_once_it_is_undone(draft):
    term = draft.term
    with changing(term, outdates=False) as change:
        term.pins.create(element=lesson(term, "2"), week=0, day=0, period=1)
        draft.meetings.filter(lesson__key="2").update(pinned=True)
    undo_change(change)
    assert not draft.meetings.filter(pinned=True).exists()
    assert not type(draft).objects.get(pk=draft.pk).is_out_of_date


def test_a_term_with_a_history_can_be_deleted(term):
    undo_change(term.changes.first())
    term.delete()
    assert not Change.objects.exists()
