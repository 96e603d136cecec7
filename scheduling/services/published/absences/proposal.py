"""One way to settle a lesson."""

from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum, auto
from typing import NamedTuple

from scheduling.services.published.altering.amending import Amending
from scheduling.services.published.openings.finding import amending_to
from scheduling.services.published.openings.opening import Opening


class Remedy(StrEnum):
    COVER = auto()
    OTHERS_ALONE = auto()
    ROOM = auto()
    SWAP = auto()
    LATER = auto()
    CANCEL = auto()


class LessonProposal(NamedTuple):
    remedy: Remedy
    changes: Sequence[Opening]
    """The lesson's own, and then its partner's in a swap."""
    title: str
    """What is done."""
    grounds: str
    """Why it is a good way, and what it costs. Only the office sees this."""
    reason: str
    """For readers."""

    @property
    def amendings(self) -> list[Amending]:
        return [_spelt_out(each, amending_to(each, self.reason)) for each in self.changes]


def _spelt_out(change: Opening, asked: Amending) -> Amending:
    """A lesson that is made up would otherwise get back any cover or room that it was given earlier."""
    now, then = change.now.holding, change.holding
    if now.is_held:
        return asked
    room = then.room if any(each.rooms for each in now.amendments) and not then.real_rooms else asked.room
    teachers = then.teachers if any(each.teachers for each in now.amendments) else asked.teachers
    return replace(asked, room=room, teachers=teachers)
