"""A teacher falls ill, and the registrar settles every lesson from the proposals."""

from datetime import date

from playwright.sync_api import expect

from scheduling.models import Amendment
from scheduling.services.published.altering.amending import Amending, amend
from tests.support.absences import department_term
from tests.support.people import make_user


def test_three_days_of_illness_are_settled_from_the_proposals(browse, at):
    at(2026, 9, 13, 12)
    term = department_term()
    page = browse(make_user("registrar", "registrar"))
    page.goto(f"/terms/{term.pk}/absences/")
    page.get_by_label("Teacher who is away").fill("Adler")
    page.get_by_label("First day").fill("2026-09-14")
    page.get_by_label("Until").fill("2026-09-16")
    page.get_by_label("Private note").fill("Influenza")
    page.get_by_role("button", name="Enter the absence").click()
    lessons = page.locator(".proposals tbody tr")
    expect(lessons).to_have_count(4)
    absence = page.url

    lessons.first.get_by_text("Other proposals").click()
    lessons.first.get_by_role("button", name="Accept: Cancel the lesson").click()
    expect(lessons).to_have_count(3)

    (meanwhile,) = amend(term, [Amending("2:0", date(2026, 9, 14), room="Hall")])
    page.get_by_role("button", name="Accept the best for each lesson (3)").click()
    expect(page.get_by_text("Nothing was accepted")).to_contain_text("(Adler; G2) is no longer as it was.")
    assert Amendment.objects.last() == meanwhile

    page.get_by_role("button", name="Accept the best for each lesson (3)").click()
    expect(page.get_by_role("heading", name="Nothing to settle")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(lessons).to_have_count(3)
    page.get_by_role("button", name="Accept the best for each lesson (3)").click()
    expect(page.get_by_role("region", name="Changed for this absence").locator("td:last-child")).to_have_text(
        ["Cancelled.", "Taught by Bose. Held in Hall.", "Taught by Costa.", "Taught by Egan."]
    )

    page.goto(f"/terms/{term.pk}/")
    expect(page.get_by_text("1 cancelled lesson is still owed.")).to_be_visible()
    page.get_by_role("link", name="See what is open").click()
    page.get_by_role("button", name="Accept: Move to Tue, 22 Sep").first.click()
    expect(page.get_by_role("link", name="Cancelled and owed: 0")).to_be_visible()

    page.goto(absence)
    page.get_by_text("Change the dates").click()
    page.get_by_label("Until").fill("2026-09-15")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".notice li")).to_contain_text(["Drawing"])
    page.get_by_role("button", name="Take them back").click()
    expect(page.get_by_role("region", name="Changed for this absence").locator("tr")).to_have_count(3)

    student = browse(make_user("student"), viewport={"width": 390, "height": 800})
    student.goto(f"/terms/{term.pk}/published/group/?name=G1&date=2026-09-14")
    expect(student.get_by_text("Costa instead of Adler.")).to_be_visible()
    assert "Influenza" not in student.content()
