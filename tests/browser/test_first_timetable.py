"""From signing in to reading the grid, on the real server and its worker."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.support.browser import assert_accessible

LOAD = b"""teacher,groups,subject,kind,count
Adler,"G1, G2",Calculus,lecture,2
Adler,G1,Calculus,practical,2
Bose,G2,History,seminar,2
"""
# The first build of an installation waits for the search to be compiled.
BUILD_MS = 300_000


def test_a_registrar_edits_a_load_builds_it_and_reads_the_grid(visit, server):
    page = visit()
    link = server.command("link", "first-timetable", "--role", "registrar").stdout.split()[-1]
    page.goto(urlsplit(link).path)  # The link names the default port, not this server's.
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("button", name="Sign in")).to_be_hidden()
    page.goto("/")
    page.get_by_role("link", name="New term").click()
    page.get_by_label("Name").fill("First term")
    page.get_by_role("button", name="Create the term").click()

    page.get_by_role("link", name="Upload a file").click()
    page.locator("input[type=file]").set_input_files(
        {"name": "load.csv", "mimeType": "text/csv", "buffer": LOAD}
    )
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import").click()
    page.get_by_role("link", name="Lessons", exact=True).click()
    expect(page.locator("#compactness")).to_contain_text("The load is compact")

    page.get_by_role("gridcell", name="Bose").click()
    page.keyboard.type("Adler")
    page.keyboard.press("Enter")
    expect(page.locator("#compactness")).to_contain_text("Adler has 6 lessons; the busiest group has 4.")

    page.get_by_role("link", name="Build").click()
    page.get_by_label("Seconds to search").fill("120")
    page.get_by_role("button", name="Build").click()
    stop = page.get_by_role("button", name="Stop and keep the best so far")
    ready = page.get_by_role("heading", name="The timetable is ready")
    expect(stop.or_(ready)).to_be_visible(timeout=BUILD_MS)
    if stop.is_visible():
        stop.click()
    expect(ready).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Open the timetable").click()
    expect(page.get_by_role("cell", name="Calculus lecture")).to_have_attribute("colspan", "2")
    assert_accessible(page)
    page.get_by_role("link", name="G2").click()
    expect(page.locator(".entry")).to_have_count(2)
    expect(page.get_by_role("cell", name="History")).to_contain_text("Adler")
