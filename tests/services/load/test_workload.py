"""The shortcuts that follow an edit give what reading the whole term gives."""

import random

from django.db import transaction

from scheduling.core.analysis import analyse
from scheduling.models import LessonElement
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.desk.splitting import split_groups
from scheduling.services.load.lessons import duplicate_elements, save_element
from scheduling.services.load.teachers import save_teacher
from scheduling.services.load.workload import workload_of


def test_loads_and_the_cached_problem_follow_any_edits(loaded_term):
    term, dice = loaded_term, random.Random(4)
    split_groups(term, [term.groups.get(name="G1").pk], ["en", "de"])
    groups = ["G1", "G1/a", "G1/en", "G2", "G2/x", "G3"]

    def some():
        return dice.choice(list(term.elements.all()))

    edits = [
        lambda: save_element(some(), count=dice.randint(1, 5), active=dice.random() < 0.7),
        lambda: save_element(some(), groups=dice.sample(groups, dice.randint(0, 3))),
        lambda: save_element(LessonElement(term=term), teachers=dice.sample("ABC", 2), groups=["G2"]),
        lambda: save_element(some(), term_weeks=dice.choice([[], [1, 2], [3, 4, 5]])),
        lambda: duplicate_elements(term, [some().pk]),
        lambda: delete_row(some()),
        lambda: undo_change(term.changes.first()),
        lambda: save_teacher(term.teachers.first(), name=f"A{dice.random()}"),
    ]
    for burst in [*zip(edits), *(dice.choices(edits, k=3) for _ in range(12))]:
        for edit in burst:
            edit()
        problem = problem_of(term, row_ids=True)
        loads, analysis = workload_of(term), analyse(problem)
        assert cached_problem(term) == problem
        assert (loads.group_loads, loads.teacher_loads) == (analysis.group_loads, analysis.teacher_loads)


def test_an_edit_rereads_only_its_own_lesson(loaded_term):
    before = cached_problem(loaded_term)
    save_element(loaded_term.elements.get(key="1"), count=4)
    after = cached_problem(loaded_term)
    assert (after.element["1"].count, after.element["2"] is before.element["2"]) == (4, True)


def test_a_change_that_is_rolled_back_leaves_no_trace(loaded_term):
    with transaction.atomic():
        save_element(loaded_term.elements.get(key="1"), count=4)
        cached_problem(loaded_term)
        transaction.set_rollback(True)
    loaded_term.refresh_from_db()
    for key in "23":
        save_element(loaded_term.elements.get(key=key), count=3)
    assert cached_problem(loaded_term).element["1"].count == 2


def test_a_row_shows_the_load_of_its_own_busiest_turn(term):
    for teacher, count, weeks in [("A", 4, [1, 2]), ("A", 2, [3, 4]), ("B", 1, [3, 4])]:
        save_element(
            LessonElement(term=term), teachers=[teacher], groups=["G"], count=count, term_weeks=weeks
        )

    loads = workload_of(term)

    assert (loads.term_weeks, loads.teacher_loads) == ((1, 2), {"A": 4, "B": 0})
    assert (loads.teacher_peaks, loads.of_group("G")) == ({"A": 4, "B": 1}, 4)
