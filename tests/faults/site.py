"""A running installation with one loaded term, seen through its API."""

import json
import sqlite3
from contextlib import closing
from random import Random
from urllib.parse import urlencode

import psycopg

from tests.support.migrated import DATABASE_FILE
from tests.support.waiting import wait_for

# The first build on a machine waits for the search to be compiled.
PATIENCE_SECONDS = 400
TERM = {"name": "Autumn", "starts_on": "2027-09-01", "ends_on": "2027-12-24", "time_zone": "UTC"}


def load_table(seed=1):
    """Tangled enough that no search can prove its result the best, and so stop early."""
    chance = Random(seed)
    rows = (
        f"T{chance.randrange(14)},G{group},Subject {subject},practical,{chance.randint(2, 5)}"
        for group in range(10)
        for subject in range(8)
    )
    return "\n".join(["teacher,groups,subject,kind,count", *rows])


class Site:
    def __init__(self, server, options, load=None):
        self.server, self.options = server, ("--no-sample", *options)
        self.start()
        self.term = server.api("terms/", TERM)[1]["id"]
        assert self.upload(load or load_table())[0] < 300

    def start(self):
        self.server.start(*self.options)

    def upload(self, text):
        path = self.server.folder / "load.csv"
        path.write_text(text)
        return self.server.api(f"terms/{self.term}/imports/", file=path)

    def build(self, seconds, **options):
        status, run = self.server.api(f"terms/{self.term}/runs/", {"seconds": seconds, **options})
        assert status == 202, run
        return run["id"]

    def run(self, run_id):
        return self.server.api(f"runs/{run_id}/")[1]

    def wait_until(self, run_id, condition):
        def reached():
            run = self.run(run_id)
            if condition(run):
                return run
            assert run.get("state") not in ("done", "failed", "cancelled"), (run, self.server.log)
            return None

        return wait_for(reached, PATIENCE_SECONDS)

    def wait_until_searching(self, run_id):
        return self.wait_until(run_id, lambda run: run.get("phase") in ("placing", "improving"))

    def page(self, path):
        cookie = f"sessionid={self.server.secrets['registrar']['session']}"
        return self.server.request(path, headers={"Cookie": cookie})[1]

    def post(self, path, **fields):
        """As a page's script sends a form. Returns the status and the body."""
        token = "a" * 32
        cookie = f"sessionid={self.server.secrets['registrar']['session']}; csrftoken={token}"
        headers = {"Cookie": cookie, "X-CSRFToken": token, "HX-Request": "true"}
        return self.server.request(path, urlencode(fields).encode(), headers)

    def sql(self, statement):
        """The rows that it gives, straight from the database, which is far quicker than starting Django."""
        address = self.server.environment["DATABASE_URL"]
        connect = psycopg.connect if address else sqlite3.connect
        with closing(connect(address or self.server.folder / "data" / DATABASE_FILE)) as database, database:
            cursor = database.execute(statement)
            return cursor.fetchall() if cursor.description else []

    def assert_one_timetable_comes_of(self, run_id):
        """Returns the run's stored `attempts` and `result`."""
        run = self.wait_until(run_id, lambda run: run.get("state") == "done")
        assert run["complete"]
        assert self.sql("SELECT id FROM scheduling_timetable") == [(run["timetable"],)]
        [(attempts, result)] = self.sql("SELECT attempts, CAST(result AS text) FROM scheduling_run")
        return {"attempts": attempts, "result": json.loads(result)}
