"""The overview leads a registrar from the load to a published timetable, and through a change."""

import re

from django.utils.html import strip_tags

from scheduling.services.load.lessons import save_element
from scheduling.services.published.publishing import publish
from scheduling.services.queue.runs import start_build
from scheduling.services.versions.reviews import answer_review, send_for_review
from tests.support.jobs import worked
from tests.support.terms import SMALL_MEETINGS, draft_of


def next_step(client, term):
    found = re.search(
        r'class="next-step row">(.*?)</div>', client.get(term.get_absolute_url()).text, re.DOTALL
    )
    return " ".join(strip_tags(found[1]).split()) if found else ""


def test_each_stage_ends_in_the_button_for_the_next(registrar_client, registrar, head, loaded_term):
    def step():
        return next_step(registrar_client, loaded_term)

    assert step().endswith("Build")
    draft_of(loaded_term, SMALL_MEETINGS[2:])
    assert step().endswith("Explanation")
    draft = draft_of(loaded_term)
    assert step().endswith("Send for review…")
    send_for_review(draft, user=registrar)
    assert "Waiting for an answer from: Mathematics." in step()
    answer_review(draft, head.departments.get(), user=head, approve=False, text="Not on Mondays.")
    assert "Changes are asked for by: Mathematics." in step()
    answer_review(draft, head.departments.get(), user=head, approve=True)
    assert step().endswith("has approved it. Publish…")
    publish(draft, user=registrar)
    assert step().endswith("Print the wall sheets")
    save_element(loaded_term.elements.get(key="5"), teachers=[])
    assert step().endswith("Repair")
    assert "1 lesson has no teacher." in registrar_client.get(loaded_term.get_absolute_url()).text


def test_the_version_to_repair_is_the_published_one_and_not_a_rejected_draft(
    registrar_client, registrar, draft
):
    draft_of(draft.term)
    publish(draft, user=registrar)
    save_element(draft.term.elements.get(key="5"), teachers=["Costa"])
    assert next_step(registrar_client, draft.term).startswith("Version 1 is out of date.")
    assert (
        registrar_client.get(f"/terms/{draft.term_id}/build/repair/").context["form"]["earlier"].value()
        == draft.pk
    )


def test_a_head_is_led_to_their_own_teachers_and_gets_no_registrars_step(head_client, registrar, draft):
    send_for_review(draft, user=registrar)
    first_page = head_client.get("/").text
    assert f"/timetables/{draft.pk}/teachers/?department=Mathematics" in first_page
    assert "In review" in first_page
    assert next_step(head_client, draft.term) == ""


def test_the_1974_procedure_is_not_shown_as_a_search_that_failed(registrar_client, loaded_term):
    worked(start_build(loaded_term, method="naats"))
    page = registrar_client.get(f"/terms/{loaded_term.pk}/build/").text
    reason = "The 1974 procedure only avoids clashes: it gives no rooms and knows no rules."

    assert "The 1974 procedure has finished" in page
    assert reason in page
    assert not any(
        words in page for words in ("Not found in the time", "Build for longer", "Look for the cause")
    )
    assert "1974 procedure’s, for comparison" in registrar_client.get(f"/terms/{loaded_term.pk}/").text
