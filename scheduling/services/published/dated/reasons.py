"""The reasons that Setka itself gives for a change, which each reader gets in their own language."""

from functools import cache

from django.conf import settings
from django.utils.translation import gettext, gettext_noop, override

TEACHER_UNAVAILABLE = gettext_noop("The teacher is unavailable.")
ROOM_UNAVAILABLE = gettext_noop("The room is unavailable.")
SWAPPED = gettext_noop("Swapped with another lesson.")
MAKES_UP = gettext_noop("It makes up a cancelled lesson.")


def reason_as_read(reason: str) -> str:
    """One that the office typed stays as it is."""
    usual = _usual_reasons().get(reason)
    return gettext(usual) if usual else reason


def says_made_up(reason: str) -> bool:
    return _usual_reasons().get(reason) == MAKES_UP


@cache
def _usual_reasons() -> dict[str, str]:
    """By their words in any language, since a proposal is stored in that of whoever accepted it."""
    found = {}
    for language, _name in settings.LANGUAGES:
        with override(language):
            for each in (TEACHER_UNAVAILABLE, ROOM_UNAVAILABLE, SWAPPED, MAKES_UP):
                found[gettext(each)] = each
    return found
