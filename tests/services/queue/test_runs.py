from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone
from kombu.exceptions import OperationalError

from scheduling.core.grid import Cell
from scheduling.core.options import Phase, Progress
from scheduling.core.timetable import Meeting
from scheduling.models import Run
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.jobs import dispatch
from scheduling.services.load.lessons import save_element
from scheduling.services.queue import claims, runs, workers
from scheduling.services.queue.claims import Claim
from scheduling.services.queue.heartbeat import MOST_ATTEMPTS, Heartbeat
from tests.support.terms import small_problem


@pytest.fixture
def run(loaded_term):
    return runs.start_build(loaded_term, seconds=20, first=True)


@pytest.fixture
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(runs.current_app, "send_task", lambda name, args: messages.extend(args))
    return messages


def fall_silent():
    Run.objects.update(heartbeat_at=timezone.now() - timedelta(hours=1))


def make_two_rounds():
    heartbeat = Heartbeat()
    heartbeat.make_round()
    heartbeat.make_round()


def state_of(run):
    run.refresh_from_db()
    return run.state


def broken_job(claim):
    raise ZeroDivisionError("no luck")


def test_a_task_that_arrives_twice_gives_one_timetable_that_keeps_its_pins(run):
    store_problem(run.term, replace(small_problem(), pins=(Meeting("2", Cell(1, 2, 3)),)))
    dispatch.execute_run(run.pk)
    dispatch.execute_run(run.pk)
    assert (state_of(run), run.error) == ("done", "")
    timetable = run.term.timetables.get()
    assert timetable.complete
    assert not timetable.is_out_of_date
    assert timetable.meetings.get(pinned=True).cell == Cell(1, 2, 3)


def test_build_pressed_twice_gives_one_run(run):
    assert runs.start_build(run.term, seconds=20, first=True) == run
    Claim.take(run.pk)
    assert runs.start_build(run.term, seconds=20, first=True) == run


def test_build_after_an_edit_does_not_settle_for_the_run_under_way(run):
    Claim.take(run.pk)
    save_element(run.term.elements.first(), count=4)
    assert runs.start_build(run.term, seconds=20, first=True) != run


def test_an_empty_term_is_not_built(term):
    with pytest.raises(ValidationError, match="nothing to build"):
        runs.start_build(term)


def test_a_queued_run_is_cancelled_at_once(run):
    runs.stop_run(run, keep_best=True)
    assert run.state == "cancelled"
    assert Claim.take(run.pk) is None


@pytest.mark.parametrize(("keep_best", "state"), [(True, "done"), (False, "cancelled")])
def test_a_stopped_run_keeps_or_discards_its_best(run, keep_best, state):
    claim, stored = Claim.take(run.pk), []
    runs.stop_run(run, keep_best=keep_best)
    assert claim.should_stop()
    claim.finish(lambda: stored.append("best"))
    assert (state_of(run), bool(stored)) == (state, keep_best)


def test_a_failure_is_stored_with_its_cause(run, monkeypatch):
    monkeypatch.setitem(dispatch.JOBS, Run.BUILD, f"{__name__}.broken_job")
    dispatch.execute_run(run.pk)
    assert state_of(run) == "failed"
    assert "no luck" in run.error


def test_the_curve_stays_short_and_keeps_its_ends(run):
    claim = Claim.take(run.pk)
    for step in range(1000):
        claim.report(Progress(Phase.IMPROVING, step, 0, 1000 - step))
    claim.finish(lambda: None)
    run.refresh_from_db()
    assert len(run.curve) <= claims.MOST_POINTS
    assert (run.curve[0], run.curve[-1]) == ([0, 0, 1000], [999, 0, 1])


def test_a_silent_run_goes_to_another_worker_and_the_first_can_no_longer_finish_it(run, sent):
    first = Claim.take(run.pk)
    fall_silent()
    make_two_rounds()
    assert sent == [run.pk]
    Claim.take(run.pk)
    assert first.should_stop()
    first.finish(lambda: pytest.fail("The first worker stored its result."))
    assert state_of(run) == "running"


def test_the_watch_keeps_its_own_run_alive(run, sent):
    with Claim.take(run.pk):
        fall_silent()
        make_two_rounds()
    assert state_of(run) == "running"


def test_a_run_that_keeps_killing_its_worker_fails(run, sent):
    for _ in range(MOST_ATTEMPTS):
        assert Claim.take(run.pk)
        fall_silent()
        make_two_rounds()
    assert state_of(run) == "failed"
    assert "worker died" in run.error


def test_a_run_that_the_broker_never_got_is_sent_again_once(run, sent, monkeypatch):
    def refuse(name, args):
        raise OperationalError

    with monkeypatch.context() as outage:
        outage.setattr(runs.current_app, "send_task", refuse)
        runs.send_run(run.pk)
    make_two_rounds()
    assert sent == [run.pk]


def test_a_worker_is_alive_once_it_has_made_a_round(db):
    assert not workers.worker_is_alive()
    make_two_rounds()
    assert workers.worker_is_alive()


def test_a_run_that_answers_just_after_an_outage_is_left_to_its_worker(run, sent):
    claim, heartbeat = Claim.take(run.pk), Heartbeat()
    fall_silent()
    heartbeat.make_round()
    assert claim.write()
    heartbeat.make_round()
    assert state_of(run) == "running"


def test_orderly_restarts_do_not_count_as_crashes(run, sent):
    for _ in range(MOST_ATTEMPTS):
        Claim.take(run.pk).hand_back()
    Claim.take(run.pk)
    fall_silent()
    make_two_rounds()
    assert state_of(run) == "queued"
