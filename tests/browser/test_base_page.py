"""The behaviour that base.html gives every page."""

import pytest
from django.contrib import messages
from django.http import HttpResponse
from django.template import engines
from django.urls import include, path
from playwright.sync_api import expect

from tests.support.browser import assert_accessible, screenshot

PAGE = """{% extends "base.html" %}{% block content %}<h1>Trial</h1>
<button hx-post="/save/" hx-swap="outerHTML" hx-confirm="Sure?">Save</button>
<button hx-post="/accounts/people/">Forbidden</button>
<button hx-get="/dialog/" hx-target="#dialog">Open</button>
{% endblock %}"""
DIALOG = """<h2>Edit</h2><button hx-post="/save/" hx-swap="none">Keep</button>
<button hx-post="/save/" hx-target="#dialog">Finish</button>"""


def save(request):
    messages.success(request, "<b>Saved</b>")
    return HttpResponse()


urlpatterns = [
    path("trial/", lambda request: HttpResponse(engines["django"].from_string(PAGE).render({}, request))),
    path("dialog/", lambda request: HttpResponse(DIALOG)),
    path("save/", save),
    path("", include("config.urls")),
]
handler403 = "scheduling.views.errors.forbidden"
pytestmark = pytest.mark.urls(__name__)


def test_htmx_requests_report_success_refusal_and_a_lost_connection(browse, reader, expected_errors):
    expected_errors += ["403", "ERR_INTERNET_DISCONNECTED", "htmx:(sendError|afterRequest)"]
    page = browse(reader)
    page.goto("/trial/")
    toasts = page.locator("#toasts")

    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Confirm").click()
    expect(toasts).to_contain_text("<b>Saved</b>")

    page.get_by_role("button", name="Forbidden").click()
    expect(toasts).to_contain_text("Only a registrar can do this.")

    page.context.set_offline(True)
    page.get_by_role("button", name="Open").click()
    expect(toasts).to_contain_text("cannot be reached")
    page.context.set_offline(False)
    page.get_by_role("button", name="Open").click()
    expect(toasts).not_to_contain_text("cannot be reached")

    page.get_by_role("button", name="Keep").click()
    expect(page.locator("#dialog #toasts")).to_contain_text("Saved")
    assert_accessible(page)
    screenshot(page, "base-dialog")
    page.get_by_role("button", name="Finish").click()
    expect(page.locator("#dialog")).to_be_hidden()
    expect(toasts.get_by_text("Saved")).to_be_visible()


def test_a_request_that_a_newer_one_replaces_is_no_error_in_the_console(browse, registrar, loaded_term):
    page = browse(registrar)
    page.goto(f"/terms/{loaded_term.pk}/rules/")
    page.route("**/*q=slow*", lambda _never_answered: None)
    with page.expect_request("**/*q=slow*"):
        page.get_by_role("searchbox").fill("slow")
    page.get_by_role("searchbox").fill("windows")
    expect(page.locator("#found-rules td a")).to_have_count(2)


def test_a_new_term_starts_in_the_browsers_time_zone(browse, registrar):
    page = browse(registrar, timezone_id="Asia/Tomsk")
    page.goto("/terms/new/")
    expect(page.get_by_label("Time zone")).to_have_value("Asia/Tomsk")
