"""From a spreadsheet to a student's phone, on the real server and its worker."""

from playwright.sync_api import expect

from tests.support.browser import assert_accessible, screenshot
from tests.support.grids import drag, lesson, target

LOAD = b"""teacher,groups,subject,kind,count,department
Adler,"G1, G2",Calculus,lecture,2,Analysis
Adler,G1,Calculus,practical,2,Analysis
Bose,G2,History,seminar,2,Antiquity
Bose,G2,Latin,seminar,2,Antiquity
"""
PHONE = {"viewport": {"width": 390, "height": 780}, "is_mobile": True, "has_touch": True}
# The first build of an installation waits for the search to be compiled.
BUILD_MS = 300_000
# No search would choose this cell.
SATURDAY_EVENING = "0.5.5 1.5.5"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def import_the_load(page):
    page.goto("/")
    follow(page, "New term")
    page.get_by_label("Name").fill("The whole way")
    # Whole weeks, so that the week which a reader is shown has a Saturday on whatever day this runs.
    page.get_by_label("First day").fill("2026-08-31")
    page.get_by_label("Last day").fill("2026-12-20")
    press(page, "Create the term")
    follow(page, "Upload a file")
    page.get_by_label("File", exact=True).set_input_files(
        {"name": "load.csv", "mimeType": "text/csv", "buffer": LOAD}
    )
    press(page, "Preview")
    press(page, "Import")
    expect(page.get_by_role("heading", name="Imported load.csv")).to_be_visible()


def build(page, version):
    follow(page, "Build")
    page.get_by_label("Seconds to search").fill("1")
    with page.expect_navigation():
        press(page, "Build")
    page.get_by_role("link", name="Open the timetable").click(timeout=BUILD_MS)
    expect(page.get_by_role("heading", level=1)).to_contain_text(version)


def appoint_the_head(page):
    page.goto("/accounts/people/")
    follow(page, "head")
    for box in page.locator("[name=departments]").all():
        box.uncheck()
    page.get_by_label("Antiquity").check()
    press(page, "Save")
    expect(page.get_by_role("row", name="Antiquity")).to_be_visible()


def review_as_the_head(page):
    page.goto("/")
    page.locator(".notice", has_text="The whole way").get_by_role("link", name="Review it").click()
    expect(page.locator(".sheet thead th")).to_have_text(["Bose"])
    lesson(page, "History").click()
    page.get_by_label("Comment", exact=True).fill("Late, but Bose asked for it.")
    press(page, "Add the comment")
    expect(page.locator(".comments")).to_contain_text("Bose asked for it")
    screenshot(page, "head")
    assert_accessible(page)
    follow(page, "Faculty sheet")
    expect(page.locator(".sheet thead th")).to_have_text(["G2"])
    press(page, "Approve")
    expect(page.get_by_role("row", name="Antiquity")).to_contain_text("Approved")


def test_a_load_is_built_adjusted_reviewed_published_and_read_on_a_phone(visit):
    office = visit("registrar")
    import_the_load(office)
    build(office, "Version 1")

    drag(office, lesson(office, "History"), target(office, "Saturday, period 6"))
    expect(lesson(office, "History")).to_have_attribute("data-cells", SATURDAY_EVENING)
    lesson(office, "History").click()
    press(office, "Pin")
    expect(lesson(office, "Pinned History")).to_be_visible()

    build(office, "Version 2")
    expect(lesson(office, "Pinned History")).to_have_attribute("data-cells", SATURDAY_EVENING)
    version = office.url
    appoint_the_head(office)
    office.goto(version)
    follow(office, "Review")
    press(office, "Send for review")
    expect(office.get_by_role("row", name="Antiquity")).to_contain_text("No answer yet")

    review_as_the_head(visit("head"))

    office.reload()
    expect(office.locator(".comments")).to_contain_text("Bose asked for it")
    screenshot(office, "review")
    assert_accessible(office)
    follow(office, "Publish…")
    press(office, "Publish")
    expect(office.get_by_role("heading", level=1)).to_have_text("Version 2 Published")

    phone = visit("reader", **PHONE)
    phone.goto("/")
    follow(phone, "The whole way")
    phone.get_by_role("link", name="G2").tap()
    screenshot(phone, "student")
    expect(phone.locator(".day-card", has_text="Saturday")).to_contain_text("History")
    assert phone.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
