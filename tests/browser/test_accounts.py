import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from accounts.services.tokens import issue_token
from scheduling.models import FeedLink
from tests.support.browser import assert_accessible, screenshot


def test_a_registrar_invites_a_head_who_sets_a_password_and_signs_in(browse, registrar, department):
    office = browse(registrar)
    office.goto("/accounts/people/new/")
    office.get_by_label("Username").fill("anna")
    expect(office.get_by_label("Mathematics")).to_be_hidden()
    office.get_by_label("Department head").check()
    office.get_by_label("Mathematics").check()
    assert_accessible(office)
    screenshot(office, "accounts-person")
    office.get_by_role("button", name="Save").click()

    anna = browse(viewport={"width": 390, "height": 760})
    anna.goto(office.get_by_label("Sign-in link").input_value())
    anna.get_by_role("button", name="Sign in").click()
    for label in ("New password", "New password confirmation"):
        anna.get_by_label(label, exact=True).fill("a longer phrase")
    screenshot(anna, "accounts-password-phone")
    anna.keyboard.press("Enter")
    expect(anna.locator("#toasts")).to_contain_text("Your password is saved")
    anna.locator("#account-menu summary").click()
    anna.get_by_role("button", name="Sign out").click()

    anna.get_by_label("Username").fill("anna")
    anna.get_by_label("Password").fill("a longer phrase")
    assert_accessible(anna)
    screenshot(anna, "accounts-sign-in")
    anna.keyboard.press("Enter")
    expect(anna.locator("#account-menu summary")).to_have_text("anna")

    office.goto("/accounts/people/")
    office.locator("#account-menu summary").click()
    assert_accessible(office)
    screenshot(office, "accounts-people")


def test_revoking_a_token_asks_first(browse, registrar):
    issue_token(registrar, "Student portal")
    page = browse(registrar)
    page.goto("/accounts/tokens/")
    revoke = page.get_by_role("table").get_by_role("button", name="Revoke")
    revoke.click()
    page.keyboard.press("Escape")
    assert registrar.tokens.get().revoked_at is None
    revoke.click()
    page.locator("#confirm").get_by_role("button", name="Revoke").click()
    expect(page.get_by_role("table")).to_contain_text("Revoked")
    assert_accessible(page)
    page.emulate_media(color_scheme="dark")
    screenshot(page, "accounts-tokens-dark")


@pytest.mark.usefixtures("registrar")
def test_the_api_reference_works_under_the_security_policy(browse):
    page = browse()
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("/api/v1/terms/").first).to_be_visible()
    screenshot(page, "api-reference")


def test_reloading_makes_no_second_secret_and_a_link_can_be_cancelled(browse, client, registrar, published):
    page = browse(registrar)

    def secret_then_reload(field):
        secret = field.input_value()
        assert secret[-30:] not in str([each.get_decoded() for each in Session.objects.all()])
        page.reload()
        expect(page.locator("#toasts")).to_contain_text("nothing new was made")
        return secret

    page.goto("/accounts/tokens/")
    for count in (1, 2):  # A second of the same name may be meant.
        page.get_by_label("What it is for").fill("Portal")
        page.get_by_role("button", name="Make a token").click()
        secret_then_reload(page.get_by_label("The new token"))
        assert registrar.tokens.count() == count

    page.goto(f"/terms/{published.term_id}/published/group/?name=G1")
    page.get_by_role("button", name="Add to a calendar").click()
    secret_then_reload(page.locator(".notice input"))
    assert FeedLink.objects.count() == 1

    page.goto("/accounts/people/new/")
    page.get_by_label("Username").fill("anna")
    page.get_by_label("Department head").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("A head needs at least one department")).to_be_visible()
    screenshot(page, "accounts-head-refused")
    page.get_by_label("Reader").check()
    page.get_by_role("button", name="Save").click()
    first = secret_then_reload(page.get_by_label("Sign-in link"))
    assert client.get(first).status_code == 200
    page.get_by_role("row", name="anna").get_by_role("button", name="Make a sign-in link").click()
    screenshot(page, "accounts-new-link")
    second = secret_then_reload(page.get_by_label("Sign-in link"))
    assert [client.get(link).status_code for link in (first, second)] == [410, 200]
    screenshot(page, "accounts-link-waiting")
    page.get_by_role("button", name="Cancel the link").click()
    expect(page.locator("#toasts")).to_contain_text("no longer works")
    assert client.get(second).status_code == 410
