"""One build on several workers. Here the search is a stand-in; tests/faults runs the real one."""

from datetime import timedelta

import pytest
from django.utils import timezone

from scheduling.core.check import check
from scheduling.core.options import Method
from scheduling.core.solve import Result
from scheduling.core.timetable import Timetable
from scheduling.models import Run, Worker
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.jobs import dispatch, side_searches
from scheduling.services.load.lessons import save_element
from scheduling.services.queue import runs
from scheduling.services.queue.claims import Claim
from scheduling.services.queue.heartbeat import Heartbeat
from tests.support.terms import SMALL_MEETINGS


@pytest.fixture(autouse=True)
def _three_workers(db, monkeypatch):
    monkeypatch.setattr(runs.current_app, "send_task", lambda name, args: None)
    Worker.objects.bulk_create(Worker(name=f"host:{n}", seen_at=timezone.now()) for n in range(3))


@pytest.fixture
def build(loaded_term, monkeypatch):
    """Builds with searches that place so many meetings each, the leader's first. Returns the run."""

    def build(*placed, meanwhile=lambda: None, **options):
        run, amounts = runs.start_build(loaded_term, **options), iter(placed)

        def solve(problem, options, **callbacks):
            timetable = Timetable(SMALL_MEETINGS[: next(amounts)])
            if options.seed == run.seed:
                meanwhile()
                for share in run.side_searches.all()[: len(placed) - 1]:
                    dispatch.execute_run(share.pk)
            return Result(timetable, check(problem, timetable), 1)

        monkeypatch.setattr(side_searches, "solve", solve)
        dispatch.execute_run(run.pk)
        run.refresh_from_db()
        assert (run.state, run.error) == ("done", "")
        return run

    return build


@pytest.mark.parametrize("placed", [(9, 5, 7), (5, 9, 7), (5, 7, 9)])
def test_the_best_of_all_seeds_is_the_one_timetable(build, placed):
    run = build(*placed)
    assert len(run.result["seeds"]) == 3
    assert set(core_timetable(run.term.timetables.get()).meetings) == set(SMALL_MEETINGS)
    assert not run.side_searches.exists()


def test_shares_that_nobody_took_are_not_waited_for(build):
    run = build(9)
    assert list(run.result["seeds"]) == [str(run.seed)]
    assert not run.side_searches.exists()


def test_a_share_that_finds_the_load_changed_gives_nothing(build, loaded_term):
    run = build(5, 9, meanwhile=lambda: save_element(loaded_term.elements.first(), count=4))
    assert run.timetable.placed == 5
    assert run.timetable.is_out_of_date


@pytest.mark.parametrize("options", [{"seconds": 1}, {"method": Method.NAATS}])
def test_a_short_or_unseeded_search_is_not_spread(build, options):
    assert "seeds" not in build(9, **options).result


def test_workers_that_are_gone_get_no_share(build):
    Worker.objects.exclude(name="host:0").update(seen_at=timezone.now() - timedelta(hours=1))
    assert "seeds" not in build(9).result


def test_a_share_makes_way_for_a_run_that_waits(loaded_term):
    leader = Claim.take(runs.start_build(loaded_term).pk).run
    share = leader.side_searches.create(term=loaded_term, kind=Run.SIDE_SEARCH)
    runs.start_build(loaded_term, seconds=5)
    Run.objects.update(created_at=timezone.now() - timedelta(hours=1))
    with Claim.take(share.pk) as claim:
        Heartbeat().make_round()
        assert claim.should_stop()


def test_a_share_ends_with_its_leader(loaded_term):
    leader = Claim.take(runs.start_build(loaded_term).pk)
    share = Claim.take(leader.run.side_searches.create(term=loaded_term, kind=Run.SIDE_SEARCH).pk)
    leader.fail("No luck.")
    Heartbeat().make_round()
    assert share.should_stop()
