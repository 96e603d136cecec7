"""Adjust a draft by hand. Each change is checked against the state that it is made in."""

from scheduling.services.adjusting.history import redo, undo
from scheduling.services.adjusting.moves import adjust
from scheduling.services.adjusting.pins import set_pinned

__all__ = ["adjust", "redo", "set_pinned", "undo"]
