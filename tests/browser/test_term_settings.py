from dataclasses import replace

from playwright.sync_api import expect

from scheduling.core.grid import Cell
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.load_reader import problem_of
from tests.support.browser import assert_accessible, screenshot
from tests.support.terms import small_problem, term_with


def test_the_grid_loses_a_day_and_gains_a_period_after_saying_what_that_strands(browse, registrar):
    pins = (Meeting("2", Cell(0, 0, 1)), Meeting("5", Cell(0, 2, 1)))
    mornings = Closed(cells=frozenset(Cell(week, day, 0) for week in (0, 1) for day in (1, 2)))
    term, page = term_with(replace(small_problem(), pins=pins, rules=(mornings,))), browse(registrar)
    page.goto(f"/terms/{term.pk}/settings/")
    page.get_by_role("group", name="Days", exact=True).get_by_role("button", name="Remove").first.click()
    periods = page.get_by_role("group", name="Periods and bell times")
    periods.get_by_role("button", name="Insert a row above").first.click()
    page.keyboard.type("0")
    periods.get_by_label("Starts").first.fill("07:00")
    periods.get_by_label("Ends").first.fill("08:15")
    page.get_by_role("button", name="Add a holiday").click()
    page.get_by_label("From", exact=True).fill("2026-11-04")
    page.get_by_role("button", name="Save the settings").click()

    expect(page.get_by_role("alert")).to_contain_text("Calculus practical (Adler; G1) [Monday of week 1")
    assert_accessible(page)
    screenshot(page, "settings", full_page=True)
    page.get_by_role("button", name="Save all the same").click()
    expect(page.get_by_text("Saved the settings.")).to_be_visible()
    expect(page.get_by_text("All lessons: not on Tuesday (0–1), Wednesday (0–1).")).to_be_visible()
    screenshot(page, "settings-carried")
    assert problem_of(term).pins == (Meeting("5", Cell(0, 1, 2)),)
    assert (term.bells[0], term.holidays) == (["07:00", "08:15"], ["2026-11-04"])


def test_a_new_term_opens_on_the_browsers_zone_and_on_utc_for_a_namesake_of_utc(browse, registrar):
    for zone, shown in (("Africa/Abidjan", "UTC"), ("Europe/London", "Europe/London")):
        page = browse(registrar, timezone_id=zone)
        page.goto("/terms/new/")
        expect(page.get_by_label("Time zone")).to_have_value(shown)
