"""Schemathesis makes up requests from the OpenAPI schema, and holds the answers to it.

They go straight to the WSGI application. Set SETKA_TEST_EXAMPLES for a longer, random run.
"""

import os
from io import StringIO
from itertools import pairwise

import pytest
import schemathesis
from django.core import signals
from django.core.management import call_command
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from accounts.services.tokens import issue_token
from config.wsgi import application
from scheduling.models import Run
from tests.support.terms import draft_of

EXAMPLES = int(os.environ.get("SETKA_TEST_EXAMPLES", "0"))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


@pytest.fixture
def stored_ids(published):
    """For each collection in a path, a row that is in it. Made-up ids would all end in 404."""
    term = published.term
    rows = {
        name: getattr(term, name).last()
        for name in ("groups", "teachers", "rooms", "subjects", "elements", "rules")
    }
    rows |= {"terms": term, "timetables": draft_of(term), "runs": term.runs.create()}
    for name, kind in (("explanations", Run.EXPLAIN), ("sharing-plans", Run.SHARE)):
        rows[name] = term.runs.create(kind=kind)
    return {name: row.pk for name, row in rows.items()}


@pytest.fixture
def schema(db):
    """As with Django's test client, a request must leave the test's transaction open."""
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/v1/schema/", application)
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def test_the_schema_is_valid_and_guesses_nothing():
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=StringIO())


def test_every_answer_is_as_the_schema_says(schema, stored_ids, registrar, subtests):
    token = {"Authorization": f"Bearer {issue_token(registrar, 'Schemathesis')}"}
    for operation in (each.ok() for each in schema.get_all_operations()):
        with subtests.test(operation.label):
            try_out(operation, stored_ids, token)


def try_out(operation, stored_ids, headers):
    steps = operation.path.split("/")
    ids = {
        step.strip("{}"): stored_ids[owner]
        for owner, step in pairwise(steps)
        if owner in stored_ids and step.startswith("{")
    }
    modes = schemathesis.GenerationMode if operation.body or operation.query else ["positive"]
    cases = st.one_of(operation.as_strategy(schemathesis.GenerationMode(mode)) for mode in modes)

    @given(cases)
    @settings(
        max_examples=EXAMPLES or (6 if operation.body else 2),
        derandomize=not EXAMPLES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    def call(case):
        case.path_parameters.update(ids)
        with transaction.atomic():
            case.call_and_validate(headers=headers, checks=CHECKS)
            transaction.set_rollback(True)

    call()
