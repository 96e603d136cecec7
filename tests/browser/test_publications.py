"""A term under way: publishing ahead, withdrawing, and what readers see of a day's changes."""

import re
from datetime import date

from playwright.sync_api import expect

from scheduling.models import Term
from scheduling.services.published.altering.amending import Amending, amend
from tests.support.browser import assert_accessible, screenshot
from tests.support.terms import SMALL_MEETINGS, draft_of, weekly

SEMINAR = "5:0"  # History for G2, on Mondays of odd weeks.
ON_WEDNESDAYS = [*(each for each in SMALL_MEETINGS if each.element != "5"), *weekly("5", 2, 0, "102")]
PHONE = {"width": 360, "height": 720}


def test_publishing_ahead_withdrawing_and_reading_changes(browse, registrar, draft, at, expected_errors):
    term, phone = draft.term, browse(viewport=PHONE)
    Term.objects.filter(pk=term.pk).update(is_public=True)
    at(2026, 9, 16, 8)
    office, pages = browse(registrar), f"/terms/{term.pk}/published"

    def history_in(week):
        phone.goto(f"{pages}/group/?name=G2&date={week}")
        return phone.locator(".day-card", has_text="History").get_by_role("heading")

    office.goto(f"/timetables/{draft.pk}/publish/")
    expect(office.get_by_label("In force from")).to_have_value("2026-09-01")
    office.get_by_role("button", name="Publish").click()
    expect(office.get_by_text("It is in force from 1 September 2026.")).to_be_visible()
    amend(term, [Amending(SEMINAR, date(2026, 9, 28), cancel=True, reason="Open day")])

    office.goto(f"/timetables/{draft_of(term, ON_WEDNESDAYS).pk}/publish/")
    office.get_by_label("In force from").fill("2026-09-07")
    expect(office.get_by_label("Change the past")).to_be_visible()
    office.get_by_role("link", name="Next Monday, 21 September").click()
    expect(office.get_by_label("In force from")).to_have_value("2026-09-21")
    expect(office.get_by_label("Change the past")).to_have_count(0)
    expect(office.locator(".touched dd")).to_have_text(["G2", "Bose", "102"])
    expect(office.get_by_role("row", name="28 Sep History")).to_contain_text("no longer held")
    screenshot(office, "publish-ahead", full_page=True)
    assert_accessible(office)
    office.get_by_label("Reason").fill("Mondays are taken.")
    office.get_by_role("button", name="Publish").click()
    expect(office.get_by_role("heading", level=1)).to_have_text("Version 2 Waiting until 21 Sep")
    expect(history_in("2026-09-14")).to_have_text("Monday 14 September")
    expect(phone.locator(".coming")).to_contain_text("In force from 21 September 2026")
    expect(history_in("2026-09-21")).to_have_text("Wednesday 23 September")

    office.get_by_role("link", name="Versions", exact=True).click()
    expect(office.get_by_role("row", name="Version 1 In force until 20 Sep")).to_have_count(2)
    screenshot(office, "publications")
    office.get_by_role("button", name="Withdraw").click()
    office.get_by_role("alertdialog").get_by_role("button", name="Withdraw").click()
    expect(office.get_by_role("row", name="Version 2 Withdrawn")).to_be_visible()
    expect(history_in("2026-09-28")).to_have_text("Monday 28 September")
    told = re.compile(r"^Not held as planned: History.*Cancelled\. Open day", re.DOTALL)
    expect(phone.locator("li.cancelled")).to_have_text(told)

    # On Sunday evening a screen has Monday too. It rides out a server that is down, and follows midnight.
    at(2026, 9, 27, 12)
    phone.clock.install()
    phone.goto(f"{pages}/changes/?screen")
    expect(phone.get_by_role("row", name="G2")).to_contain_text("Cancelled.Open day")
    assert_accessible(phone)
    expected_errors.append("ERR_FAILED")
    phone.route("**/changes/*", lambda route: route.abort(), times=1)
    phone.clock.fast_forward(60_000)
    expect(phone.get_by_text("could not be renewed")).to_be_visible()
    expect(phone.get_by_role("row", name="G2")).to_be_visible()
    at(2026, 9, 28, 1)
    phone.clock.fast_forward(60_000)
    expect(phone.get_by_role("heading", level=2).first).to_have_text(re.compile(r"28 September\s+Today"))
    expect(phone.get_by_text("could not be renewed")).to_be_hidden()
