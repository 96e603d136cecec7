import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduling.models import LessonElement, Run, Term
from scheduling.services.elements import save_element
from scheduling.services.runs import start_build
from tests.support.terms import draft_of, publish, term_with

SECTIONS = ["", "lessons/", "groups/", "teachers/", "rules/", "upload/", "build/", "analysis/", "timetable/"]
GRIDS = ["", "group/", "teacher/", "room/"]
HTMX = {"HX-Request": "true"}


@pytest.mark.parametrize("section", SECTIONS)
def test_each_page_opens_for_an_empty_term_and_a_built_one(registrar_client, draft, section):
    for term in (draft.term, term_with()):
        assert registrar_client.get(f"/terms/{term.pk}/{section}", follow=True).status_code == 200


def test_a_reader_never_sees_a_draft(reader_client, draft):
    assert "Autumn" not in reader_client.get("/").text
    published = publish(draft_of(draft.term))
    for grid in GRIDS:
        assert reader_client.get(f"/timetables/{draft.pk}/{grid}").status_code == 404
        assert "Version 1" not in reader_client.get(f"/timetables/{published.pk}/{grid}").text
    assert "Find your timetable" in reader_client.get(f"/terms/{draft.term_id}/", follow=True).text
    for section in SECTIONS[1:-1]:
        assert reader_client.get(f"/terms/{draft.term_id}/{section}").status_code == 403


def test_a_head_reads_drafts_but_changes_nothing(head_client, draft):
    assert "Calculus" in head_client.get(f"/timetables/{draft.pk}/").text
    for section in ("build/", "upload/", "lessons/new/"):
        assert head_client.post(f"/terms/{draft.term_id}/{section}").status_code == 403


def test_a_term_is_created_or_refused_with_the_cause(registrar_client):
    values = {
        "name": "Spring",
        "starts_on": "2027-02-01",
        "time_zone": "UTC",
        "weeks": 1,
        "days": 5,
        "periods": 4,
    }
    assert (
        "cannot come before" in registrar_client.post("/terms/new/", {**values, "ends_on": "2027-01-01"}).text
    )
    registrar_client.post("/terms/new/", {**values, "ends_on": "2027-06-01"})
    assert Term.objects.get().grid.size == 20


def test_the_front_page_names_the_overloaded(registrar_client, loaded_term):
    save_element(loaded_term.elements.get(key="5"), count=5)
    assert (
        "Bose has 9 lessons; the busiest group has 7."
        in registrar_client.get(f"/terms/{loaded_term.pk}/").text
    )


def test_a_stale_edit_is_refused_in_its_dialog(registrar_client, loaded_term):
    element = save_element(loaded_term.elements.first(), count=4)
    values = {"version": 1, "count": 6, "length": 1}
    answer = registrar_client.post(f"/terms/{loaded_term.pk}/lessons/{element.pk}/", values, headers=HTMX)
    assert "Someone else has changed this" in answer.text


def test_a_name_with_a_comma_survives_its_form(registrar_client, loaded_term):
    element = save_element(loaded_term.elements.first(), teachers=["Smith, J.", "Bose"])
    url = f"/terms/{loaded_term.pk}/lessons/{element.pk}/"
    shown = registrar_client.get(url).context["form"]["teachers"].value()
    assert registrar_client.post(url, {"teachers": shown, "count": 2, "length": 1}).status_code == 302
    assert element.teacher_names == ["Smith, J.", "Bose"]


@pytest.mark.parametrize("section", ["lessons", "groups", "teachers"])
def test_a_list_makes_as_many_queries_for_one_row_as_for_many(registrar_client, term, section):
    counts = []
    for numbers in (range(1), range(1, 5)):
        for n in numbers:
            save_element(LessonElement(term=term), teachers=[f"T{n}"], groups=[f"G{n}"], rooms=[f"R{n}"])
        with CaptureQueriesContext(connection) as queries:
            registrar_client.get(f"/terms/{term.pk}/{section}/")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_run_says_why_it_waits_and_why_it_failed(registrar_client, loaded_term):
    url = f"/runs/{start_build(loaded_term).pk}/"
    assert "No worker is running" in registrar_client.get(url, headers=HTMX).text
    Run.objects.update(state="running", phase="compiling")
    assert "The search is being compiled" in registrar_client.get(url, headers=HTMX).text
    Run.objects.update(state="failed", error="Out of luck.")
    assert registrar_client.get(url, headers=HTMX).headers["HX-Refresh"] == "true"
    assert "Out of luck." in registrar_client.get(url).text
