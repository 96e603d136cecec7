from datetime import date

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from accounts.models import Department, Role
from scheduling.core.grid import Cell
from scheduling.core.regridding import GridChange
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from scheduling.services.load.rooms import save_room
from scheduling.services.load.subjects import save_subject
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import reservations
from scheduling.services.queue.runs import start_build
from scheduling.services.terms.settings import save_settings
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.adjusting.steps import undo
from scheduling.services.versions.comparison import compare_versions
from scheduling.services.versions.discussion import remarks
from scheduling.services.versions.drafts import copy_timetable
from scheduling.services.versions.reviews import (
    add_comment,
    answer_review,
    send_for_review,
    withdraw_from_review,
)
from tests.support.grids import HISTORY, WEDNESDAY, move
from tests.support.jobs import worked
from tests.support.pages import fields_of
from tests.support.people import make_user


@pytest.fixture
def heads(draft, head):
    physics = Department.objects.get(name="Physics")
    return [head, make_user("physicist", Role.HEAD, departments=[physics])]


@pytest.fixture
def approved(draft, registrar, heads):
    send_for_review(draft, user=registrar)
    for head in heads:
        answer_review(draft, head.departments.get(), user=head, approve=True)
    return draft


def answers(timetable):
    """Those of Mathematics and Physics."""
    return list(timetable.reviews.values_list("state", flat=True))


def test_a_change_clears_only_the_approvals_that_it_touches(approved, registrar):
    set_pinned(approved, LessonAt("2", Cell(0, 0, 1)), pinned=True, user=registrar)
    assert reservations(approved) == []
    move(approved, registrar, *HISTORY, WEDNESDAY)
    assert answers(approved) == ["approved", "cleared"]
    assert reservations(approved) == ["Not approved by: Physics."]


def test_a_subgroups_lesson_touches_the_department_of_its_group(approved, registrar):
    move(approved, registrar, "4", Cell(0, 1, 0), WEDNESDAY)
    assert answers(approved) == ["cleared", "cleared"]


def test_undoing_is_a_change_like_any_other(approved, registrar, heads):
    move(approved, registrar, *HISTORY, WEDNESDAY)
    answer_review(approved, heads[1].departments.get(), user=heads[1], approve=True)
    undo(approved, user=registrar)
    assert answers(approved) == ["approved", "cleared"]


def test_a_head_cannot_approve_changes_that_they_have_not_seen(approved, registrar, heads):
    seen = approved.version
    move(approved, registrar, *HISTORY, WEDNESDAY)
    answer_review(approved, heads[0].departments.get(), user=heads[0], approve=True, version=seen)
    with pytest.raises(ValidationError, match="changed since you opened"):
        answer_review(approved, heads[1].departments.get(), user=heads[1], approve=True, version=seen)


def test_a_new_version_takes_over_the_review_and_the_untouched_approvals(approved, registrar):
    later = copy_timetable(approved, user=registrar)
    move(later, registrar, *HISTORY, WEDNESDAY)
    send_for_review(later, user=registrar)
    approved.refresh_from_db()
    assert (approved.state, later.state, answers(later)) == ("draft", "in_review", ["approved", "waiting"])


def test_only_the_departments_head_answers_and_only_during_the_review(approved, registrar, heads, department):
    for other in (registrar, heads[1]):
        with pytest.raises(PermissionDenied):
            answer_review(approved, department, user=other, approve=True)
    with pytest.raises(ValidationError, match="Say what should change"):
        answer_review(approved, department, user=heads[0], approve=False, text=" ")
    withdraw_from_review(approved)
    with pytest.raises(ValidationError, match="no longer in review"):
        answer_review(approved, department, user=heads[0], approve=True)


def test_a_head_comments_only_on_what_was_sent_to_them(draft, head):
    with pytest.raises(PermissionDenied):
        add_comment(draft, user=head, text="Too early.")


def test_a_draft_cannot_be_sent_to_nobody(draft, registrar):
    with pytest.raises(ValidationError, match="nobody to ask"):
        send_for_review(draft, user=registrar)


def test_a_renamed_department_is_still_waited_for(draft, head, department):
    department.name = "Pure Mathematics"
    department.save()
    assert reservations(draft) == ["Not approved by: Pure Mathematics."]


def test_a_comment_on_a_lesson_says_what_should_change_until_the_draft_is_sent_again(draft, registrar, head):
    send_for_review(draft, user=registrar)
    add_comment(draft, user=head, text="Too early.", lesson=draft.lessons.first())
    assert answer_review(draft, head.departments.get(), user=head, approve=False).state == "changes_asked"
    send_for_review(draft, user=registrar)
    with pytest.raises(ValidationError, match="Say what should change"):
        answer_review(draft, head.departments.get(), user=head, approve=False)


def resettle(term, **values):
    same = ({n: n for n in range(size)} for size in (term.grid.days, term.grid.periods))
    save_settings(term, GridChange(term.grid, term.grid, *same), **values)


