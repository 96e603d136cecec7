"""A broker and a database that go away, and requests that come twice."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from tests.support.waiting import wait_for

pytestmark = pytest.mark.slow


def test_build_pressed_while_redis_is_down_starts_when_it_is_back(start_site, services, redis_server):
    site = start_site(**services)
    wait_for(lambda: site.server.request("/readyz")[0] == 200)
    redis_server.stop()
    run = site.build(1)
    assert "does not answer" in site.page(f"/runs/{run}/")
    assert site.server.request("/readyz")[1]["broker"] is False
    redis_server.start()
    assert site.assert_one_timetable_comes_of(run)["attempts"] == 1


def test_a_run_that_waits_outlives_the_emptying_of_redis(start_site, services, redis_server, start_workers):
    site = start_site("--workers", "0", **services)
    run = site.build(1)
    assert "No worker is running" in site.page(f"/runs/{run}/")
    with redis.from_url(redis_server.url) as broker:
        assert broker.llen("setka:setka") == 1
        broker.flushall()
    start_workers(site)
    site.assert_one_timetable_comes_of(run)


def test_a_worker_goes_on_taking_runs_after_redis_is_emptied_under_it(start_site, services, redis_server):
    site = start_site(**services)
    first = site.build(600)
    site.wait_until_searching(first)
    second = site.build(1)
    with redis.from_url(redis_server.url) as broker:
        broker.flushall()
    site.sql("UPDATE scheduling_run SET stop = 'discard' WHERE state = 'running'")
    assert site.wait_until(second, lambda run: run["state"] == "done")["complete"]


def test_a_search_that_ends_while_the_database_is_down_is_not_repeated(start_site, services, postgres):
    site = start_site(**services, SETKA_WORKER_TIMEOUT="10")
    run = site.build(4)
    site.wait_until_searching(run)
    postgres.stop()
    try:
        wait_for(lambda: "A result waits for the database" in site.server.log)
        assert site.server.request("/readyz")[1]["database"] is False
        assert site.server.request("/healthz")[0] == 200
        assert site.server.api(f"runs/{run}/")[0] == 503
    finally:
        postgres.start()
    assert site.assert_one_timetable_comes_of(run)["attempts"] == 1


def test_build_pressed_and_its_task_sent_many_times_give_one_timetable(
    start_site, either_backend, start_workers
):
    site = start_site("--workers", "0", **either_backend, SETKA_WEB_PROCESSES="2", SETKA_WORKER_TIMEOUT="30")
    with ThreadPoolExecutor(6) as presses:
        [run] = set(presses.map(site.build, [1] * 6))
    site.server.shell(
        f"from scheduling.services.queue.runs import send_run\nfor _ in range(5): send_run({run})"
    )
    start_workers(site, 2)
    assert site.assert_one_timetable_comes_of(run)["attempts"] == 1
