import json

import pytest

from scheduling.forms.load.desk.tables import TABLES
from tests.support.people import client_of


class Desk:
    """Sends what the table's script sends."""

    def __init__(self, user, term, section):
        self.client, self.term, self.kind = client_of(user), term, TABLES[section].kind
        self.url = f"/terms/{term.pk}/{section}/"

    def row(self, name, **seen):
        row = self.kind.rows(self.term).get(
            **{"key" if name.isdecimal() and "lessons" in self.url else "name": name}
        )
        return [row.pk, row.version, seen]

    def post(self, action, **fields):
        sent = {
            name: value if isinstance(value, str) else json.dumps(value) for name, value in fields.items()
        }
        return self.client.post(f"{self.url}{action}/", sent, headers={"HX-Request": "true"})

    def edit(self, *rows, **cells):
        return self.post("edit", edits=[{"cells": cells, "rows": rows}])

    def shown(self, **address):
        """The keys of the lessons on the page, or the names of other rows."""
        rows = self.client.get(self.url, address).context["rows"]
        return [row.cells[-1 if "lessons" in self.url else 0].text for row in rows]


@pytest.fixture
def desk(registrar, loaded_term):
    return lambda section="lessons", user=registrar: Desk(user, loaded_term, section)
