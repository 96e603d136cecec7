import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.published import events_in, published_in

PHONE = {"width": 360, "height": 720}


def assert_fits_and_is_accessible(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert_accessible(page)


def test_a_student_finds_their_week_on_a_phone(browse, loaded_term):
    published_in(loaded_term, is_public=True)
    page = browse(viewport=PHONE, color_scheme="dark")
    page.goto("/published/")
    page.get_by_role("link", name="Autumn").click()
    assert_fits_and_is_accessible(page)
    page.get_by_role("searchbox").fill("g1")
    expect(page.locator(".found b")).to_have_text(["G1", "G1/a", "G1/b"])
    page.locator(".found a").first.click()
    page.goto(f"{page.url}&date=2026-09-01")
    page.get_by_role("link", name="Next week").click()
    tuesday = page.locator(".day-card", has_text="Tuesday 8 September")
    expect(tuesday.get_by_role("listitem")).to_have_text([re.compile("Physics"), re.compile("Chemistry")])
    assert_fits_and_is_accessible(page)
    page.get_by_role("link", name="G1/b").click()
    expect(tuesday.get_by_role("listitem")).to_have_text([re.compile("Chemistry")])


def test_a_reader_makes_and_revokes_a_calendar_link(browse, published, reader, client):
    page = browse(reader, viewport=PHONE)
    page.goto(f"/terms/{published.term_id}/published/teacher/?name=Costa")
    assert_fits_and_is_accessible(page)
    page.get_by_role("button", name="Add to a calendar").click()
    address = page.locator("#feed").input_value()
    assert len(events_in(client.get(address).content)) == 2
    assert_fits_and_is_accessible(page)
    page.get_by_role("button", name="Revoke").click()
    page.get_by_role("alertdialog").get_by_role("button", name="Revoke").click()
    expect(page.get_by_text("No calendar links")).to_be_visible()
    assert client.get(address).status_code == 404


@pytest.mark.parametrize(("query", "papers"), [("?group=G1", [(297, 210)]), ("", [(297, 420)] * 2)])
def test_each_sheet_prints_on_one_piece_of_its_paper(browse, published, reader, query, papers):
    page = browse(reader)
    page.goto(f"/timetables/{published.pk}/print/{query}")
    assert_fits_and_is_accessible(page)
    boxes = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    assert [tuple(round(float(points) / 72 * 25.4) for points in box) for box in boxes] == papers


def test_the_api_reference_loads_nothing_from_elsewhere(browse, live_server):
    page, asked = browse(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("List the published meetings")).to_be_visible()
    assert all(address.startswith(live_server.url) for address in asked)
