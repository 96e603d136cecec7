import pytest

from scheduling.models import Run, Term
from scheduling.services.load.lessons import save_element
from scheduling.services.queue.runs import start_build
from tests.support.terms import draft_of, publish, term_with

SECTIONS = [
    "",
    "lessons/",
    "groups/",
    "teachers/",
    "rooms/",
    "rules/",
    "upload/",
    "build/",
    "analysis/",
    "timetable/",
]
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
    for section in ("build/", "upload/", "lessons/edit/"):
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


def test_a_run_says_why_it_waits_and_why_it_failed(registrar_client, loaded_term):
    url = f"/runs/{start_build(loaded_term).pk}/"
    assert "No worker is running" in registrar_client.get(url, headers=HTMX).text
    Run.objects.update(state="running", phase="compiling")
    assert "The search is being compiled" in registrar_client.get(url, headers=HTMX).text
    Run.objects.update(state="failed", error="Out of luck.")
    assert registrar_client.get(url, headers=HTMX).headers["HX-Refresh"] == "true"
    assert "Out of luck." in registrar_client.get(url).text
