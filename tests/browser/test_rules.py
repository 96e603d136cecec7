from playwright.sync_api import expect

from scheduling.core.grid import Cell
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.load.availability import Mark, availability_of
from tests.support.browser import assert_accessible, screenshot
from tests.support.terms import small_problem, term_with


def test_availability_is_painted_by_mouse_and_by_keyboard(browse, registrar):
    term, page = term_with(small_problem()), browse(registrar)
    teacher = term.teachers.get(name="Adler")

    def cell(day, period):
        return page.get_by_role("button", name=f"{day} of week 1, period {period}")

    page.goto(f"/terms/{term.pk}/availability/teacher/{teacher.pk}/")
    cell("Monday", 1).drag_to(cell("Tuesday", 2))
    cell("Tuesday", 2).click()
    page.get_by_label("Paint all weeks at once").uncheck()
    cell("Tuesday", 3).focus()
    for key in ("2", "ArrowRight", "Space", "3", "ArrowDown", "Shift+ArrowLeft"):
        page.keyboard.press(key)
    page.get_by_role("button", name="Save").click()

    expect(page.get_by_text("Saved the availability of Adler.")).to_be_visible()
    expect(cell("Wednesday", 3)).to_have_accessible_name("Wednesday of week 1, period 3: Avoid")
    closed = {Cell(week, *at): Mark.CLOSED for week in (0, 1) for at in ((0, 0), (0, 1), (1, 0))}
    wishes = {Cell(0, 2, 2): Mark.AVOID, Cell(0, 2, 3): Mark.PREFER, Cell(0, 1, 3): Mark.PREFER}
    assert availability_of(teacher).marks == closed | wishes
    assert_accessible(page)
    screenshot(page, "availability")


def test_a_rule_is_added_from_its_sentence_and_found_again(browse, registrar):
    term, page = term_with(small_problem()), browse(registrar)
    page.goto(f"/terms/{term.pk}/rules/new/")
    screenshot(page, "rule-kinds")
    page.get_by_role("searchbox").fill("TeacherMaxDaysPerWeek")
    expect(page.locator(".kind-cards a")).to_have_count(1)
    page.locator(".kind-cards a").click()
    page.get_by_role("spinbutton").first.fill("2")
    page.get_by_label("Chosen teachers").fill("bo")
    expect(page.get_by_role("option", name="Bose")).to_be_visible()
    page.keyboard.press("Enter")
    page.get_by_label("A must").check()
    expect(page.locator(".sentence")).to_have_text("Bose: at most 2 days a week.")
    assert_accessible(page)
    screenshot(page, "rule-form")
    page.get_by_role("button", name="Save the rule").click()

    page.get_by_role("searchbox").fill("bose")
    expect(page.locator("[name=rule]")).to_have_count(1)
    assert problem_of(term).rules[-1].must
    assert_accessible(page)
