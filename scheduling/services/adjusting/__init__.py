"""Adjust a draft by hand. Each change is checked against the state that it is made in."""

from scheduling.services.adjusting.drafts import Grip, is_adjustable
from scheduling.services.adjusting.history import redo, undo
from scheduling.services.adjusting.moves import adjust
from scheduling.services.adjusting.picking import free_rooms, pick_up, ways_into
from scheduling.services.adjusting.pins import set_pinned

__all__ = [
    "Grip",
    "adjust",
    "free_rooms",
    "is_adjustable",
    "pick_up",
    "redo",
    "set_pinned",
    "undo",
    "ways_into",
]
