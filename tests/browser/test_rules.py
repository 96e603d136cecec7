from dataclasses import replace

from playwright.sync_api import expect

from scheduling.core.grid import Cell
from scheduling.core.load import Group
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


def test_a_name_that_is_only_typed_never_means_everyone_and_all_matches_are_picked_at_once(browse, registrar):
    problem = small_problem()
    years = [Group(f"Y{year}-{number}") for year in (1, 2) for number in range(40)]
    term, page = term_with(replace(problem, groups=(*problem.groups, *years))), browse(registrar)
    save = page.get_by_role("button", name="Save the rule")
    page.goto(f"/terms/{term.pk}/rules/new/few_days/")
    page.get_by_label("Chosen teachers").fill("Adl")
    page.get_by_role("heading", name="Whom it covers").click()
    save.click()
    expect(page.locator("#rule-scope")).to_contain_text("“Adl” is typed but not picked.")
    expect(page.get_by_label("Chosen teachers")).to_have_value("Adl")
    screenshot(page, "rule-unpicked")
    assert problem_of(term).rules == problem.rules
    page.get_by_label("Chosen teachers").fill("adler")
    save.click()
    expect(page.get_by_text("Saved: Adler: ")).to_be_visible()

    page.goto(f"/terms/{term.pk}/rules/new/kind_before_kind/")
    page.get_by_label("Attended by").fill("y1")
    screenshot(page, "rule-pick-all", full_page=True)
    page.get_by_role("option", name="Pick all 40 matches").click()
    expect(page.locator("#rule-sentence")).to_contain_text("Covers nothing")
    assert_accessible(page)
    screenshot(page, "rule-picked-all", full_page=True)
    save.click()
    expect(page.get_by_text("Saved, but it covers nothing")).to_be_visible()
    screenshot(page, "rules-idle", full_page=True)
    assert problem_of(term).rules[-1].scope.groups == tuple(each.name for each in years[:40])

    page.goto(f"/terms/{term.pk}/build/selection/")
    page.get_by_label("Teachers", exact=True).fill("Bose")
    page.get_by_label("Groups", exact=True).fill("G")
    page.get_by_role("heading", level=1).click()
    page.get_by_role("button", name="Solve the selection").click()
    expect(page.get_by_text("“G” is typed but not picked.")).to_be_visible()
    screenshot(page, "selection-unpicked")
    assert not term.runs.exists()
