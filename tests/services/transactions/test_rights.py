"""A page that forgot to ask the policy could still change nothing."""

import pytest
from django.core.exceptions import PermissionDenied

from scheduling.core.grid import Cell
from scheduling.core.rules import DEFAULT_RULES
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.files.imports import import_file
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import publish
from scheduling.services.queue.runs import start_build
from scheduling.services.terms.copies import delete_term
from scheduling.services.terms.creating import create_term
from scheduling.services.transactions.authors import acting_as
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.drafts import copy_timetable, delete_draft, rename_timetable
from scheduling.services.versions.reviews import send_for_review
from tests.support.everything import all_rows

CHANGES = {
    "edit": lambda draft, user: save_teacher(draft.term.teachers.first(), name="Dahl"),
    "import": lambda draft, user: import_file(
        draft.term, "load.csv", b"teacher,groups,subject,count\nA,G1,Law,2"
    ),
    "rule": lambda draft, user: add_rule(draft.term, DEFAULT_RULES[0]),
    "undo": lambda draft, user: undo_change(draft.term.changes.first()),
    "build": lambda draft, user: start_build(draft.term),
    "pin": lambda draft, user: set_pinned(draft, LessonAt("5", Cell(0, 0, 2)), pinned=True, user=user),
    "name": lambda draft, user: rename_timetable(draft, "Mine"),
    "copy": lambda draft, user: copy_timetable(draft, user=user),
    "delete a draft": lambda draft, user: delete_draft(draft),
    "send": lambda draft, user: send_for_review(draft, user=user),
    "publish": lambda draft, user: publish(draft, user=user, reason="Now."),
    "new term": lambda draft, user: create_term("Spring"),
    "delete a term": lambda draft, user: delete_term(draft.term),
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_is_kept_only_if_its_author_may_make_it(draft, head, registrar, name):
    before = all_rows()
    with acting_as(head), pytest.raises(PermissionDenied):
        CHANGES[name](draft, head)
    assert all_rows() == before
    with acting_as(registrar):
        CHANGES[name](draft, registrar)
    assert all_rows() != before
