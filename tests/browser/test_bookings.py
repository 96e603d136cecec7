from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.support.browser import assert_accessible, screenshot
from tests.support.published import published_in
from tests.support.terms import SMALL_MEETINGS, draft_of, weekly


def test_a_registrar_books_a_room_and_downloads_the_hours(browse, loaded_term, registrar, at, tmp_path):
    at(2026, 9, 10)
    term = published_in(loaded_term, holidays=["2026-10-05"]).term
    page = browse(registrar)
    page.goto(f"/terms/{term.pk}/free-rooms/")
    page.get_by_label("Date").fill("2026-09-14")
    page.get_by_label("Period", exact=True).select_option("2")
    page.get_by_label("Repeat", exact=True).select_option(label="Every week")
    page.get_by_label("Repeat until").fill("2026-10-12")
    page.get_by_label("Seats").fill("20")
    page.get_by_role("button", name="Find rooms").click()
    expect(page.locator("tbody tr").last).to_contain_text("Not free on: 14 Sep, 28 Sep, 12 Oct")
    expect(page.get_by_role("rowheader")).to_have_text(["102", "Hall", "101"])
    screenshot(page, "free-rooms")

    page.get_by_role("link", name="Book Hall").click()
    page.get_by_label("What for").fill("Revision")
    page.get_by_role("combobox", name="Teachers").fill("Cos")
    page.get_by_role("option", name="Costa").click()
    page.get_by_role("combobox", name="Groups").fill("G2")
    page.get_by_role("option", name="G2").click()
    page.get_by_role("button", name="Book", exact=True).click()
    expect(
        page.get_by_role("row", name="5 October is a holiday.").get_by_role("checkbox")
    ).not_to_be_checked()
    assert_accessible(page, ["light"])
    screenshot(page, "booking")
    page.get_by_role("button", name="Book the ticked dates").click()
    dates = ["Mon, 14 Sep", "Mon, 21 Sep", "Mon, 28 Sep", "Mon, 12 Oct"]
    expect(page.get_by_role("rowheader")).to_have_text(dates)
    screenshot(page, "bookings")
    page.get_by_role("button", name="Remove with later dates").nth(1).click()
    expect(page.get_by_role("rowheader")).to_have_text(dates[:1])
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("rowheader")).to_have_text(dates)

    in_the_hall = [*SMALL_MEETINGS[:-2], *weekly("5", 0, 1, "Hall")]
    page.goto(draft_of(term, in_the_hall).get_absolute_url())
    page.get_by_role("link", name="would displace 4 bookings").click()
    expect(page.get_by_role("rowheader")).to_have_text(dates)
    screenshot(page, "displaced-bookings")

    page.get_by_role("link", name="Hours report").click()
    screenshot(page, "hours-report")
    page.get_by_role("link", name="Costa").click()
    expect(page.locator("tfoot td")).to_have_text(["68", "–", "–", "–", "8", "8", "68"])
    screenshot(page, "hours-line")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download XLSX").click()
    download.value.save_as(tmp_path / "hours.xlsx")
    _headings, line, *_total = load_workbook(tmp_path / "hours.xlsx").active.values
    assert line == ("Costa", "Physics", 68, 0, 0, 0, 8, 8, 68)
