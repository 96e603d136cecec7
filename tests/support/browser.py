"""Checks on a page that is open in Chromium."""

import os
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe


def assert_accessible(page):
    """axe-core finds nothing wrong, in the light theme or the dark."""
    for scheme, rules in (("dark", {"runOnly": ["color-contrast"]}), ("light", {})):
        page.emulate_media(color_scheme=scheme)
        # Preloading would fetch the stylesheet's imports from the wrong folder.
        results = Axe().run(page, options={"resultTypes": ["violations"], "preload": 0, **rules})
        assert results.violations_count == 0, f"{page.url} ({scheme}):\n{results.generate_report()}"


def screenshot(page, name, *, full_page=False):
    """Saves NAME.png in the folder that SETKA_TEST_SCREENSHOTS names, if it is set."""
    if folder := os.environ.get("SETKA_TEST_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=full_page)
