"""From an impossible load to a complete timetable, and from an overloaded teacher to a compact load."""

from playwright.sync_api import expect

from scheduling.core.load import Room, Teacher
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.week_shape import MaxDays
from scheduling.models import Run
from tests.core.loads import lesson, load, sample
from tests.support.browser import assert_accessible, screenshot
from tests.support.jobs import worked
from tests.support.terms import term_with

ADLER = Scope(Target.TEACHERS, teachers=("Adler",))
TOO_FEW_DAYS = load(
    lesson("1", "Adler", "G1", subject="Calculus", count=5),
    lesson("2", "Adler", "G2", subject="Algebra", count=4),
    lesson("3", "Bose", "G1", subject="History", count=2),
    teachers=[Teacher("Costa", subjects=("Algebra",))],
    grid=(1, 5, 6),
    rules=(MaxDays(scope=ADLER, most=2), MaxLessons(scope=ADLER, most=4)),
)
CAUSE = "Adler has 9 periods of lessons, but may come on 2 days and teach at most 4 a day."


def press_and_work(page, name):
    """Press a button that queues a run, and do the run while the page waits for it."""
    page.get_by_role("button", name=name, exact=True).click()
    expect(page.get_by_text("Waiting for a worker")).to_be_visible()
    worked(Run.objects.first())
    expect(page.locator("[hx-trigger^=every]")).to_have_count(0)  # A page that still polls will reload.


def test_an_impossible_load_is_explained_fixed_and_built(browse, registrar):
    term = term_with(TOO_FEW_DAYS)
    page = browse(registrar)
    page.goto(term.get_absolute_url())
    page.locator("#proofs").get_by_text(CAUSE).click()
    screenshot(page, "proofs")

    page.get_by_role("link", name="Build", exact=True).click()
    page.get_by_label("Seconds to search").fill("1")
    press_and_work(page, "Build")
    expect(page.get_by_role("heading", name="Proved impossible")).to_be_visible()
    conflict = page.get_by_role("article").filter(has_text=CAUSE)
    expect(conflict.get_by_role("link", name="Adler: at most 2 days a week")).to_be_visible()
    expect(conflict).not_to_contain_text("History")
    assert_accessible(page)
    screenshot(page, "explanation", full_page=True)

    page.get_by_role("button", name="Apply").last.click()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("button", name="Undo")).to_be_hidden()
    page.get_by_role("button", name="Apply").first.click()
    expect(page.get_by_role("button", name="Build again")).to_be_visible()
    page.emulate_media(color_scheme="dark")
    screenshot(page, "fixed", full_page=True)
    press_and_work(page, "Build again")
    expect(page.get_by_role("heading", name="The timetable is ready")).to_be_visible()
    expect(page.get_by_text("11 meetings placed, none left out")).to_be_visible()

    page.get_by_role("link", name="A selection").click()
    page.get_by_role("combobox", name="Teachers").fill("Bos")
    page.get_by_role("option", name="Bose").click()
    page.get_by_label("Seconds to search").fill("1")
    press_and_work(page, "Solve the selection")
    expect(page.get_by_role("link", name="Compare with Version 2")).to_be_visible()
    assert_accessible(page)
    screenshot(page, "selection", full_page=True)


def test_one_accepted_transfer_makes_the_load_compact(browse, registrar):
    page = browse(registrar)
    page.goto(term_with(sample("overloaded.csv")).get_absolute_url())
    page.get_by_role("link", name="Share the load").click()
    press_and_work(page, "Propose transfers")
    expect(page.get_by_role("heading", name="1 transfer")).to_be_visible()
    assert_accessible(page)
    screenshot(page, "sharing", full_page=True)

    page.get_by_role("button", name="Accept").click()

    expect(page.locator("#compactness")).to_contain_text("The load is compact")


def test_a_hall_too_few_is_met_with_room_fixes(browse, registrar):
    lectures = (
        lesson(f"e{n}", f"T{n}", subject=subject, count=2, size=70, room_kind="lecture hall")
        for n, subject in enumerate(("Calculus", "Physics", "History", "Law"))
    )
    rooms = (Room("Hall 1", seats=90, kind="lecture hall"), Room("Studio", seats=90, kind="studio"))
    term = term_with(load(*lectures, rooms=rooms))
    page = browse(registrar)
    page.goto(term.get_absolute_url())

    press_and_work(page, "Find a fix")

    conflict = page.get_by_role("article")
    expect(conflict).to_contain_text("8 periods of lessons need a room of the kind “lecture hall”")
    expect(conflict.locator(".fixes li").first).to_contain_text("in rooms of the kind “studio”")
    screenshot(page, "room-fixes", full_page=True)
    conflict.locator(".fixes li", has_text="Add 1 more room").get_by_role("button", name="Apply").click()
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    assert term.rooms.filter(kind="lecture hall").count() == 2

    page.goto(page.url.partition("/runs/")[0] + f"/terms/{term.pk}/export/")
    expect(page.get_by_text("Imported again, it gives back")).to_be_visible()
    expect(page.locator("#fet-losses")).to_contain_text("FET can express everything")
