"""Pages in the system's Chromium. A test fails on any error in the browser's console."""

import re

import pytest
from django.contrib.staticfiles.handlers import StaticFilesHandler
from django.db import connections
from playwright.sync_api import expect, sync_playwright

from tests.support import needs
from tests.support.people import client_of

DESKTOP = {"width": 1360, "height": 860}
PATIENCE_MS = 30_000


def _described(line):
    source = line.location["url"]
    return f"{line.text} ({source})" if line.text.startswith("Failed to load") else line.text


@pytest.fixture(scope="session")
def chromium():
    program = needs.chromium()
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)
        # Under Playwright's event loop Django keeps separate connections, which would outlive it.
        connections.close_all()


@pytest.fixture
def expected_errors():
    """Append a pattern for each console error that the test provokes on purpose, such as "403"."""
    return [r"status of (409|422)"]  # A refused form comes back with these, and the page shows it.


@pytest.fixture
def open_page(chromium, expected_errors):
    """Opens a separate browser on a site. Keywords go to Playwright's `new_context`."""
    contexts, errors = [], []

    def open_page(site, session=None, **options):
        context = chromium.new_context(
            **{"base_url": site, "viewport": DESKTOP, "locale": "en-GB", **options}
        )
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", lambda line: errors.append(_described(line)) if line.type == "error" else None)
        context.on("weberror", lambda failure: errors.append(str(failure.error)))
        if session:
            context.add_cookies([{"name": "sessionid", "value": session, "url": site}])
        return context.new_page()

    yield open_page
    unexpected = [error for error in errors if not any(re.search(known, error) for known in expected_errors)]
    for context in contexts:
        context.close()
    assert not unexpected, "\n".join(["The browser's console has errors:", *unexpected])


@pytest.fixture
def browse(chromium, live_server, transactional_db, open_page, monkeypatch):
    """`browse(user)`: a page on the test database, so the test can use models. No worker runs."""
    # Static files come from Setka itself, as they do in use, so that the browser keeps them.
    monkeypatch.setattr(StaticFilesHandler, "_should_handle", lambda *_: False)

    def browse(user=None, **options):
        return open_page(live_server.url, user and client_of(user).session.session_key, **options)

    return browse


@pytest.fixture
def visit(chromium, server, open_page):
    """`visit("registrar")`: a page on the real `setka serve`, with its worker."""

    def visit(role=None, **options):
        return open_page(server.url, role and server.secrets[role]["session"], **options)

    return visit
