"""A client of any release must go on working."""

from copy import deepcopy

import pytest

from tests.compatibility.openapi import breaks
from tests.compatibility.snapshots import RELEASES, SCHEMA, current_schema, read

RUNS = ("paths", "/api/v1/terms/{term_id}/runs/")
ASKED = ("components", "schemas", "NewRunRequest")
ANSWER = ("components", "schemas", "Run")
GONE = object()


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_the_api_keeps_what_a_release_promised(release):
    assert not list(breaks(read(release / SCHEMA), current_schema()))


@pytest.mark.parametrize(
    ("path", "value", "found"),
    [
        ((*RUNS, "post"), GONE, "is gone"),
        ((*RUNS, "post", "responses", "202"), GONE, "202 is gone"),
        ((*ANSWER, "properties", "state"), GONE, "state is gone"),
        ((*ANSWER, "properties", "id", "type"), "string", "another type"),
        ((*ANSWER, "properties", "id", "nullable"), True, "may be null"),
        ((*ASKED, "required"), ["seconds"], "required"),
        ((*ASKED, "properties", "seconds", "maximum"), 5, "tighter limit"),
        ((*ASKED, "properties", "method", "enum"), ["auto"], "lost a choice"),
        (("paths", "/api/v1/novelties/"), {"get": {"responses": {}}}, None),
        ((*ANSWER, "properties", "novelty"), {"type": "string"}, None),
        ((*ASKED, "properties", "novelty"), {"type": "string"}, None),
        ((*ASKED, "properties", "seconds", "maximum"), 10**9, None),
        ((*ASKED, "properties", "seconds", "description"), "In other words.", None),
    ],
)
def test_a_break_is_found_and_an_addition_passes(path, value, found):
    old = read(RELEASES[0] / SCHEMA)
    node = new = deepcopy(old)
    for key in path[:-1]:
        node = node[key]
    if value is GONE:
        del node[path[-1]]
    else:
        node[path[-1]] = value
    report = " ".join(breaks(old, new))
    assert found in report if found else not report
