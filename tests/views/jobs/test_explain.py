import json
from dataclasses import replace

import pytest

from scheduling.models import Run
from scheduling.services.jobs.explain.asking import start_explanation
from scheduling.services.jobs.sharing.plans import start_sharing
from tests.core.loads import lesson, load, sample
from tests.services.jobs.test_explain import BUSY
from tests.support.jobs import worked
from tests.support.terms import term_with

HTMX = {"HX-Request": "true"}


@pytest.mark.parametrize("page", ["proofs/", "explanation/", "sharing/", "build/repair/", "build/selection/"])
def test_each_page_opens_for_an_empty_term_and_a_built_one(registrar_client, draft, page):
    for term in (draft.term, term_with()):
        assert registrar_client.get(f"/terms/{term.pk}/{page}").status_code == 200


@pytest.mark.parametrize("page", ["explanation/", "sharing/", "analysis/streams/"])
def test_an_empty_term_gets_no_job_and_is_told_why(registrar_client, term, page):
    assert "add lessons" in registrar_client.post(f"/terms/{term.pk}/{page}", follow=True).text
    assert not Run.objects.exists()


def test_a_proof_links_to_its_lessons_and_rule_and_keeps_names_as_text(registrar_client):
    term = term_with(replace(BUSY, elements=(replace(BUSY.elements[0], subject="<b>Art", count=3),)))

    page = registrar_client.get(f"/terms/{term.pk}/proofs/").text

    assert "A has 3 periods of lessons, but time for only 2." in page
    assert f'href="/terms/{term.pk}/lessons/?lesson=a">&lt;b&gt;Art' in page
    assert f'href="/terms/{term.pk}/rules/{term.rules.get().pk}/"' in page


def test_not_found_is_never_shown_as_proved(registrar_client, loaded_term):
    run = worked(start_explanation(loaded_term, seconds=0))
    page = registrar_client.get(f"/runs/{run.pk}/").text
    assert "Not found in the time given" in page
    assert "Proved impossible" not in page


def test_a_waiting_explanation_is_polled_and_can_be_cancelled(registrar_client, loaded_term):
    run = start_explanation(loaded_term)
    assert "Waiting for a worker" in registrar_client.get(f"/runs/{run.pk}/", headers=HTMX).text
    assert registrar_client.post(f"/runs/{run.pk}/stop/", {"stop": "discard"}, headers=HTMX)["HX-Refresh"]
    assert "cancelled" in registrar_client.get(f"/runs/{run.pk}/").text


def test_a_head_reads_explanations_and_plans_but_changes_nothing(head_client):
    why = worked(start_explanation(term_with(BUSY)))
    plan = worked(start_sharing(term_with(sample("overloaded.csv"))))

    for run, words in ((why, "Ease the rule"), (plan, "Teacher C")):
        page = head_client.get(f"/runs/{run.pk}/", follow=True).text
        assert words in page
        assert ">Apply<" not in page
        assert ">Accept<" not in page
    for route in (
        f"/runs/{why.pk}/fixes/1/",
        f"/runs/{plan.pk}/transfers/",
        f"/terms/{why.term_id}/explanation/",
        f"/terms/{plan.term_id}/sharing/",
    ):
        assert head_client.post(route).status_code == 403


def test_the_analysis_names_the_streams_that_force_a_third_block(registrar_client):
    triangle = sample("triangle.txt")
    term = term_with(load(*triangle.elements, lesson("bystander", "Z", "H"), grid=(2, 6, 7)))
    registrar_client.post(f"/terms/{term.pk}/analysis/streams/")
    worked(Run.objects.get())

    page = registrar_client.get(f"/terms/{term.pk}/analysis/").text

    assert "do not fit into 2 blocks" in page
    assert "Show all 3 in the load" in page


def test_a_selection_needs_something_selected_and_then_links_to_what_moved(registrar_client, draft):
    route, asked = f"/terms/{draft.term_id}/build/selection/", {"earlier": draft.pk, "seconds": 1}
    assert "Choose a department" in registrar_client.post(route, asked).text

    registrar_client.post(route, {**asked, "departments": ["Physics"], "groups": json.dumps(["G2"])})
    run = worked(Run.objects.get())

    assert f"before={draft.pk}&amp;after={run.timetable.pk}" in registrar_client.get(route).text
