"""What a lesson is called. Sentences, pages, sheets, workbooks and feeds all take it from here."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlsplit

from scheduling.core.text import gettext, gettext_noop, listed

USUAL_KINDS = (
    gettext_noop("lecture"),
    gettext_noop("practical"),
    gettext_noop("lab"),
    gettext_noop("seminar"),
    gettext_noop("tutorial"),
)
"""Kinds of lesson that are stored under these names, whichever language they were given in."""

_SMALL_WORDS = frozenset(["and", "for", "in", "of", "the", "to", "в", "для", "и", "к", "на", "по", "с"])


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

    @property
    def initials(self) -> str:
        """For the narrowest cell: "LA" for Linear algebra, "Cal" for Calculus."""
        words = re.findall(r"\w+", self.name)
        words = [word for word in words if word.casefold() not in _SMALL_WORDS] or words
        return "".join(word[0] for word in words[:3]).upper() if len(words) > 1 else self.name[:3]

    def in_sentence(self, teachers: Sequence[str] = (), groups: Sequence[str] = ()) -> str:
        """Such as "Calculus lecture (Teacher A; G1, G2)"."""
        what = f"{self.name} {self.kind}" if self.kind else self.name
        who = "; ".join(listed(names, 3) for names in (teachers, groups) if names)
        return f"{what} ({who})" if who else what


def label_of(key: str, subject: str, kind: str) -> LessonLabel:
    kind = kind_name(kind)
    return LessonLabel(subject, kind) if subject else LessonLabel(kind or f"#{key}", "")


def web_address(link: str) -> str:
    """A lesson's link if a reader may follow it, or else nothing: any other stays text."""
    # A browser drops or mends such characters, and so would go somewhere else than the text says.
    if not link.isprintable() or " " in link or "\\" in link:
        return ""
    try:
        parts = urlsplit(link)
    except ValueError:
        return ""
    return link if parts.scheme in ("http", "https") and parts.hostname else ""
