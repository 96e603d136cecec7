"""Name, copy and delete a term's timetables."""

from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.policy import Right
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.check import check
from scheduling.models import Lesson, Meeting, Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import delete_rows, storable
from scheduling.services.transactions.lock import locked, require_version
from scheduling.services.transactions.recording import changing

LONGEST_NAME = 200


def rename_timetable(timetable: Timetable, name: str) -> None:
    """A name is only a label, so a published version can be given one too."""
    require_right(Right.EDIT_DRAFTS)
    with changing(timetable.term, outdates=False):
        require_version(timetable, None)
        timetable.name = _clean(name)
        timetable.save(update_fields=["name"])


def copy_timetable(timetable: Timetable, *, user: User, name: str = "") -> Timetable:
    """A new draft of today's load. New lessons, and those that no longer fit their cell, are in its tray."""
    require_right(Right.EDIT_DRAFTS)
    term = timetable.term
    with locked(term):
        require_version(timetable, None)
        problem = cached_problem(term)
        meetings = fitted(problem, carried_to(term, timetable))
        verdict = check(replace(problem, pins=()), meetings)
        return store_timetable(
            term, problem, meetings, verdict, name=_clean(name), based_on=timetable, created_by=user
        )


def delete_draft(timetable: Timetable) -> None:
    require_right(Right.EDIT_DRAFTS)
    with locked(timetable.term):
        require_version(timetable, None)
        if timetable.is_frozen:
            raise ValidationError(_("A version that has been published is kept for good."), code="frozen")
        if timetable.later_runs.filter(finished_at=None).exists():
            raise ValidationError(_("A run is working from this draft. Stop it first."), code="in_use")
        # Django would load every row of these before deleting it.
        Meeting.objects.filter(timetable=timetable).delete()
        timetable.comments.all().delete()
        lessons = list(timetable.lessons.values_list("pk", flat=True))
        delete_rows(Lesson.participants.through, "lesson", lessons)
        delete_rows(Lesson, "id", lessons)
        timetable.delete()


def _clean(name: str) -> str:
    return storable(name.strip(), LONGEST_NAME)
