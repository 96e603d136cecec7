import pytest
from django.core.exceptions import ValidationError

from accounts.models import Role
from scheduling.core.grid import Cell
from scheduling.services.versions.adjusting.steps import redo, undo
from tests.support.grids import HISTORY, LECTURE, WEDNESDAY, cells_of, move
from tests.support.people import make_user


def test_steps_are_undone_last_first_and_redone_in_order(draft, registrar):
    move(draft, registrar, *HISTORY, WEDNESDAY)
    move(draft, registrar, "5", WEDNESDAY, Cell(0, 2, 1))
    visited = []
    for step in (undo, undo, redo, redo):
        step(draft, user=registrar)
        visited.append(cells_of(draft, "5")[0])
    assert visited == [WEDNESDAY, HISTORY[1], WEDNESDAY, Cell(0, 2, 1)]


def test_a_new_step_ends_what_could_be_redone(draft, registrar):
    move(draft, registrar, *HISTORY, WEDNESDAY)
    undo(draft, user=registrar)
    move(draft, registrar, *LECTURE, WEDNESDAY)
    with pytest.raises(ValidationError, match="nothing to redo"):
        redo(draft, user=registrar)


def test_undo_leaves_a_colleagues_work_alone_and_drops_a_step_that_it_blocks(draft, registrar):
    move(draft, registrar, "2", Cell(0, 0, 1), Cell(0, 2, 3))
    move(draft, registrar, *HISTORY, WEDNESDAY)
    move(draft, make_user("colleague", Role.REGISTRAR), *LECTURE, HISTORY[1])
    with pytest.raises(ValidationError, match=r"dropped from your history.*busy with Calculus"):
        undo(draft, user=registrar)
    undo(draft, user=registrar)
    assert [cells_of(draft, key)[0] for key in "125"] == [HISTORY[1], Cell(0, 0, 1), WEDNESDAY]
