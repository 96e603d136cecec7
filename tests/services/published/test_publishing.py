import pytest
from django.core.exceptions import ValidationError

from scheduling.models import Comment, Timetable
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import publish
from tests.support.grids import HISTORY, WEDNESDAY, move
from tests.support.terms import SMALL_MEETINGS, draft_of, weekly


def states(term):
    return list(term.timetables.order_by("number").values_list("state", flat=True))


def test_a_clash_is_refused_whatever_the_reason_and_the_stored_figures(loaded_term, registrar):
    clashing = draft_of(loaded_term, [*SMALL_MEETINGS[:-2], *weekly("5", 0, 0, "102")], has_clash=False)
    with pytest.raises(ValidationError, match="Lessons at the same time for G2"):
        publish(clashing, user=registrar, reason="The dean says so.")


def test_missing_approvals_and_lessons_need_a_reason_which_is_kept(loaded_term, registrar, head):
    partial = draft_of(loaded_term, SMALL_MEETINGS[:-2])
    with pytest.raises(ValidationError, match=r"Not approved by: Mathematics\. 2 meetings are left out"):
        publish(partial, user=registrar, reason=" ")
    publish(partial, user=registrar, reason="Term starts.")
    assert partial.publish_reason == partial.comments.get().text == "Term starts."


def test_an_earlier_version_is_published_again(draft, registrar):
    for each in (draft, draft_of(draft.term), draft):
        publish(each, user=registrar)
    assert states(draft.term) == ["published", "superseded"]


def test_a_failure_halfway_leaves_the_published_version_published(draft, registrar, monkeypatch):
    publish(draft, user=registrar)
    later = draft_of(draft.term)
    monkeypatch.setattr(Comment, "save", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        publish(later, user=registrar)
    assert states(draft.term) == ["published", "draft"]


def test_a_draft_that_was_adjusted_since_it_was_read_is_refused(draft, registrar):
    seen = draft.version
    move(draft, registrar, *HISTORY, WEDNESDAY)
    with pytest.raises(ValidationError, match="Someone else has changed"):
        publish(draft, user=registrar, version=seen)


def test_a_published_version_outlives_any_change_of_the_load(draft, registrar, department):
    def contents():
        stored = Timetable.objects.get(pk=draft.pk)
        problem = problem_of(stored)
        return problem.elements, problem.teachers, problem.groups, core_timetable(stored)

    publish(draft, user=registrar)
    before = contents()
    delete_row(draft.term.elements.get(key="5"))
    save_teacher(draft.term.teachers.get(name="Adler"), name="Adler-Smith")
    department.name = "Pure Mathematics"
    department.save()
    assert contents() == before
