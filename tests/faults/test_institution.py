"""An institution's installation: PostgreSQL behind pgbouncer, and a Redis that others use too."""

import json
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest
import redis
from celery import Celery

from tests.support.daemons import new_database
from tests.support.waiting import wait_for

pytestmark = pytest.mark.slow

# Both lessons are G's, and each is alone in its cell.
TWO_LESSONS = "teacher,groups,subject,kind,count\nA,G,Algebra,lecture,1\nB,G,Physics,lecture,1"
STORE_DRAFT = """
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting
from scheduling.models import Term
from tests.support.terms import draft_of
term = Term.objects.get()
print(draft_of(term, [Meeting(each.key, Cell(0, 0, n)) for n, each in enumerate(term.elements.all())]).pk)
"""


@pytest.fixture
def pooled(services, postgres, pgbouncer):
    services["DATABASE_URL"] = postgres.new_database()  # An empty one, to be migrated through the pooler.
    address = services["DATABASE_URL"].replace(f":{postgres.port}/", f":{pgbouncer.port}/")
    # With one connection in the pool, whatever a client left on it would still be there.
    clients = [psycopg.connect(address) for _ in range(3)]
    for client in clients:
        client.execute("SELECT 1")
    for client in clients:
        client.commit()
        client.close()
    return {**services, "DATABASE_URL": address, "SETKA_WORKER_TIMEOUT": "30"}


def test_commands_that_start_together_behind_pgbouncer_migrate_once(make_server, pooled):
    installation = make_server(**pooled)
    with ThreadPoolExecutor(4) as starts:  # One more than the pool has connections.
        ends = list(starts.map(lambda name: installation.command("token", name, "--role", "head"), "abcd"))
    assert [(each.returncode, each.stderr) for each in ends] == [(0, "")] * 4
    with psycopg.connect(pooled["DATABASE_URL"]) as database:
        assert database.execute("SELECT * FROM pg_locks WHERE locktype = 'advisory'").fetchall() == []


def test_the_main_flow_and_a_stopped_build_behind_pgbouncer(start_site, pooled):
    site = start_site(**pooled)
    server, backup = site.server, str(site.server.folder / "setka.backup")
    assert "Acts as" in site.page("/accounts/tokens/")  # Django reads a form's choices through a cursor.

    def stopped(*, keep_best):
        run = site.build(600)
        site.wait_until(run, lambda run: run["phase"] == "improving")
        assert server.api(f"runs/{run}/cancel/", {"keep_best": keep_best})[0] < 300
        return site.wait_until(run, lambda run: run["finished_at"])

    dropped, kept = stopped(keep_best=False), stopped(keep_best=True)
    assert (dropped["state"], dropped["timetable"]) == ("cancelled", None)
    assert (kept["state"], kept["complete"]) == ("done", True)
    versions = server.api(f"terms/{site.term}/timetables/")[1]["results"]
    assert [each["id"] for each in versions] == [kept["timetable"]]

    assert server.api(f"timetables/{kept['timetable']}/publish/", {})[1]["state"] == "published"
    meetings = server.api(f"terms/{site.term}/meetings/?group=G1", role="reader")
    assert meetings[1]["count"]
    assert "BEGIN:VEVENT" in server.api(f"terms/{site.term}/calendar.ics?group=G1", role="reader")[1]
    for arguments in (("backup", backup), ("restore", backup, "--replace")):
        assert (finished := server.command(*arguments)).returncode == 0, finished.stderr
    assert server.api(f"terms/{site.term}/meetings/?group=G1", role="reader") == meetings
    assert server.request("/readyz")[1]["database"]
    assert "Traceback" not in server.log


def test_of_two_moves_into_one_cell_at_one_moment_only_one_is_made(start_site, pooled, services):
    site = start_site("--workers", "0", load=TWO_LESSONS, **pooled)
    draft = int(site.server.shell(STORE_DRAFT))
    address = f"timetables/{draft}/meetings/"

    def move(period, key):
        shifts = [[key, [[0, 0, period, "", []]], [[0, 1, 0, "", []]]]]
        return site.post(f"/timetables/{draft}/move/", shifts=json.dumps(shifts))[0]

    # Both are held at their first write or lock, and then let go together.
    with ThreadPoolExecutor(2) as movers, psycopg.connect(services["DATABASE_URL"]) as gate:
        gate.execute("LOCK scheduling_term, scheduling_timetable, scheduling_meeting IN EXCLUSIVE MODE")
        answers = movers.map(move, (0, 1), ("1", "2"))
        wait_for(lambda: gate.execute("SELECT count(*) FROM pg_locks WHERE NOT granted").fetchone() == (2,))
    made, refused = sorted(answers)
    assert (made < 300, refused) == (True, 409)
    assert sorted(each["day"] for each in site.server.api(address)[1]["results"]) == [1, 2]


def test_another_application_s_tasks_are_left_alone_and_a_run_of_1_0_0_is_done(
    start_site, redis_server, start_workers
):
    site = start_site("--workers", "0", load=TWO_LESSONS, REDIS_URL=redis_server.url)
    run = site.build(1, first=True)
    with (
        redis.from_url(redis_server.url) as broker,
        Celery(broker=redis_server.url, set_as_current=False) as other,
    ):
        assert all(key.startswith(b"setka:") for key in broker.scan_iter())
        broker.flushall()
        other.send_task("payroll.pay")
        other.send_task("scheduling.execute_run", args=[run])  # Where Setka 1.0.0 sent it.
        theirs = {key: broker.dump(key) for key in broker.scan_iter()}
        start_workers(site)
        assert site.wait_until(run, lambda run: run["state"] == "done")["complete"]
        assert {
            key: broker.dump(key) for key in broker.scan_iter() if not key.startswith(b"setka:")
        } == theirs


def test_a_database_that_is_not_utf_8_is_refused_at_start(make_server, postgres):
    address = new_database(postgres.url, "ENCODING LATIN1 LOCALE 'C' TEMPLATE template0")
    finished = make_server(DATABASE_URL=address).command("serve", "--port", "0")
    assert finished.returncode == 2
    assert "encoded in LATIN1, and Setka needs UTF8" in finished.stderr
