"""Naming, comparing and publishing versions."""

from playwright.sync_api import expect

from scheduling.services.versions.drafts import copy_timetable
from tests.support.browser import assert_accessible, screenshot
from tests.support.grids import HISTORY, WEDNESDAY, move
from tests.support.terms import publish


def test_a_version_is_named_compared_and_published_with_a_reason(browse, registrar, head, draft):
    later = copy_timetable(publish(draft), user=registrar)
    move(later, registrar, *HISTORY, WEDNESDAY)
    page = browse(registrar)
    page.goto(later.get_absolute_url())
    page.get_by_text("Version", exact=True).click()
    page.get_by_role("button", name="Rename").click()
    page.keyboard.type("Free Mondays\n")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Free Mondays")

    page.get_by_role("link", name="Publish…").click()
    page.get_by_role("link", name="See who is affected").click()
    expect(page.get_by_role("row", name="G2 History")).to_contain_text("Wednesday, period 1")
    screenshot(page, "compare")
    assert_accessible(page)
    page.get_by_role("link", name="History seminar").click()
    expect(page.locator(".entry.marked")).to_contain_text("History")

    page.get_by_role("link", name="Publish…").click()
    expect(page.get_by_text("Not approved by: Mathematics.")).to_be_visible()
    screenshot(page, "publish")
    page.get_by_label("Reason").fill("The head is away.")
    page.get_by_role("button", name="Publish").click()
    page.get_by_role("link", name="Versions", exact=True).click()
    versions = page.get_by_role("region", name="Versions")
    expect(versions.get_by_role("row", name="Version 1 Superseded")).to_contain_text("Publish again")
    screenshot(page, "versions")
    assert_accessible(page)
