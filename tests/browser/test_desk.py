"""Entering the load from the keyboard."""

import pytest
from playwright.sync_api import expect

from accounts.models import Role
from scheduling.services.bridge.load_reader import problem_of
from tests.support.browser import assert_accessible, screenshot
from tests.support.people import make_user
from tests.support.terms import small_problem

PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""


@pytest.fixture
def open_table(browse, registrar, loaded_term):
    def open_table(section="lessons", user=registrar):
        page = browse(user)
        page.goto(f"/terms/{loaded_term.pk}/{section}/")
        expect(page.locator("td:focus")).to_be_visible()
        return page

    return open_table


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def enter(page, *texts):
    """Types into one cell after another, with no pause for the server."""
    for number, text in enumerate(texts, 1):
        page.keyboard.type(text)
        press(page, "Enter" if number == len(texts) else "Tab")


def saved(page, term):
    expect(page.locator("[data-busy]")).to_have_count(0)
    return problem_of(term)


def cell(page, text):
    return page.get_by_role("gridcell", name=text, exact=True).first


def test_lessons_are_entered_and_corrected_from_the_keyboard(open_table, loaded_term):
    page = open_table()
    press(page, "Control+Enter")
    enter(page, "Optics", "lab", "bose", "G2", "2")
    enter(page, "Art", "", "Dale", "G10", "many")
    expect(page.locator("#desk-said")).to_have_text("Count: Enter a whole number.")
    cell(page, "many").click()
    enter(page, "3")
    problem = saved(page, loaded_term)
    assert [(each.label, each.count) for each in problem.elements[5:]] == [
        ("Optics lab (Bose; G2)", 2),
        ("Art (Dale; G10)", 3),
    ]
    expect(page.locator("#compactness")).to_contain_text("Bose has 8 lessons; the busiest group has 7.")
    expect(page.locator("[data-overloaded]")).to_have_text(["Bose"] * 3)

    press(page, "Control+Home", "ArrowDown", "ArrowRight", "ArrowRight", "F2")
    page.keyboard.type(", co")
    expect(page.get_by_role("listbox")).to_have_text("Costa")
    screenshot(page, "desk-lessons")
    assert_accessible(page)
    press(page, "ArrowDown", "Tab", "Tab")
    enter(page, "4")
    lesson = saved(page, loaded_term).element["2"]
    assert (lesson.teachers, lesson.count) == (("Adler", "Costa"), 4)
    press(page, *["Control+z"] * 4)
    assert saved(page, loaded_term) == small_problem()
    expect(page.locator("tbody tr")).to_have_count(5)


def test_many_rows_are_found_changed_duplicated_pasted_and_deleted(open_table, loaded_term):
    page = open_table()
    press(page, "Control+f")
    enter(page, "lab")
    expect(page.locator("tbody tr")).to_have_count(2)
    expect(cell(page, "Physics")).to_be_focused()
    press(page, "Shift+ArrowDown")
    enter(page, "Science")
    press(page, "Control+d")
    assert [each.id for each in saved(page, loaded_term).elements if each.subject == "Science"] == list(
        "3467"
    )
    press(page, "Control+a", "Control+Delete")
    expect(page.get_by_role("heading", name="No rows match")).to_be_visible()

    page.evaluate(PASTE, 'Art\tlab\t"Dale, Bose"\tG2\r\nMusic\tlab\t\tG1\r\n')
    assert [each.label for each in saved(page, loaded_term).elements[3:]] == [
        "Art lab (Dale, Bose; G2)",
        "Music lab (G1)",
    ]
    for _click in range(2):
        page.get_by_role("link", name="Subject", exact=True).click()
        saved(page, loaded_term)
    expect(page.locator("tbody td:nth-child(2)")).to_have_text(["Music", "Art"])


def test_two_editors_of_one_cell_never_overwrite_each_other_silently(open_table, loaded_term):
    mine, theirs = open_table(), open_table(user=make_user("maria", Role.REGISTRAR))
    cell(theirs, "Costa").click()
    enter(theirs, "Bose")
    saved(theirs, loaded_term)
    cell(mine, "Costa").click()
    enter(mine, "Adler")
    expect(mine.get_by_role("alert")).to_contain_text(
        "Teachers: maria entered “Bose”, and you entered “Adler”."
    )
    expect(mine.get_by_role("row", name="Chemistry")).to_contain_text("Bose")
    assert saved(mine, loaded_term).element["4"].teachers == ("Bose",)
    mine.emulate_media(color_scheme="dark")
    screenshot(mine, "desk-conflict")

    mine.get_by_role("button", name="Use mine").click()
    assert saved(mine, loaded_term).element["4"].teachers == ("Adler",)
    mine.get_by_role("link", name="4", exact=True).click()
    expect(mine.get_by_role("row", name="maria")).to_contain_text("Costa → Bose")
    screenshot(mine, "desk-history")


