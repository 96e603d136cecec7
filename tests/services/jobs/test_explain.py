from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from scheduling.core.grid import Cell
from scheduling.core.load import Room, Teacher
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Meeting
from scheduling.models import LessonElement, Run
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.applied_proposals import accepted_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.jobs.explain import asking, job
from scheduling.services.jobs.explain.fixing import apply_fix, offers_of
from scheduling.services.jobs.explain.proofs import proofs_of
from scheduling.services.load.lessons import save_element
from scheduling.services.queue import runs
from scheduling.services.queue.claims import Claim
from scheduling.services.transactions.lock import read_undisturbed
from tests.core.loads import lesson, load, sample
from tests.support.jobs import worked
from tests.support.terms import draft_of, term_with

pytestmark = pytest.mark.django_db

ONE_A_DAY = MaxLessons(scope=Scope(Target.TEACHERS, teachers=("A",)), most=1, id="from a file")
BUSY = load(
    lesson("a", "A", "G", count=2, subject="Art"),
    lesson("b", "A", "G", subject="Law"),
    teachers=[Teacher("B", subjects=("Law",))],
    rules=(ONE_A_DAY,),
)
CLASHING_PINS = load(
    lesson("a", "A"), lesson("b", "A"), pins=(Meeting("a", Cell(0, 0, 0)), Meeting("b", Cell(0, 0, 0)))
)
CRAMPED = load(lesson("a", "A", size=50, rooms=("Small",)), rooms=(Room("Small", seats=9), Room("Hall")))
WRONG_WEEK = load(lesson("a", "A", count=2, weeks=(0,)), grid=(2, 1, 1))


def explained(problem):
    return worked(asking.start_explanation(term_with(problem), seconds=60))


def test_the_counts_follow_an_edit_and_name_the_rule_by_its_row():
    term = term_with(BUSY)
    (proof,) = proofs_of(term)
    assert proof["rules"] == [{"id": term.rules.get().pk, "sentence": "A: at most 1 lesson a day."}]

    save_element(term.elements.get(key="a"), count=1)

    assert proofs_of(term) == []


@pytest.mark.parametrize(
    "problem", [BUSY, CLASHING_PINS, CRAMPED, WRONG_WEEK, sample("triangle.txt", (1, 1, 2))]
)
def test_every_fix_ends_the_conflict_and_is_undone_without_a_trace(problem):
    run = explained(problem)
    before = problem_of(run.term)
    assert offers_of(run)

    for number in offers_of(run):
        change = apply_fix(run, number)
        assert quick_proofs(problem_of(run.term)) == ()
        assert accepted_of(run) == {number: change}
        undo_change(change)
        assert problem_of(run.term) == before
        assert accepted_of(run) == {}


def test_an_eased_rule_keeps_the_id_that_its_file_gave_it():
    run = explained(BUSY)
    apply_fix(run, 1)
    assert problem_of(run.term).rules == (replace(ONE_A_DAY, most=2),)


def test_a_period_is_added_once_however_often_it_is_clicked_and_gets_its_bells():
    run = explained(sample("triangle.txt", (1, 1, 2)))
    apply_fix(run, 1)

    with pytest.raises(ValidationError, match="applied already"):
        apply_fix(run, 1)

    assert run.term.bells == [["08:30", "10:00"], ["10:15", "11:45"], ["12:00", "13:30"]]


def test_a_redone_fix_stands_again():
    run = explained(BUSY)
    redo = undo_change(undo_change(apply_fix(run, 1)))
    assert accepted_of(run) == {1: redo}


def test_a_fix_for_a_lesson_that_has_been_edited_since_is_refused():
    run = explained(CRAMPED)
    save_element(run.term.elements.get(), size=60)
    with pytest.raises(ValidationError, match="have changed"):
        apply_fix(run, 1)


def test_a_cancelled_explanation_claims_nothing(loaded_term):
    run = asking.start_explanation(loaded_term, seconds=600)
    claim = Claim.take(run.pk)
    runs.stop_run(run, keep_best=False)

    claim.finish(job.explain_term(claim))

    run.refresh_from_db()
    assert (run.state, asking.diagnosis_of(run).outcome) == ("cancelled", None)


def test_running_out_of_time_is_not_a_proof(loaded_term):
    run = worked(asking.start_explanation(loaded_term, seconds=0))
    assert asking.diagnosis_of(run).outcome == "not_found"


@pytest.mark.parametrize(("is_repair", "versions"), [(False, 2), (True, 1)])
def test_a_timetable_that_turns_up_is_kept_unless_it_would_overturn_a_repair(
    loaded_term, is_repair, versions
):
    partial = draft_of(loaded_term, [])
    build = Run(term=loaded_term, options={"seconds": 60}, earlier=partial if is_repair else None)

    run = worked(asking.explain_build(build, partial))

    assert asking.diagnosis_of(run).outcome == "possible"
    assert loaded_term.timetables.count() == versions
    assert loaded_term.timetables.first().complete is not is_repair


def test_the_explanation_of_a_later_load_is_not_laid_to_an_earlier_build():
    term = term_with(BUSY)
    build = worked(runs.start_build(term, method="naats"))
    save_element(term.elements.get(key="a"), count=1)
    worked(asking.start_explanation(term, earlier=build.timetable))

    build = asking.with_explanations(Run.objects.all()).get(pk=build.pk)

    assert (asking.explanation_id_of(build), asking.diagnosis_of(build).outcome) == (None, "impossible")


def test_a_reading_that_an_edit_cuts_into_is_made_again(loaded_term):
    element, counts = LessonElement.objects.get(key="2"), []

    def read():
        counts.append(loaded_term.elements.get(key="2").count)
        if len(counts) == 1:
            save_element(element, count=3)
        return counts[-1]

    assert (read_undisturbed(loaded_term, read), counts) == (3, [1, 3])


def test_an_applied_fix_that_adds_a_period_keeps_a_closed_day_closed():
    monday = Closed(scope=Scope(Target.TEACHERS, teachers=("B",)), cells=frozenset({Cell(0, 0, 0)}))
    run = explained(load(lesson("a", "A", count=3), lesson("b", "B"), grid=(1, 2, 1), rules=(monday,)))
    (number,) = (number for number, each in offers_of(run).items() if each["sentence"].startswith("Add 1"))
    apply_fix(run, number)

    assert problem_of(run.term).rules[0].cells == {Cell(0, 0, 0), Cell(0, 0, 1)}
