"""A registrar changes single dates. G2's seminar is on Mondays in the third period, with Bose in room 102."""

from dataclasses import replace

from playwright.sync_api import expect

from scheduling.core.grid import Cell, Grid
from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.when import Closed
from tests.support.browser import assert_accessible, screenshot
from tests.support.published import published_in
from tests.support.terms import small_problem, term_with

BOSE_IS_OUT = Closed(scope=Scope(Target.TEACHERS, teachers=("Bose",)), cells=frozenset({Cell(1, 2, 0)}))


def test_a_registrar_changes_single_dates(browse, registrar):
    term = term_with(replace(small_problem(), rules=(*DEFAULT_RULES, BOSE_IS_OUT)))
    published_in(term)
    page = browse(registrar)
    dialog, done, grid = page.locator("#dialog"), page.locator(".notice.success"), page.locator(".sheet")

    def press(name, where=page):
        where.get_by_role("button", name=name).click()

    def pick(name):
        grid.get_by_role("link", name=name).first.click()
        expect(page.locator(".panel h2")).to_contain_text(name)

    page.goto(f"/terms/{term.pk}/published/group/?name=G2&date=2026-09-14")
    page.get_by_role("link", name="Change this week").click()
    pick("History")
    screenshot(page, "dated-week")
    assert_accessible(page, themes=("light",))

    # A clash is named. In the next week, a must asks first, and the reason has come along.
    page.get_by_label("Reason, which readers see").fill("A conference.")
    press("Mon, 14 Sep, 08:30")
    expect(dialog).to_contain_text("G2 would have both History seminar (Bose; G2) and Calculus lecture")
    press("Close", dialog)
    page.get_by_role("link", name="Next week").click()
    press("Wed, 23 Sep, 08:30")
    expect(dialog).to_contain_text("Bose: not on Wednesday")
    screenshot(page, "dated-confirm")
    press("Change it anyway")
    expect(done).to_contain_text("Moved History seminar (Bose; G2) from 14 September to 23 September")
    expect(grid.locator(".changed")).to_contain_text("A conference.")
    press("Undo")
    expect(grid.locator(".changed")).to_have_count(0)

    # A run of dates gets another teacher, while a second tab still shows the lesson as it was.
    pick("History")
    other = page.context.new_page()
    other.goto(page.url)
    page.get_by_label("Dates to change").select_option("2026-10-05")
    page.get_by_label("Find a teacher").fill("cos")
    expect(page.locator("#other-teachers li")).to_have_count(1)
    press("Costa", page.locator("#other-teachers"))
    expect(done).to_contain_text("Gave History seminar (Bose; G2) to Costa from 21 September to 5 October")
    press("Cancel the lesson", other)
    expect(other.locator("#dialog")).to_contain_text("has been changed since this page was opened")
    other.close()

    # The group's day is cancelled, and the stream keeps its lecture.
    page.get_by_role("link", name="Mon, 21 Sep").click()
    press("Whole day: G2")
    expect(dialog).to_contain_text("Shared with G1.")
    screenshot(page, "dated-whole-day")
    press("Cancel the ticked lessons")
    expect(grid.locator(".cancelled .entry-what")).to_have_text(["History"])
    pick("Calculus")
    screenshot(page, "dated-day")
    page.go_back()
    expect(page.locator(".panel h2")).to_have_count(0)

    page.get_by_role("link", name="Amendments").click()
    screenshot(page, "dated-amendments")
    page.get_by_role("checkbox").first.check()
    press("Take back the ticked")
    expect(done).to_contain_text("Took back a change of History seminar (Bose; G2) on 21 September")
    assert [row.cancels for row in term.amendments.all()] == [False] * 3


def test_a_laptop_shows_the_whole_week_beside_the_panel_and_the_page_in_the_menu(browse, registrar):
    term = term_with(replace(small_problem(), grid=Grid.of(2, 5, 4)))
    published_in(term)
    page = browse(registrar, viewport={"width": 1280, "height": 800})
    page.goto(f"/terms/{term.pk}/week/?role=group&name=G2&date=2026-09-14")
    page.locator(".sheet").get_by_role("link", name="History").first.click()
    expect(page.locator(".panel h2")).to_contain_text("History")
    assert page.locator("#dated-frame").evaluate("frame => frame.scrollWidth - frame.clientWidth") == 0
    page.goto(f"/terms/{term.pk}/hours/")
    expect(page.locator(".sidenav [aria-current]")).to_be_in_viewport(ratio=1)
