"""What a lesson is called. Sentences, pages, sheets, workbooks and feeds all take it from here."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduling.core.text import gettext, gettext_noop, listed

USUAL_KINDS = (
    gettext_noop("lecture"),
    gettext_noop("practical"),
    gettext_noop("lab"),
    gettext_noop("seminar"),
    gettext_noop("tutorial"),
)
"""Kinds of lesson that are stored under these names, whichever language they were given in."""


def kind_name(kind: str) -> str:
    """A usual kind of lesson in the reader's language, and an office's own kind as it was written."""
    return gettext(kind) if kind in USUAL_KINDS else kind


class LessonLabel(NamedTuple):
    name: str
    """Its subject, or else its kind, or else its key."""
    kind: str
    """Empty if it has none, or if the name says it."""

    @property
    def title(self) -> str:
        """On its own line: "Calculus (lecture)"."""
        return f"{self.name} ({self.kind})" if self.kind else self.name

    def in_sentence(self, teachers: Sequence[str] = (), groups: Sequence[str] = ()) -> str:
        """Such as "Calculus lecture (Teacher A; G1, G2)"."""
        what = f"{self.name} {self.kind}" if self.kind else self.name
        who = "; ".join(listed(names, 3) for names in (teachers, groups) if names)
        return f"{what} ({who})" if who else what


def label_of(key: str, subject: str, kind: str) -> LessonLabel:
    kind = kind_name(kind)
    return LessonLabel(subject, kind) if subject else LessonLabel(kind or f"#{key}", "")