@pytest.mark.parametrize(
    "values",
    [
        {"first_week": 2},
        {"bells": [["07:00", "07:45"]]},
        {"starts_on": date(2026, 9, 8)},
        {"time_zone": "Asia/Tomsk"},
        {"holidays": ["2026-11-02"]},
    ],
)
def test_other_dates_or_hours_clear_every_approval_and_so_does_undoing_them(approved, heads, values):
    seen, department = approved.version, heads[0].departments.get()
    resettle(approved.term, name="Fall")
    assert answers(approved) == ["approved", "approved"]

    resettle(approved.term, **values)
    assert answers(approved) == ["cleared", "cleared"]
    with pytest.raises(ValidationError, match="changed since you opened"):
        answer_review(approved, department, user=heads[0], approve=True, version=seen)

    answer_review(approved, department, user=heads[0], approve=True)
    undo_change(approved.term.changes.first())
    assert answers(approved) == ["cleared", "cleared"]


def test_catching_up_with_the_load_clears_the_approvals_that_it_touches(approved, registrar):
    save_element(approved.term.elements.get(key="5"), teachers=["Costa"])
    set_pinned(approved, LessonAt("2", Cell(0, 0, 1)), pinned=True, user=registrar)
    assert answers(approved) == ["approved", "cleared"]


def said(timetable):
    found = remarks(timetable, timetable.comments.exclude(text=""))
    return [(each.comment.text, each.comment.written_on, each.then, each.now) for each in found]


def test_a_comment_follows_its_meeting_through_moves_copies_and_repairs(approved, registrar, head):
    lesson, term = approved.lessons.get(key="5"), approved.term
    first = add_comment(approved, user=head, text="Too late.", lesson=lesson, cell=Cell(1, 0, 2))
    save_element(term.elements.get(key="5"), count=3)
    move(approved, registrar, *HISTORY, WEDNESDAY)
    times = ("Monday, period 3", "Wednesday, period 1")
    assert said(approved) == [("Too late.", None, *times)]

    copy = copy_timetable(approved, user=registrar)
    repaired = worked(start_build(term, seconds=0.2, earlier=copy)).timetable
    assert said(copy) == said(repaired) == [("Too late.", 1, *times)]
    assert repaired.comments.get().created_at == first.created_at

    add_comment(approved, user=head, text="And one more thing.")
    send_for_review(copy, user=registrar)
    assert [text for text, *_ in said(copy)] == ["Too late.", "And one more thing."]

    delete_row(term.elements.get(key="5"))
    assert copy_timetable(copy, user=registrar).comments.first().lost_lesson == "History seminar (Bose; G2)"


def test_asking_for_changes_is_said_wherever_the_state_is(approved, heads, registrar_client, registrar_api):
    answer_review(approved, heads[0].departments.get(), user=heads[0], approve=False, text="Not on Monday.")

    term, version = approved.term.get_absolute_url(), approved.get_absolute_url()
    pages = ("versions/", "export/", "build/repair/")
    for url in ("/", term, *(term + each for each in pages), version, f"{version}print/"):
        page = registrar_client.get(url).text
        assert ("Changes asked for" in page, "In review" in page) == (True, False), url
    assert registrar_api.get(f"/api/v1/timetables/{approved.pk}/").json()["changes_asked"]


def test_a_rename_affects_nobody_and_clears_no_approval(approved, registrar):
    term = approved.term
    save_group(term.groups.get(name="G1"), name="G7")
    save_teacher(term.teachers.get(name="Bose"), name="Bose-Roy")
    save_room(term.rooms.get(name="102"), name="Annex")
    save_subject(term.subjects.get(name="History"), name="World history")

    copy = copy_timetable(approved, user=registrar)
    assert compare_versions(approved, copy).changes == compare_versions(copy, approved).changes == []
    changes = worked(start_build(term, seconds=0.2, earlier=approved)).result["changes"]
    assert [changes[name] for name in ("rewritten", "teachers", "groups", "rooms")] == [0, [], [], []]
    send_for_review(copy, user=registrar)
    set_pinned(approved, LessonAt("2", Cell(0, 0, 1)), pinned=True, user=registrar)
    assert answers(approved) == answers(copy) == ["approved", "approved"]

    save_teacher(term.teachers.get(name="Costa"), name="Bose")
    save_element(term.elements.get(key="5"), teachers=["Bose"])
    difference = compare_versions(copy, copy_timetable(copy, user=registrar))
    assert ([each.key for each in difference.changes], [*difference.teachers]) == (
        ["5"],
        ["Bose", "Bose-Roy"],
    )


def test_new_settings_say_whose_approvals_they_clear_and_why(approved, registrar_client):
    address = f"/terms/{approved.term_id}/settings/"

    def save(**values):
        fields = fields_of(registrar_client.get(address)) | values
        return registrar_client.post(address, fields, follow=True).text

    assert "approved again" not in save(name="Another name")
    assert f"{approved} must be approved again by: Mathematics, Physics." in save(time_zone="Asia/Tokyo")
    review = registrar_client.get(f"{approved.get_absolute_url()}review/").text
    assert review.count("Changed in the term’s settings: time zone. Earlier approvals no longer hold.") == 1
