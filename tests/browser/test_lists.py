from playwright.sync_api import expect

from scheduling.core.load import Room
from scheduling.services.bridge.load_reader import problem_of
from tests.browser.test_mapping import upload
from tests.support.browser import assert_accessible, screenshot


def test_a_list_is_mapped_and_put_right_in_the_preview(browse, registrar, term):
    page, lessons = browse(registrar), problem_of(term).elements
    sheet = page.get_by_role("region", name="The sheet")

    upload(page, term, "Xa;Xb;Xc\nN-1;North;30\nN-2;North;many\n")
    page.get_by_label("Line of the header").fill("1")
    page.get_by_label("Line of the header").press("Enter")
    expect(sheet.get_by_label("Xa")).to_be_visible()
    page.get_by_label("The sheet holds").select_option(label="A list of rooms")
    expect(page.get_by_role("alert")).to_contain_text("The list has no column of names")
    for heading, meaning in (("Xa", "Room"), ("Xb", "Building"), ("Xc", "Seats")):
        sheet.get_by_label(heading).select_option(label=meaning)
    cell = page.locator("#bad-cells").get_by_role("textbox")
    cell.fill("40")
    cell.press("Enter")
    expect(sheet).to_contain_text("N-2 · Building: North · Seats: 40")
    assert_accessible(page)
    screenshot(page, "import-list")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("heading", name="Imported faculty.csv")).to_be_visible()

    upload(page, term, "Xa;Xb;Xc\nN-1;North;35\n")
    expect(sheet).to_contain_text("N-1 · Building: North · Seats: 35")
    problem = problem_of(term)
    assert (problem.elements, problem.rooms[-2:]) == (
        lessons,
        (Room("N-1", "North", 30), Room("N-2", "North", 40)),
    )
