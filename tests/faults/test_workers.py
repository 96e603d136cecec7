"""Workers that die, stop or share a build."""

import os
import signal
from pathlib import Path

import pytest

from tests.support.waiting import is_listening, wait_for

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs Linux's /proc"),
]


def kill(pids):
    for pid in pids:
        os.kill(pid, signal.SIGKILL)


def start_two_idle_workers(start_site, services):
    site = start_site("--workers", "2", **services)
    wait_for(lambda: len(site.sql("SELECT * FROM scheduling_worker WHERE NOT is_compiling")) == 2, 400)
    return site


def test_a_run_outlives_the_killing_of_the_whole_server(start_site, either_backend):
    site = start_site(**either_backend)
    run = site.build(3)
    site.wait_until_searching(run)
    kill([*site.server.children(), site.server.process.pid])
    wait_for(lambda: not is_listening(site.server.port))
    site.start()
    assert site.assert_one_timetable_comes_of(run)["attempts"] == 2


def test_a_run_outlives_the_killing_of_its_worker(start_site, either_backend):
    site = start_site(**either_backend)
    run = site.build(3)
    site.wait_until_searching(run)
    kill(site.server.children("worker"))
    assert site.assert_one_timetable_comes_of(run)["attempts"] == 2


def test_a_run_that_keeps_killing_its_worker_fails_and_the_next_is_built(start_site):
    site = start_site()
    run, attempts = site.build(600), [None]
    for _ in range(3):
        attempts.append(site.wait_until(run, lambda run: run["started_at"] not in attempts)["started_at"])
        kill(site.server.children("worker"))
    assert "The worker died" in site.wait_until(run, lambda run: run["state"] == "failed")["error"]
    assert "The worker died" in site.page(f"/runs/{run}/")
    assert site.wait_until(site.build(1), lambda run: run["state"] == "done")["timetable"]


def test_an_orderly_stop_hands_the_run_back_at_once(start_site):
    site = start_site(SETKA_WORKER_TIMEOUT="30")
    site.wait_until_searching(site.build(600))
    site.server.stop()
    assert site.sql("SELECT state FROM scheduling_run") == [("queued",)]
    assert site.sql("SELECT * FROM scheduling_worker") == []


def test_two_workers_on_redis_share_a_build_and_the_best_is_kept(start_site, services):
    site = start_two_idle_workers(start_site, services | {"SETKA_WORKER_TIMEOUT": "30"})
    run = site.build(5)
    wait_for(lambda: "2 workers are searching" in site.page(f"/runs/{run}/"))
    ranks = site.assert_one_timetable_comes_of(run)["result"]["seeds"]
    assert len(ranks) == 2
    assert site.run(run)["cost"] == min(ranks.values())[-1]


@pytest.mark.parametrize(("kind", "attempts"), [("build", 2), ("seed", 1)])
def test_a_shared_build_outlives_either_of_its_workers(start_site, services, kind, attempts):
    site = start_two_idle_workers(start_site, services)
    run = site.build(5)
    wait_for(lambda: "(seed) begins" in site.server.log)
    [line] = [line for line in site.server.log.splitlines() if f"({kind}) begins" in line]
    kill(pid for pid in site.server.children("worker") if f"[{pid}]" in line)
    assert site.assert_one_timetable_comes_of(run)["attempts"] == attempts
