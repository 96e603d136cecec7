"""Adjust a draft by hand. Each change is checked against the state that it is made in."""

from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt, is_adjustable
from scheduling.services.versions.adjusting.picking import free_rooms, pick_up, ways_into
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.adjusting.steps import redo, undo

__all__ = [
    "LessonAt",
    "adjust",
    "free_rooms",
    "is_adjustable",
    "pick_up",
    "redo",
    "set_pinned",
    "undo",
    "ways_into",
]
