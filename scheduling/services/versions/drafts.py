"""Name, copy and delete a term's timetables."""

from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.policy import Right
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.check import check
from scheduling.models import Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.timetable_reader import carried_to
from scheduling.services.bridge.timetable_writer import delete_contents, store_timetable
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import locked, require_version
from scheduling.services.transactions.recording import changing
from scheduling.services.versions.discussion import carry_comments
from scheduling.services.versions.pin_list import ids_of, pinned_only_in, release_pins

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
        made = store_timetable(
            term, problem, meetings, verdict, name=_clean(name), based_on=timetable, created_by=user
        )
        carry_comments(made)
    return made


def delete_draft(timetable: Timetable, *, release: bool = False) -> None:
    """Pins belong to the term, and stay. With `release`, those that no other version shows go too."""
    require_right(Right.EDIT_DRAFTS)
    with locked(timetable.term):
        require_version(timetable, None)
        if timetable.is_frozen:
            raise ValidationError(_("A version that has been published is kept for good."), code="frozen")
        if timetable.later_runs.filter(finished_at=None).exists():
            raise ValidationError(_("A run is working from this draft. Stop it first."), code="in_use")
        if release:
            release_pins(timetable.term, ids_of(pinned_only_in(timetable)))
        timetable.comments.all().delete()
        delete_contents(timetable)
        timetable.delete()


def _clean(name: str) -> str:
    return storable(name.strip(), LONGEST_NAME)
