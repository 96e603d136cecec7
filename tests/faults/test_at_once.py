"""Imports, edits, moves, publishing, a build and a backup, all on one term at the same time."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.faults.actors import DEEDS, all_are_ready
from tests.support.waiting import wait_for

CAST = ("import", "import", "edit", "edit", "move", "move", "publish", "publish")


def call(server, expression):
    return server.shell(f"import json\nfrom tests.faults.actors import *\n{expression}")


@pytest.mark.slow
def test_work_done_at_once_loses_nothing_and_breaks_nothing(start_site, either_backend):
    site = start_site(**either_backend, SETKA_WORKER_TIMEOUT="30")
    server, backup = site.server, str(site.server.folder / "setka.backup")
    site.assert_one_timetable_comes_of(site.build(1))

    with ThreadPoolExecutor(len(CAST)) as processes:
        scripts = (f"act({deed!r}, {n}, {len(CAST)}, {str(server.folder)!r})" for n, deed in enumerate(CAST))
        acting = [processes.submit(call, server, script) for script in scripts]
        wait_for(lambda: all_are_ready(server.folder, len(CAST)) or any(each.done() for each in acting), 300)
        run = site.build(1)
        assert server.command("backup", backup).returncode == 0
        deeds = [json.loads(each.result()) for each in acting]
    site.wait_until(run, lambda run: run["state"] == "done")

    found = json.loads(call(server, "print(json.dumps(outcome()))"))
    assert found["edits"] == CAST.count("edit") * DEEDS
    assert found["editions"] == found["editions"][:1] * 3
    assert (found["published"], found["clashes"], found["miscounted"]) == (1, [], [])
    for version, meetings in deeds[-1] + deeds[-2]:
        assert found["meetings"][str(version)] == meetings
    assert "Traceback" not in server.log

    # A restore checks every reference, so it would refuse a backup that mixed two moments.
    restored = server.command("restore", backup, "--replace")
    assert restored.returncode == 0, restored.stderr
    assert server.api("terms/")[1]["count"] == 1
    assert site.wait_until(site.build(1), lambda run: run["state"] == "done")["timetable"]
