"""The office's pages on a laptop of 1280 by 800."""

from playwright.sync_api import expect

from scheduling.core.grid import Cell
from scheduling.services.versions.drafts import copy_timetable
from tests.support.browser import assert_accessible, screenshot
from tests.support.grids import cells_of, drag, lesson, target
from tests.support.terms import draft_of

LAPTOP = {"width": 1280, "height": 800}


def test_the_dense_view_shows_a_whole_faculty_and_compare_whole_names(browse, registrar, long_names):
    name = "After the dean's remarks on the second year's labs"
    draft, page = copy_timetable(long_names, user=registrar, name=name), browse(registrar, viewport=LAPTOP)
    page.goto(draft.get_absolute_url())
    page.get_by_role("link", name="Dense").click()
    page.goto(draft.get_absolute_url())  # The choice is remembered.
    screenshot(page, "dense")
    expect(page.locator("th.name")).to_have_count(6)
    for last in (page.locator("th.name").last, page.locator("[data-time='5.6']")):
        expect(last).to_be_in_viewport(ratio=0.9)
    assert page.locator(".sheet-frame").evaluate("(frame) => frame.scrollWidth <= frame.clientWidth")

    page.set_viewport_size({**LAPTOP, "height": 560})
    page.locator(".sheet-frame").evaluate("(frame) => frame.scrollTo(0, 60)")
    assert page.locator(".corner").evaluate("""(corner) => {
        const { x, y } = corner.getBoundingClientRect(), frame = corner.closest(".sheet-frame");
        return frame.scrollTop > 0 && y > frame.getBoundingClientRect().y
            && document.elementFromPoint(x + 9, y + 9) === corner;
    }""")

    russian = browse(registrar, viewport=LAPTOP, locale="ru")
    for view, address in enumerate(
        [f"{draft.get_absolute_url()}?view=dense", f"/terms/{draft.term_id}/lessons/"]
    ):
        russian.goto(address)
        screenshot(russian, f"flat-menu-{view}")
        expect(russian.locator(".sidenav a").last).to_be_in_viewport(ratio=1)
        assert russian.evaluate("document.documentElement.scrollHeight") == LAPTOP["height"]

    page.set_viewport_size(LAPTOP)
    page.goto(f"/terms/{draft.term_id}/compare/")
    screenshot(page, "compare")
    expect(page.get_by_role("link", name=name, exact=True)).to_be_in_viewport(ratio=1)


def test_lessons_are_moved_in_the_dense_view(browse, registrar, loaded_term):
    draft, page = draft_of(loaded_term), browse(registrar, viewport=LAPTOP)
    page.goto(f"{draft.get_absolute_url()}?view=dense")
    assert_accessible(page)
    drag(page, lesson(page, "History"), target(page, "Wednesday, period 2"))
    expect(page.get_by_role("status")).to_contain_text("to Wednesday, period 2")
    assert cells_of(draft, "5") == [Cell(0, 2, 1), Cell(1, 2, 1)]

    page.locator("#board:not([aria-busy=true]) .entry[data-lesson='2']").click()
    aim = target(page, "Wednesday of week 2, period 4").bounding_box()
    screenshot(page, "dense-targets")
    assert aim["x"] == page.locator("[data-time='2.3']").bounding_box()["x"]
    assert aim["y"] == page.locator("tr[data-column='0'][data-week='1']").first.bounding_box()["y"]
    page.keyboard.press("ArrowRight")
    expect(page.locator(".panel-help")).to_contain_text("A dot marks a free cell")
    expect(page.locator(".target.free").first).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    # The menu is opened between the move and the grid's redrawing.
    page.evaluate("""document.addEventListener("timetable-changed", () => {
        [...document.querySelectorAll("#board .menu > summary")].at(-1).click();
    })""")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("to Monday of week 1, period 3")
    assert cells_of(draft, "2") == [Cell(0, 0, 2)]
    expect(
        page.locator("#board:not([aria-busy=true])").get_by_role("link", name="All versions")
    ).to_be_visible()
