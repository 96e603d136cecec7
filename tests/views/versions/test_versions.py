import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduling.services.load.lessons import save_element
from scheduling.services.versions.drafts import copy_timetable
from scheduling.services.versions.reviews import add_comment, send_for_review
from tests.support.grids import HISTORY, WEDNESDAY, move
from tests.support.terms import draft_of, publish


def test_a_version_is_named_copied_and_deleted_unless_published(registrar_client, draft):
    url = draft.get_absolute_url()
    assert (
        "<h1>&lt;b&gt;Plan A"
        in registrar_client.post(f"{url}rename/", {"name": "<b>Plan A"}, follow=True).text
    )
    assert "at most 200" in registrar_client.post(f"{url}rename/", {"name": "x" * 201}, follow=True).text
    copy = registrar_client.post(f"{url}copy/", {"name": "Plan B"}).url
    publish(draft_of(draft.term, name="Plan C"))
    for each in draft.term.timetables.exclude(name="Plan B"):
        page = registrar_client.post(f"{each.get_absolute_url()}delete/", follow=True)
    assert [str(each) for each in page.context["page"]] == ["Plan C", "Plan B"]
    assert "History" in registrar_client.get(copy).text


def test_a_comparison_gives_figures_and_whom_each_move_affects(registrar_client, registrar, draft):
    later = copy_timetable(draft, user=registrar)
    move(later, registrar, *HISTORY, WEDNESDAY)
    page = registrar_client.get(f"/terms/{draft.term_id}/compare/?by=teachers").context
    assert {each.title: each.change for each in page["figures"]}["Windows for groups"] == -2
    assert [count for *_, count in page["sides"]] == [1, 1, 1, 1]
    (row,) = page["moves"]
    assert (row["who"], *row["move"][1:3]) == ("Bose", "Monday, period 3 (102)", "Wednesday, period 1 (102)")


def test_a_new_teacher_in_the_same_cell_affects_both_teachers(registrar_client, registrar, draft):
    save_element(draft.term.elements.get(key="5"), teachers=["Costa"])
    copy_timetable(draft, user=registrar)
    page = registrar_client.get(f"/terms/{draft.term_id}/compare/?by=teachers").context
    assert [row["who"] for row in page["moves"]] == ["Bose", "Costa"]


def test_one_version_or_a_strange_one_cannot_be_compared(registrar_client, draft):
    url = f"/terms/{draft.term_id}/compare/"
    assert "It takes two versions" in registrar_client.get(url).text
    assert registrar_client.get(url, {"before": "x"}).status_code == 404


def test_a_head_opens_the_version_in_review_on_their_own_people(head_client, registrar, draft):
    send_for_review(draft, user=registrar)
    draft_of(draft.term)
    assert "Version 1 is waiting for your answer" in head_client.get("/").text

    def columns(url):
        return [each.title for each in head_client.get(url, follow=True).context["sheet"].columns]

    assert head_client.get(f"/terms/{draft.term_id}/timetable/").url == draft.get_absolute_url()
    assert columns(draft.get_absolute_url()) == ["G1"]
    assert columns(f"/timetables/{draft.pk}/teachers/") == ["Adler"]
    assert columns(f"/timetables/{draft.pk}/?department=") == ["G1", "G2"]
    assert columns(f"/timetables/{draft.pk}/?department=Physics") == ["G1", "G2"]


def test_a_refused_answer_keeps_what_was_written(head_client, registrar, department, draft):
    send_for_review(draft, user=registrar)
    move(draft, registrar, "1", draft.meetings.first().cell, WEDNESDAY)
    answer = {"approve": 1, "version": 1, "text": "Looks fine."}
    page = head_client.post(f"/timetables/{draft.pk}/review/{department.pk}/", answer)
    assert page.status_code == 422
    assert "changed since you opened" in page.text
    assert ">Looks fine.</textarea>" in page.text


def test_publishing_asks_again_when_the_draft_has_changed_and_keeps_the_reason(
    registrar_client, registrar, draft
):
    url = f"/timetables/{draft.pk}/publish/"
    move(draft, registrar, *HISTORY, WEDNESDAY)
    form = registrar_client.post(url, {"version": 1, "reason": "Term starts."}).context["form"]
    assert "Someone else has changed" in form.non_field_errors()[0]
    registrar_client.post(url, {field.name: field.value() for field in form})
    draft.refresh_from_db()
    assert (draft.state, draft.publish_reason) == ("published", "Term starts.")


@pytest.mark.parametrize(
    "url", ["/terms/{0.term_id}/versions/", "/timetables/{0.pk}/review/", "/timetables/{0.pk}/"]
)
def test_a_list_makes_as_many_queries_for_one_row_as_for_many(registrar_client, registrar, draft, url):
    counts = []
    for keys in ("1", "234"):
        for key in keys:
            copy_timetable(draft, user=registrar)
            add_comment(draft, user=registrar, text="Too early.", lesson=draft.lessons.get(key=key))
        with CaptureQueriesContext(connection) as queries:
            registrar_client.get(url.format(draft))
        counts.append(len(queries))
    assert counts[0] == counts[1]
