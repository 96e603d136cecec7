"""Checks on a page that is open in Chromium."""

import os
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

# Only the faults come back: handing all of axe's results to Python takes longer than finding them.
FAULTS = """async (options) => (await axe.run(options)).violations.flatMap(
    ({id, nodes}) => nodes.map((node) => `${id}: ${node.html}\\n${node.failureSummary}`)
)"""


def keep_axe_loaded(page):
    """For a test that checks many pages: the script is then sent to the browser only once."""
    page.add_init_script(Axe().axe_script)


def assert_accessible(page, themes=("dark", "light")):
    """axe-core finds nothing wrong. Themes differ only in colour, so the other rules run in the last."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"() => {{{Axe().axe_script}\n}}")
    for theme in themes:
        rules = {} if theme == themes[-1] else {"runOnly": ["color-contrast"]}
        page.emulate_media(color_scheme=theme)
        # Preloading would fetch the stylesheet's imports from the wrong folder.
        faults = page.evaluate(FAULTS, {"resultTypes": ["violations"], "preload": False, **rules})
        assert not faults, "\n".join([f"{page.url} ({theme}):", *faults])


def screenshot(page, name, *, full_page=False):
    """Saves NAME.png in the folder that SETKA_TEST_SCREENSHOTS names, if it is set."""
    if folder := os.environ.get("SETKA_TEST_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=full_page)
