"""A draft's second steps: objections, a changed load, and its deletion."""

from playwright.sync_api import expect

from scheduling.services.load.lessons import save_element
from scheduling.services.versions.reviews import send_for_review
from tests.support.browser import assert_accessible, screenshot
from tests.support.grids import lesson, target


def test_a_draft_is_objected_to_adjusted_and_deleted(browse, registrar, head, draft):
    send_for_review(draft, user=registrar)
    url = draft.get_absolute_url()
    theirs = browse(head)
    theirs.goto(url)
    theirs.get_by_label("Remarks").fill("See my comment.")
    theirs.get_by_role("link", name="By group").click()
    lesson(theirs, "Calculus lecture").click()
    theirs.get_by_label("Comment", exact=True).fill("Not on Mondays.")
    theirs.get_by_role("button", name="Ask for changes").click()
    comment = theirs.get_by_role("listitem").filter(has_text="Not on Mondays.")
    expect(comment).to_contain_text("Monday, period 1")
    expect(theirs.get_by_role("listitem").filter(has_text="See my comment.")).to_be_visible()
    expect(theirs.get_by_role("heading", level=1)).to_contain_text("Changes asked for")
    expect(theirs.get_by_label("Remarks")).to_be_empty()

    save_element(draft.term.elements.get(key="1"), teachers=["Costa"])
    page = browse(registrar)
    page.clock.install()
    page.goto(url)
    lesson(page, "Calculus lecture").click()
    expect(target(page, "Tuesday, period 2")).to_contain_text("Costa, G1/b: busy")
    screenshot(page, "out-of-date")
    target(page, "Wednesday, period 1").click()
    expect(lesson(page, "Calculus lecture")).to_contain_text("Costa")
    lesson(page, "Calculus lecture").click()
    page.get_by_role("button", name="Pin", exact=True).click()
    expect(page.get_by_role("img", name="Pinned")).to_be_visible()
    theirs.reload()
    expect(comment).to_contain_text("now Wednesday, period 1")
    screenshot(theirs, "review-moved")

    other = page.context.new_page()
    other.goto(url)
    other.get_by_text("Version", exact=True).click()
    other.get_by_role("link", name="Delete…").click()
    other.get_by_label("Keep these pins").check()
    screenshot(other, "delete-draft")
    assert_accessible(other, ["light"])
    other.get_by_role("button", name="Delete", exact=True).click()
    expect(other.get_by_text("Its pins go on binding builds.")).to_be_visible()

    page.clock.fast_forward(5000)
    expect(page.get_by_role("heading", level=1)).to_have_text("Version 1 has been deleted.")
    screenshot(page, "deleted-draft")
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.clock.run_for(20_000)
    page.get_by_role("link", name="Pins", exact=True).click()
    assert not [each for each in asked if url in each]

    row = page.get_by_role("row", name="Calculus lecture")
    expect(row).to_contain_text("No version")
    screenshot(page, "pins")
    assert_accessible(page, ["light"])
    row.get_by_role("button", name="Release").click()
    expect(page.get_by_text("Nothing is pinned")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(row).to_contain_text("Wednesday, period 1 (Hall)")
