import pytest

from scheduling.core.check import check
from scheduling.core.grid import Cell
from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Meeting, Timetable
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.load.availability import Mark, availability_of, paint_availability
from scheduling.services.transactions.lock import StaleEditError

FIRST, SECOND, THIRD, FOURTH = (Cell(0, 0, period) for period in range(4))
MARKS = {FIRST: Mark.CLOSED, SECOND: Mark.AVOID, THIRD: Mark.PREFER}


def paint(owner, marks):
    paint_availability(owner, marks, stamp=availability_of(owner).stamp)


@pytest.mark.parametrize(("listing", "name"), [("teachers", "Adler"), ("groups", "G1/a"), ("rooms", "101")])
def test_marks_come_back_are_judged_and_leave_nothing_when_erased(loaded_term, listing, name):
    loaded_term.rules.all().delete()
    owner = getattr(loaded_term, listing).get(name=name)
    paint(owner, MARKS)
    problem = problem_of(loaded_term)
    verdicts = [check(problem, Timetable((Meeting("2", cell, "101"),))) for cell in (*MARKS, FOURTH)]

    assert availability_of(owner).marks == MARKS
    assert [(len(each.broken_musts), each.cost) for each in verdicts] == [(1, 10), (0, 60), (0, 0), (0, 10)]
    paint(owner, {})
    assert problem_of(loaded_term).rules == ()


def test_repainting_keeps_a_rules_weight_and_note(loaded_term):
    scope = Scope(Target.TEACHERS, teachers=("Adler",))
    add_rule(loaded_term, Closed(scope=scope, cells=frozenset({FIRST}), weight=7, note="Clinic"))
    paint(loaded_term.teachers.get(name="Adler"), {SECOND: Mark.AVOID})

    repainted = Closed(scope=scope, cells=frozenset({SECOND}), weight=7, note="Clinic")
    assert problem_of(loaded_term).rules == (*DEFAULT_RULES, repainted)


def test_the_second_of_two_painters_is_refused(loaded_term):
    teacher = loaded_term.teachers.get(name="Adler")
    stamp = availability_of(teacher).stamp
    paint(teacher, MARKS)

    with pytest.raises(StaleEditError):
        paint_availability(teacher, {FOURTH: Mark.CLOSED}, stamp=stamp)
    assert availability_of(teacher).marks == MARKS
