from playwright.sync_api import expect

from scheduling.formats.load_table import Choices, read_mapping
from scheduling.formats.reading import read_problem
from scheduling.services.bridge.load_reader import problem_of
from tests.support.browser import assert_accessible, screenshot

# No language has these headings, so nothing is recognised.
THIS_YEAR = """Xa;Xb;Xc;Xd;Xe;Xf
BIO;1;Botany;Quill;day;1
BIO;2;Optics;Marsh;day;two
PHY;1;Acoustics;Marsh;day;?
PHY;1;Logic;Quill;evening;1
"""
NEXT_YEAR = """The load for next year;;;;;
Xc;Xa;Xb;Xd;Xe;Xf
Zoology;BIO;3;Reed;day;3
Law;BIO;3;Reed;evening;3
"""


def upload(page, term, text):
    page.goto(f"/terms/{term.pk}/upload/")
    file = {"name": "faculty.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Preview").click()


def lessons(problem):
    return [(each.label, each.count) for each in problem.elements]


def test_a_mapping_is_made_in_the_preview_and_used_again_by_itself(browse, registrar, term):
    page = browse(registrar)
    sheet = page.get_by_role("region", name="The sheet")

    def add_step(title):
        page.get_by_text("Add a step", exact=True).click()
        page.get_by_role("button", name=title).click()
        return page.get_by_role("group", name=title)

    upload(page, term, THIS_YEAR)
    page.get_by_label("Line of the header").fill("1")
    page.get_by_label("Line of the header").press("Enter")
    for heading, meaning in (("Xc", "Subject"), ("Xd", "Teacher"), ("Xf", "Count per cycle")):
        sheet.get_by_label(heading).select_option(label=meaning)
    join = add_step("Join columns into one name")
    expect(join.get_by_label("Join", exact=True)).to_be_focused()
    join.get_by_label("Join", exact=True).select_option("A")
    join.get_by_label("Join 2").select_option("B")
    expect(sheet.get_by_role("row", name="Botany")).to_contain_text("Botany · Quill · BIO-1 · 1 in the cycle")
    keep = add_step("Keep only some rows")
    keep.get_by_label("Look in").select_option("E")
    keep.get_by_label("day").check()
    expect(sheet.get_by_role("row", name="Logic")).to_contain_text("keeps only the rows with: day")

    expect(page.get_by_role("alert")).to_contain_text("Cells that cannot be read: 2.")
    assert_accessible(page)
    screenshot(page, "mapping", full_page=True)
    # What is typed outlasts the answer to the button that was pressed just before.
    with page.expect_response(page.url):
        page.get_by_role("button", name="Skip the row").last.click()
        page.get_by_label("Line 3, column F").fill("2")
    page.get_by_label("Line 3, column F").press("Enter")
    expect(page.get_by_text("Corrected", exact=True)).to_be_visible()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_text("saved as the mapping “faculty”")).to_be_visible()
    assert lessons(problem_of(term)) == [("Botany (Quill; BIO-1)", 1), ("Optics (Marsh; BIO-2)", 2)]

    upload(page, term, NEXT_YEAR)
    expect(page.get_by_text("The saved mapping “faculty” fits this file")).to_be_visible()
    expect(sheet.get_by_role("row", name="Zoology")).to_contain_text(
        "Zoology · Reed · BIO-3 · 3 in the cycle"
    )
    expect(join.get_by_label("Join 2")).to_have_value("C")
    screenshot(page, "mapping-again", full_page=True)

    page.get_by_role("link", name="Choose another file").click()
    page.get_by_label("Name of the mapping").fill("Biology")
    page.get_by_role("button", name="Rename").click()
    screenshot(page, "saved-mappings")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download", exact=True).click()
    choices = Choices().changed_by(read_mapping(download.value.path().read_bytes()))
    assert download.value.suggested_filename == "biology.json"
    assert lessons(read_problem("a.csv", NEXT_YEAR.encode(), choices=choices).problem) == [
        ("Zoology (Reed; BIO-3)", 3)
    ]


def test_tab_from_a_corrected_cell_does_not_press_the_button_beside_it(browse, registrar, term):
    page = browse(registrar)
    upload(page, term, "teacher;groups;subject;count\nQuill;K1;Botany;2\nMarsh;K1;Optics;?")

    page.get_by_label("Line 3, column D").fill("4")
    page.keyboard.press("Tab")

    expect(page.get_by_text("Corrected", exact=True)).to_be_visible()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("heading", name="Imported")).to_be_visible()
    assert lessons(problem_of(term)) == [("Botany (Quill; K1)", 2), ("Optics (Marsh; K1)", 4)]


def test_what_is_proposed_outlasts_an_answer_and_is_used_again(browse, registrar, term):
    page = browse(registrar)
    table = "Branch,Semester,Course,L-T-P,Faculty,TA\nCS,1,Botany,2-0-0,Quill,Reed\nCS,3,Optics,0-0-3,N.N.,\n"

    upload(page, term, table)
    expect(page.get_by_text("seems to name teachers")).to_be_visible()
    screenshot(page, "proposed-mapping", full_page=True)
    page.get_by_role("button", name="Read it as “Teacher”").click()
    expect(page.get_by_text("seems to name teachers")).to_be_hidden()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_text("saved as the mapping")).to_be_visible()
    assert [(each.teachers, each.groups, each.count) for each in problem_of(term).elements] == [
        (("Quill", "Reed"), ("CS-1",), 4),
        ((), ("CS-3",), 6),
    ]

    upload(page, term, table.replace("Botany", "Zoology"))
    expect(page.get_by_role("row", name="Zoology").first).to_contain_text("CS-1 · 4 in the cycle")
