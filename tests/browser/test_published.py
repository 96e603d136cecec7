import re
from datetime import UTC, datetime

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.support.browser import assert_accessible, screenshot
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


BROKEN_WORDS = """() => {
  const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT), broken = [];
  for (const range = new Range(); texts.nextNode(); ) {
    for (const { 0: word, index } of texts.currentNode.data.matchAll(/[\\p{L}\\d:]+/gu)) {
      range.setStart(texts.currentNode, index);
      range.setEnd(texts.currentNode, index + word.length);
      if (range.getClientRects().length > 1) broken.push(word);
    }
  }
  return broken;
}"""


def test_a_phone_opens_the_week_at_today_and_takes_large_text(browse, long_names, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: datetime(2026, 9, 10, 8, tzinfo=UTC))
    page, pages = browse(viewport=PHONE, locale="ru"), f"/terms/{long_names.term_id}/published"
    page.goto(f"{pages}/group/?name=ЭЭ-21")
    expect(page.get_by_role("heading", name="Четверг 10 сентября")).to_be_in_viewport()
    expect(page.locator(".whose-week")).to_have_text(
        re.compile(r"ЭЭ-21\s*Неделя семестра 2\s*· Чётная неделя")
    )
    expect(page.locator(".whose-week")).to_be_in_viewport(ratio=1)
    screenshot(page, "phone-today")
    for name, address in [("search", "/"), ("week", "/group/?name=ЭЭ-22")]:
        page.goto(pages + address)
        page.evaluate("document.documentElement.style.fontSize = '200%'")
        screenshot(page, f"phone-large-{name}", full_page=True)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert page.evaluate(BROKEN_WORDS) == []
