import os

import pytest
from django.core.cache import cache
from django.utils import translation

from setka.processes.memory import collect_less_often

pytest_plugins = [
    "tests.support.daemons",
    "tests.support.migrated",
    "tests.support.people",
    "tests.support.server",
    "tests.support.terms",
    "tests.support.published",
]

DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "server"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(item.fixturenames)
        # What `browse` tests is the pages' scripts and styles, which are the same on every database.
        if "browse" not in fixtures and (
            item.get_closest_marker("django_db") or DATABASE_FIXTURES & fixtures
        ):
            item.add_marker(pytest.mark.database)
        if item.get_closest_marker("slow") and not (
            os.environ.get("CI") or os.environ.get("SETKA_TEST_SLOW")
        ):
            item.add_marker(pytest.mark.skip(reason="slow: runs in CI, or with SETKA_TEST_SLOW=1"))


def pytest_collection_finish():
    collect_less_often()


@pytest.fixture(autouse=True)
def _forget_the_last_test():
    """A request leaves its language active, and the cache outlives the rows that it describes."""
    yield
    translation.deactivate()
    cache.clear()
