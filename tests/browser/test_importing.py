from playwright.sync_api import expect

from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.files.imports import import_file
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from scheduling.services.load.teachers import save_teacher
from tests.formats.load_table.files import DATA, WALL, WALL_MERGES, as_xlsx
from tests.support.browser import assert_accessible, screenshot
from tests.support.terms import small_problem, term_with

CORRECTED = """Wer\tgroups\tsubject\tkind\tcount
Adler\tG1, G2\tCalculus\tlecture\t4
adler\tG1\tCalculus\tpractical\t1
Dahl\tGF-11\tMusic\tseminar\t2
Dahl\tGF11\tSinging\tseminar\t2
"""


def figure(page, name):
    return page.locator(".stats > div", has=page.get_by_text(name, exact=True)).locator("dd")


def changes(page):
    return page.get_by_role("region", name="Lessons to")


def test_a_file_is_previewed_imported_and_undone(browse, registrar):
    term, page = term_with(small_problem()), browse(registrar)
    page.goto(f"/terms/{term.pk}/upload/")
    screenshot(page, "upload")
    page.get_by_label("File", exact=True).set_input_files(DATA / "planning-export.csv")
    page.get_by_role("button", name="Preview").click()
    expect(figure(page, "New lessons")).to_have_text("9")
    expect(figure(page, "Removed")).to_have_text("5")
    expect(page.get_by_text("Line 20: A total is not a lesson")).to_be_visible()
    assert_accessible(page)
    screenshot(page, "preview", full_page=True)

    streams = page.get_by_label("Номер потока")
    streams.focus()
    streams.select_option(label="Not read")
    expect(figure(page, "New lessons")).to_have_text("12")
    expect(streams).to_be_focused()
    assert problem_of(term) == small_problem()

    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("heading", name="Imported planning-export.csv")).to_be_visible()
    assert term.elements.count() == 12
    screenshot(page, "imported")
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("This import was undone.")).to_be_visible()
    assert problem_of(term) == small_problem()


def test_pasted_rows_get_a_column_named_and_a_doubtful_pair_merged(browse, registrar):
    term, page = term_with(small_problem()), browse(registrar)
    page.goto(f"/terms/{term.pk}/upload/")
    page.get_by_label("Or paste rows").fill(CORRECTED)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("alert")).to_contain_text("These columns were not found: Teacher")
    screenshot(page, "preview-refused")
    page.get_by_label("Wer").select_option(label="Teacher")
    expect(page.get_by_text("“adler” is read as “Adler”.")).to_be_visible()
    with page.expect_response(page.url):
        page.get_by_label("GF-11 · GF11").select_option(label="One name: GF-11")
    expect(changes(page).get_by_role("row", name="Singing seminar")).to_contain_text("GF-11")
    page.emulate_media(color_scheme="dark")
    screenshot(page, "preview-pasted", full_page=True)
    page.get_by_role("button", name="Import").click()

    expect(figure(page, "Unchanged")).to_have_text("1")
    assert [each.groups for each in problem_of(term).elements[2:]] == [("GF-11",), ("GF-11",)]

    page.get_by_role("link", name="Export").click()
    expect(page.get_by_text("FET has no departments")).to_be_visible()
    screenshot(page, "export")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the FET file").click()
    assert download.value.suggested_filename == "autumn.fet"


def test_all_doubtful_pairs_are_merged_at_once_and_the_report_leads_on(browse, registrar, term):
    page = browse(registrar)
    page.goto(f"/terms/{term.pk}/upload/")
    rows = "".join(
        f"Dahl,{group},Music,2\n" for group in ("GF-11", "GF-11", "GF11", "MT-21", "MT-21", "MT21")
    )
    page.get_by_label("Or paste rows").fill(f"teacher,groups,subject,count\n{rows}")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Yes to all").click()
    expect(changes(page).get_by_role("cell", name="MT21", exact=True)).to_have_count(0)
    page.get_by_role("button", name="Import").click()
    expect(page.locator("#compactness").get_by_role("link", name="Share the load")).to_be_visible()
    assert list(problem_of(term).group) == ["GF-11", "MT-21"]


