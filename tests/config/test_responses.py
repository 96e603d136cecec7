"""What every page shares: headers, error pages, languages and htmx's feedback."""

import json
import re

import pytest
from django.conf import settings as configured
from django.contrib import messages
from django.http import HttpResponse
from django.test import Client
from django.urls import include, path

from scheduling.services.queue.runs import start_build
from tests.support.needs import REPOSITORY
from tests.support.people import client_of

HTMX = {"HX-Request": "true"}


def save(request):
    messages.success(request, "Сохранено")
    return HttpResponse("<td>1</td>")


def fail(request):
    raise RuntimeError("a private detail")


urlpatterns = [
    path("save/", save),
    path("fail/", fail),
    path("api/fail/", fail),
    path("", include("config.urls")),
]
handler400, handler403 = "scheduling.views.errors.bad_request", "scheduling.views.errors.forbidden"
handler404, handler500 = "scheduling.views.errors.not_found", "scheduling.views.errors.server_error"
pytestmark = pytest.mark.urls(__name__)


def test_health_is_open_to_any_host_and_needs_no_database(client):
    assert client.get("/healthz", headers={"Host": "pod.invalid"}).json() == {"status": "ok"}


def test_readiness_names_what_is_missing(client, db):
    response = client.get("/readyz")
    assert response.status_code == 503
    assert response.json() == {"status": "unavailable", "database": True, "broker": True, "worker": False}


def test_the_policy_allows_nothing_inline_or_foreign(client, db):
    policy = client.get("/accounts/sign-in/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_no_template_needs_what_the_policy_forbids():
    forbidden = re.compile(r"<style|\sstyle=|\son[a-z]+=\"|\shx-on|<script(?![^>]*(src=|application/json))")
    templates = (configured.ASSETS_DIR / "templates").rglob("*.html")
    assert [template for template in templates if forbidden.search(template.read_text())] == []


def test_the_language_can_be_switched_before_signing_in(client, db):
    page = client.post("/language/", {"language": "ru", "next": "/accounts/sign-in/"}, follow=True)
    assert '<html lang="ru">' in page.text


def test_an_error_comes_in_the_form_that_its_caller_can_use(reader_client):
    assert "<h1>Not found</h1>" in reader_client.get("/nowhere/").text
    assert reader_client.get("/nowhere/", headers=HTMX)["Content-Type"].startswith("text/plain")
    assert reader_client.get("/api/v1/nowhere/").json()["code"] == "not_found"


def test_a_failure_reveals_nothing(reader):
    client = client_of(reader)
    client.raise_request_exception = False
    page = client.get("/fail/")
    assert page.status_code == 500
    assert "Something went wrong" in page.text
    assert "private" not in page.text
    assert client.get("/api/fail/").json()["code"] == "server_error"


def test_an_unknown_host_is_told_the_setting(client):
    page = client.get("/", headers={"Host": "elsewhere.invalid"})
    assert page.status_code == 400
    assert "SETKA_URL" in page.text


def test_a_post_without_the_csrf_token_is_refused(db):
    page = Client(enforce_csrf_checks=True).post("/accounts/sign-in/")
    assert page.status_code == 403
    assert "This form has expired" in page.text


def test_a_large_request_is_refused_before_it_is_read(client):
    response = client.post("/api/v1/terms/", CONTENT_LENGTH=str(2**40))
    assert response.status_code == 413
    assert "64 MB" in response.json()["detail"]


def test_a_nul_in_the_address_is_refused(registrar_client):
    assert registrar_client.get("/accounts/people/?q=a%00").status_code == 400


def test_a_message_travels_once_with_an_htmx_response(reader_client):
    header = reader_client.post("/save/", headers=HTMX)["Setka-Messages"]
    assert json.loads(header) == [{"text": "Сохранено", "tone": "success"}]
    assert "Сохранено" not in reader_client.get("/accounts/tokens/").text


def test_an_htmx_request_after_the_session_ended_leads_to_sign_in_and_back(client, db):
    response = client.post("/save/", headers={**HTMX, "HX-Current-URL": "http://testserver/terms/1/?q=a"})
    assert response["HX-Redirect"] == "/accounts/sign-in/?next=/terms/1/%3Fq%3Da"


def test_an_answer_varies_on_every_htmx_header_that_the_code_reads(registrar_client, loaded_term):
    sources = (
        path for each in ("accounts", "config", "scheduling") for path in (REPOSITORY / each).rglob("*.py")
    )
    asking = re.compile(r'(?<=headers\.get\(")HX-[\w-]+|HX-[\w-]+(?=" (?:not )?in request)')
    read = {name for path in sources for name in asking.findall(path.read_text("utf-8"))}
    assert "HX-Request" in read
    for address in (f"/runs/{start_build(loaded_term).pk}/", "/nowhere/"):
        for headers in ({}, HTMX):
            assert read <= set(registrar_client.get(address, headers=headers)["Vary"].split(", "))