def test_groups_are_split_and_duplicates_merged(open_table, loaded_term):
    page = open_table("groups")
    page.get_by_role("button", name="Split…").click()
    page.get_by_label("Subgroups").fill("en, de")
    screenshot(page, "desk-split")
    press(page, "Enter")
    expect(cell(page, "G1/a+en")).to_be_visible()
    press(page, "Control+Delete")
    expect(page.get_by_role("dialog")).to_contain_text("G1: used by 2 lessons.")
    screenshot(page, "desk-in-use")
    press(page, "Escape")
    screenshot(page, "desk-groups")
    assert_accessible(page)

    page.get_by_role("link", name="Teachers").click()
    page.get_by_role("button", name="Add a row").click()
    enter(page, "Addler", "", "Logic")
    page.get_by_role("button", name="Find duplicates").click()
    page.get_by_role("dialog").get_by_role("button", name="Merge…").click()
    expect(page.get_by_role("radio", name="Adler")).to_be_checked()
    screenshot(page, "desk-merge")
    press(page, "Enter")
    expect(page.locator("tbody tr")).to_have_count(3)
    assert saved(page, loaded_term).teacher["Adler"].subjects == ("Logic",)
    press(page, "Control+z")
    page.get_by_role("alertdialog", name="Merged Addler into Adler").get_by_role(
        "button", name="Undo"
    ).click()
    expect(cell(page, "Addler")).to_be_visible()


def test_a_table_is_pasted_with_its_header_and_its_subjects_are_renamed_and_merged(open_table, loaded_term):
    page = open_table()
    press(page, "Control+Enter")
    rows = [
        "Groups\tTeacher\tSubject\tType\tWeeks\tSigned",
        "G3/a\tAdler; Bose\tPhysiks\tLab\todd\tx",
        "G3\t\tArt",
    ]
    page.evaluate(PASTE, "\n".join(rows))
    expect(page.get_by_text("These columns are left out: Signed.")).to_be_visible()
    problem = saved(page, loaded_term)
    added = [(each.label, each.weeks) for each in problem.elements[5:]]
    assert added == [("Physiks lab (Adler, Bose; G3/a)", (0,)), ("Art (G3)", ())]
    assert problem.group["G3"].parts == ("G3/a",)
    screenshot(page, "desk-pasted")

    page.get_by_role("link", name="Subjects").click()
    cell(page, "Calculus").click()
    enter(page, "Analysis")
    expect(page.get_by_text("Changed along with it: 2 lessons.")).to_be_visible()
    screenshot(page, "desk-subjects")
    page.get_by_role("button", name="Find duplicates").click()
    page.get_by_role("dialog").get_by_role("button", name="Merge…").click()
    page.get_by_role("button", name="Merge", exact=True).click()
    expect(cell(page, "Physiks")).to_have_count(0)
    subjects = [each.subject for each in saved(page, loaded_term).elements]
    assert subjects == ["Analysis", "Analysis", "Physics", "Chemistry", "History", "Physics", "Art"]


def test_term_weeks_are_painted_by_mouse_finger_and_keyboard(browse, registrar, loaded_term):
    page = browse(registrar, has_touch=True, viewport={"width": 1280, "height": 800})
    page.goto(f"/terms/{loaded_term.pk}/lessons/")
    expect(page.locator("td:focus")).to_be_visible()
    weeks = page.locator(".week-strip button")
    press(page, "Space", "Shift+ArrowDown", "Alt+ArrowDown")
    # An empty cell opens with nothing painted, so that the first stroke chooses weeks.
    weeks.nth(0).drag_to(weeks.nth(3))
    weeks.nth(9).tap()
    press(page, "ArrowRight", "ArrowRight", "Space", "Shift+ArrowRight")
    screenshot(page, "desk-weeks")
    assert_accessible(page)
    press(page, "Enter")
    expect(page.get_by_role("gridcell", name="1-4, 10, 12-13")).to_have_count(2)

    # The cells that are only read take no part of what is pasted across them.
    press(page, "Escape", "Control+Home", *["ArrowRight"] * 7)
    page.evaluate(PASTE, "odd\t10\tHall")
    expect(cell(page, "odd 1-9")).to_be_visible()
    lesson = saved(page, loaded_term).element["1"]
    assert (lesson.count, lesson.planned, lesson.rooms) == (1, 5, ("Hall",))
    expect(cell(page, "1× in each of 5 weeks")).to_be_in_viewport(ratio=1)
    press(page, "End")
    expect(cell(page, "Calculus")).to_be_in_viewport(ratio=1)
