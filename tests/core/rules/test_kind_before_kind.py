"""One rule puts every subject's lecture before its practicals."""

from dataclasses import replace

from scheduling.core.check import check
from scheduling.core.explain.diagnosis import explain
from scheduling.core.options import Options
from scheduling.core.rules import Scope
from scheduling.core.rules.lesson_pairs import KindBeforeKind
from scheduling.core.rules.when import OnlyIn
from scheduling.core.solve import solve
from scheduling.formats.fet import write_fet
from tests.core.rules.office import BOB, cells, held, term

RULE = KindBeforeKind()
LESSONS = [
    held("lecture", "Tu1", group="A", subject="Art", kind="lecture"),
    held("early", "Mo1", BOB, "A1", subject="Art", kind="practical"),
    held("late", "Mo4", BOB, "A2", subject="Art", kind="practical"),
    held("other students", "Mo2", BOB, "B", subject="Art", kind="practical"),
    held("other subject", "Mo3", BOB, "A", subject="Law", kind="practical"),
    held("lab", "Mo5", BOB, "A", subject="Art", kind="lab"),
]
PROBLEM, TIMETABLE = term(LESSONS, RULE)


def pairs(rule):
    return [[each.id for each in pair] for pair in rule.sets(PROBLEM)]


def test_it_pairs_the_lessons_of_one_subject_that_share_students():
    assert RULE.sentence(PROBLEM) == "All lessons: in each subject, lecture before practical."
    assert pairs(RULE) == [["lecture", "early"], ["lecture", "late"]]
    assert pairs(replace(RULE, later_kind="")) == [*pairs(RULE), ["lecture", "lab"]]
    assert len(check(PROBLEM, TIMETABLE).broken_musts) == 2
    assert len(check(PROBLEM, TIMETABLE, around=["late"]).broken_musts) == 1


def test_the_search_keeps_it():
    late = OnlyIn(scope=Scope(elements=("lecture",)), cells=cells("Th4"))
    result = solve(replace(PROBLEM, rules=(RULE, late)), Options(seconds=30, first=True, workers=1))

    assert result.verdict.complete
    assert {each.cell for each in result.timetable.meetings if each.element in ("early", "late")} == cells(
        "Th5 Th6"
    )


def test_fet_gets_an_order_for_each_pair():
    data, losses = write_fet(PROBLEM)

    assert data.count(b"<ConstraintTwoActivitiesOrdered>") == 2
    assert not [each for each in losses if "before" in each]


def test_an_explanation_names_it():
    last = OnlyIn(scope=Scope(elements=("lecture",)), cells=cells("Th6"))
    (conflict, *_more) = explain(replace(PROBLEM, rules=(RULE, last)), seconds=30).conflicts

    assert set(conflict.rules) == {RULE, last}
