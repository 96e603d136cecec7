"""Moving lessons on the grid, with the pointer and with the keyboard."""

from playwright.sync_api import expect

from accounts.models import Role
from scheduling.core.grid import Cell
from tests.support.browser import assert_accessible, screenshot
from tests.support.grids import cells_of, drag, lesson, move, target
from tests.support.people import make_user
from tests.support.terms import term_weeks_draft


def test_a_lesson_is_dragged_to_a_cell_to_the_tray_and_back(browse, registrar, draft):
    page = browse(registrar)
    page.goto(draft.get_absolute_url())
    assert_accessible(page)

    drag(page, lesson(page, "History"), target(page, "Monday, period 2"))
    expect(page.get_by_role("status")).to_contain_text(
        "History: from Monday, period 3 (102) to Monday, period 2"
    )
    expect(page.locator(".figures")).to_contain_text("0 windows")
    assert cells_of(draft, "5") == [Cell(0, 0, 1), Cell(1, 0, 1)]

    drag(page, lesson(page, "History"), page.locator("#tray"))
    expect(page.locator(".figures")).to_contain_text("2 meetings left out")
    screenshot(page, "tray")
    drag(
        page, page.locator("#tray").get_by_role("button", name="History"), target(page, "Wednesday, period 1")
    )
    expect(page.locator(".figures")).to_contain_text("none left out")
    assert cells_of(draft, "5") == [Cell(0, 2, 0), Cell(1, 2, 0)]


def test_the_keyboard_moves_undoes_changes_the_room_and_pins(browse, registrar, draft):
    page = browse(registrar)
    page.goto(f"{draft.get_absolute_url()}group/?name=G2")
    press = page.keyboard.press

    def settles_with(words):
        expect(page.get_by_role("status")).to_contain_text(words)
        expect(page.locator("#board:not([aria-busy=true]) .entry:focus")).to_contain_text("History")

    page.locator(".sheet-frame").focus()
    for key in ("Tab", "ArrowDown", "Enter"):
        press(key)
    expect(page.get_by_role("button", name="Leave it at Monday, period 3")).to_be_focused()
    press("ArrowRight")
    expect(page.locator(".hint")).to_contain_text("Tuesday, period 3")
    screenshot(page, "picked-up")
    assert_accessible(page)
    press("Enter")
    settles_with("to Tuesday, period 3")
    press("Control+z")
    settles_with("Undone.")
    assert cells_of(draft, "5")[0] == Cell(0, 0, 2)
    press("Control+Shift+z")
    settles_with("Redone.")

    press("r")
    expect(page.get_by_role("heading", name="Free rooms")).to_be_focused()
    page.get_by_role("button", name="101", exact=True).press("Enter")
    settles_with("History: to room 101.")
    press("p")
    settles_with("Pinned.")
    assert set(draft.term.pins.values_list("day", "period", "room")) == {(1, 2, "101")}


def test_a_blocked_cell_gives_its_reason_and_offers_a_swap(browse, registrar, draft):
    page = browse(registrar)
    page.goto(draft.get_absolute_url())
    drag(page, lesson(page, "History"), target(page, "Monday, period 1"))
    expect(page.locator("#choices")).to_contain_text("G2: busy with Calculus lecture")
    screenshot(page, "ways")
    assert_accessible(page)
    page.get_by_role("button", name="Swap").click()
    expect(page.get_by_role("status")).to_contain_text("Calculus: from Monday, period 1")
    assert (cells_of(draft, "5")[0], cells_of(draft, "1")[0]) == (Cell(0, 0, 0), Cell(0, 0, 2))


def test_the_second_of_two_people_to_reach_a_cell_is_told_why_not(browse, registrar, draft):
    first, second = browse(registrar), browse(make_user("colleague", Role.REGISTRAR))
    for page, name in ((first, "History"), (second, "Calculus lecture")):
        page.goto(draft.get_absolute_url())
        lesson(page, name).click()
        expect(target(page, "Wednesday, period 1")).not_to_contain_text("blocked")
    target(first, "Wednesday, period 1").click()
    expect(first.get_by_role("status")).to_contain_text("to Wednesday")
    target(second, "Wednesday, period 1").click()
    expect(second.get_by_role("status")).to_contain_text("G2: busy with History")
    expect(lesson(second, "History")).to_have_attribute("data-cells", "0.2.0 1.2.0")


def test_an_open_grid_follows_a_colleagues_move(browse, registrar, draft):
    page = browse(registrar)
    page.clock.install()
    page.goto(draft.get_absolute_url())
    move(draft, make_user("colleague", Role.REGISTRAR), "5", Cell(0, 0, 2), Cell(0, 2, 0))
    page.clock.fast_forward(10_000)
    expect(lesson(page, "History")).to_have_attribute("data-cells", "0.2.0 1.2.0")


def test_a_breach_leads_to_its_cells(browse, registrar, draft):
    page = browse(registrar)
    page.goto(f"{draft.get_absolute_url()}breaches/")
    screenshot(page, "breaches")
    assert_accessible(page)
    page.get_by_role("row", name="G2, Monday of week 1: 1 window").get_by_role("link").click()
    expect(page.locator(".entry.marked .entry-what")).to_have_text(["Calculus", "History"])


def test_two_taps_move_a_lesson(browse, registrar, draft):
    page = browse(registrar, has_touch=True, is_mobile=True, viewport={"width": 1024, "height": 768})
    page.goto(draft.get_absolute_url())
    lesson(page, "History").tap()
    target(page, "Monday, period 2").tap()
    expect(page.get_by_role("status")).to_contain_text("to Monday, period 2")
    assert cells_of(draft, "5") == [Cell(0, 0, 1), Cell(1, 0, 1)]


def test_one_week_is_shown_and_a_lesson_is_dragged_in_all_of_its_own(browse, registrar):
    page, draft = browse(registrar), term_weeks_draft()
    page.goto(f"{draft.get_absolute_url()}group/?name=G1")
    expect(lesson(page, "Botany")).to_contain_text("wk 1-8")
    expect(lesson(page, "Acids")).to_contain_text("Coats <b>on</b>")
    expect(page.locator(".clash")).to_have_count(0)
    screenshot(page, "term-weeks")

    page.get_by_label("Weeks shown").select_option(label="Week 2: 7 Sep–13 Sep")
    expect(lesson(page, "Acids")).to_have_count(0)
    drag(page, lesson(page, "Botany"), target(page, "Tuesday, period 2"))
    expect(page.get_by_role("status")).to_contain_text("to Tuesday, period 2")
    expect(page.locator(".entry:focus")).to_contain_text("Botany")
    expect(lesson(page, "Acids")).to_have_count(0)
    assert cells_of(draft, "1") == [Cell(0, 1, 1), Cell(1, 1, 1)]

    lesson(page, "History").click()
    expect(page.get_by_role("link", name="meet.example")).to_have_attribute(
        "href", "https://meet.example/a-b?c=1"
    )
    assert_accessible(page, ["light"])

    page.goto(f"/timetables/{draft.pk}/print/?group=G1")
    expect(page.locator("tfoot")).to_contain_text("Term weeks: (1) 1 Sep–6 Sep, (2) 7 Sep–13 Sep,")
    screenshot(page, "term-weeks-paper")
