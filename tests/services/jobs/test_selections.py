"""A selection leaves every other lesson where it is, whatever is wrong with it."""

from dataclasses import replace

import pytest

from scheduling.core.grid import Cell
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.when import Break, Closed, OnlyIn
from scheduling.core.selection import Selection
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.queue.runs import start_build
from tests.support.jobs import worked
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_with, weekly

OUTSIDE = {each for each in SMALL_MEETINGS if each.element != "5"}
ADLER = Scope(Target.TEACHERS, teachers=("Adler",))


def both_weeks(day, period):
    return frozenset(Cell(week, day, period) for week in (0, 1))


def with_rule(rule):
    return replace(small_problem(), rules=(*small_problem().rules, rule))


def with_teacher(key, name):
    elements = small_problem().elements
    changed = (replace(each, teachers=(name,)) if each.id == key else each for each in elements)
    return replace(small_problem(), elements=tuple(changed))


def history_solved(problem):
    term = term_with(problem)
    run = worked(start_build(term, seconds=0.2, earlier=draft_of(term), selection=Selection(lessons=("5",))))
    return run, set(core_timetable(run.timetable).meetings)


@pytest.mark.parametrize(
    ("problem", "named"),
    [
        (with_rule(Closed(scope=ADLER, cells=both_weeks(0, 0))), "Calculus lecture"),
        (with_rule(Break(cells=both_weeks(1, 1))), "Physics lab"),
        (with_rule(OnlyIn(scope=ADLER, cells=both_weeks(0, 0))), "Calculus practical"),
        (with_rule(MaxLessons(scope=ADLER, most=1)), "Adler"),
        (with_teacher("4", "Bose"), "at the same time for Bose"),
        (replace(small_problem(), pins=tuple(weekly("1", 1, 0, "Hall"))), "a pin from another draft"),
    ],
)
def test_what_is_wrong_outside_stays_and_is_named(db, problem, named):
    run, meetings = history_solved(problem)

    assert meetings > OUTSIDE
    assert run.timetable.unplaced == 0
    assert run.timetable.has_clash == ("same time" in named)
    assert named in " ".join(run.result["in_the_way"])
    assert "History" not in " ".join(run.result["in_the_way"])
    assert "findings" not in run.result


@pytest.mark.parametrize(
    "problem",
    [
        replace(small_problem(), pins=tuple(weekly("5", 0, 0, "102"))),
        with_rule(OnlyIn(scope=Scope(elements=("5",)), cells=both_weeks(0, 0))),
    ],
)
def test_a_lesson_that_does_not_fit_names_what_is_in_its_way(registrar_client, registrar_api, problem):
    run, meetings = history_solved(problem)

    sentence = (
        "History seminar (Bose; G2) could be held on Monday, period 1, but for: "
        "Calculus lecture (Adler; G1, G2)."
    )
    assert meetings == OUTSIDE
    answer = registrar_api.get(f"/api/v1/runs/{run.pk}/").json()
    assert answer["in_the_way"] == answer["reasons"] == [sentence]
    page = registrar_client.get(f"/runs/{run.pk}/").text
    assert sentence in page
    assert "for longer" not in page