def test_a_corrected_file_is_imported_at_the_first_press_after_its_questions(browse, registrar, term):
    heading = "teacher,groups,subject,count,size\n"
    first = "Петров А.Б.,G1,Art,2,20\nAdler A.,G2,Law,2,20\nBose B.,G3,Latin,2,20\n"
    import_file(term, "load.csv", (heading + first).encode())
    save_group(term.groups.get(name="G1"), size=28)
    save_element(term.elements.get(subject="Law"), active=False)
    save_teacher(term.teachers.get(name="Bose B."), name="Bose-Costa B.")
    page = browse(registrar)

    def preview(rows):
        page.goto(f"/terms/{term.pk}/upload/")
        page.get_by_label("Or paste rows").fill(heading + rows)
        page.get_by_role("button", name="Preview").click()

    rows = first.replace("Art,2,20", "Art,2,24") + "Петрова А.Б.,G4,Music,2,20\nAdler Anna,G4,Logic,2,20\n"
    preview(rows)
    with page.expect_response(page.url):
        page.get_by_role("button", name="Yes to all").click()
    expect(changes(page).get_by_role("row", name="Logic")).to_contain_text("Adler A.")
    expect(page.get_by_label("Петров А.Б. · Петрова А.Б.")).to_have_value("")
    assert_accessible(page)
    screenshot(page, "preview-corrected", full_page=True)
    page.get_by_label("Group G1").select_option(label="Take the file’s")
    page.get_by_label("Петров А.Б. · Петрова А.Б.").select_option(label="Different people")
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("heading", name="Imported pasted rows")).to_be_visible()
    assert list(problem_of(term).teacher) == ["Петров А.Б.", "Adler A.", "Bose-Costa B.", "Петрова А.Б."]
    assert term.groups.get(name="G1").size == 24

    # The next preview arrives while the button is held down.
    preview(rows.replace("Петрова А.Б.", "Петрова Анна Борисовна"))
    page.get_by_role("button", name="Import").hover()
    with page.expect_response(page.url):
        page.get_by_label("Петрова А.Б. · ").select_option(label="One name: Петрова Анна Борисовна")
        page.mouse.down()
    expect(page.locator(".htmx-request")).to_have_count(0)
    page.mouse.up()
    expect(page.get_by_role("heading", name="Imported pasted rows")).to_be_visible()
    assert term.teachers.get(name="Петрова Анна Борисовна").former_names == ["Петрова А.Б."]


def test_a_wall_grid_is_imported_and_its_draft_opens(browse, registrar, term, tmp_path):
    page = browse(registrar)
    (tmp_path / "wall.xlsx").write_bytes(as_xlsx({"Осень": WALL}, WALL_MERGES))
    page.goto(f"/terms/{term.pk}/upload/")
    page.get_by_label("File", exact=True).set_input_files(tmp_path / "wall.xlsx")
    page.get_by_role("button", name="Preview").click()
    expect(page.locator(".questions")).to_contain_text("A period has several rows")
    screenshot(page, "wall-question", full_page=True)
    page.get_by_role("button", name="Odd weeks above, even weeks below").click()
    expect(figure(page, "New lessons")).to_have_text("5")
    screenshot(page, "wall-preview", full_page=True)

    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="Open the timetable").first.click()
    expect(page.locator(".figures")).to_contain_text("none left out")
    expect(page.locator("td[colspan='2'][rowspan='2']")).to_contain_text("Ботаника")
    expect(page.locator("tr[data-row='1.0.1']")).to_contain_text("Латынь")
    expect(page.locator(".entry", has_text="История")).to_contain_text("wk 1-4")
    screenshot(page, "wall-draft")


def test_a_present_timetable_is_previewed_and_opens_as_a_draft(browse, registrar):
    term, page = term_with(small_problem()), browse(registrar)
    text = "teacher,groups,subject,day,time,room\nA,G1,Art,Sun,9:00-10:30,R1\nB,G1,Law,Sun,9:00-10:30,R2\n"
    page.goto(f"/terms/{term.pk}/upload/")
    file = {"name": "now.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.locator("#present-timetable")).to_contain_text("Meetings placed: 4. Left out: 0. Clashes: 2.")
    expect(page.locator("#present-timetable").get_by_text("Lessons at the same time for")).to_have_count(1)
    expect(page.locator("#present-timetable")).to_contain_text("New days: Sunday")
    expect(page.get_by_text("Sunday, period 1")).to_have_count(2)
    screenshot(page, "preview-present")

    page.get_by_role("button", name="Import").click()
    page.get_by_role("link", name="Open the timetable").first.click()
    expect(page.get_by_role("heading", name="now.csv")).to_be_visible()
    screenshot(page, "draft-present")

    page.wait_for_load_state()
    page.get_by_role("button", name="Art").first.press("r")
    expect(page.get_by_text("The load allows this lesson only these rooms: R1.")).to_be_visible()
    page.get_by_role("link", name="See the lessons").click()
    expect(page.get_by_role("gridcell", name="R1", exact=True)).to_have_count(1)
