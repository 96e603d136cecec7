"""Weeks of the term as people write them. Typing, pasting, importing and the API all read them here."""

from scheduling.formats.week_lists.reading import UnknownTermLengthError, read_term_weeks

__all__ = ["UnknownTermLengthError", "read_term_weeks"]
