import pytest
from playwright.sync_api import expect

from accounts.services.tokens import issue_token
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
