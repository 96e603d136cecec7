"""Every page that a registrar can open passes axe-core in both languages and themes, and logs no error.

The pages come from the table of rights, so a new one is visited without being listed here.
"""

import pytest

from tests.access.office import Office, routes
from tests.access.table import RIGHTS
from tests.support.browser import assert_accessible, keep_axe_loaded, screenshot
from tests.support.people import client_of


def whole_pages(office):
    """Without the files, fragments and redirects."""
    client = client_of(office.people["registrar"])
    for name, parameters in routes():
        if "registrar" in RIGHTS[name].reads and not name.startswith("api-"):
            address = office.address(name, parameters, office.draft)
            address += "?name=G1" if name == "published-group" else ""
            response = client.get(address)
            if response.status_code == 200 and response.content.lstrip().startswith(b"<!doctype"):
                yield name, address


@pytest.mark.slow
@pytest.mark.parametrize(("language", "theme"), [("en", "light"), ("ru", "dark")])
def test_every_page_is_accessible_and_fits_the_window(browse, language, theme):
    office = Office()
    page = browse(office.people["registrar"], locale=language)
    keep_axe_loaded(page)
    pages = dict(whole_pages(office))
    assert {"term-delete", "timetable-review", "accounts:people"} < pages.keys()
    for name, address in pages.items():
        page.goto(address)
        assert page.locator("html").get_attribute("lang") == language
        assert_accessible(page, themes=[theme])
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), address
        screenshot(page, f"{name}-{language}")
