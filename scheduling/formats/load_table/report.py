"""What can be said about a table: of a row, a cell or a name, and as a question."""

import shlex
from collections import defaultdict
from enum import StrEnum
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext
from scheduling.formats.load_table.mapping import TableMapping
from scheduling.formats.load_table.mapping.sources import column_letter


class Place(NamedTuple):
    sheet: str
    line: int

    def __str__(self) -> str:
        return f"{self.line} ({self.sheet})" if self.sheet else str(self.line)

    def error(self, cause: str) -> InputError:
        return RowError(self, cause)


class RowError(InputError):
    def __init__(self, place: Place, fault: str) -> None:
        in_sheet = _("Sheet “%(sheet)s”: %(cause)s") % {"sheet": place.sheet, "cause": fault}
        super().__init__(in_sheet if place.sheet else fault, line=place.line)
        self.place, self.fault = place, fault


class BadCell(NamedTuple):
    place: Place
    column: int | None
    """None if the fault is the whole row's, or in what the mapping gave it."""
    heading: str
    cause: str
    refuses: bool = True
    """Otherwise the table is read without the cell, or without its row, as the cause says."""

    @property
    def column_name(self) -> str:
        letter = "" if self.column is None else column_letter(self.column)
        return f"{letter} ({self.heading})" if self.heading else letter

    @property
    def cause_with_column(self) -> str:
        text = _("%(cause)s That is in column %(column)s.")
        return self.cause if self.column is None else text % {"cause": self.cause, "column": self.column_name}

    def __str__(self) -> str:
        if self.column is None:
            return str(Note(self.cause, (self.place,)))
        text = _("Line %(line)s, column %(column)s: %(cause)s")
        return text % {"line": self.place, "column": self.column_name, "cause": self.cause}


class Note(NamedTuple):
    """One sentence, and every row that it is about."""

    text: str
    places: tuple[Place, ...] = ()

    def __str__(self) -> str:
        if not self.places:
            return self.text
        sentence = ngettext("Line %(lines)s: %(text)s", "Lines %(lines)s: %(text)s", len(self.places))
        return sentence % {"lines": listed([str(place) for place in self.places], 12), "text": self.text}


class Notes:
    """Gathers notes, each sentence once."""

    def __init__(self) -> None:
        self._places: dict[str, dict[Place, None]] = defaultdict(dict)

    def add(self, text: str, *places: Place) -> None:
        self._places[text].update(dict.fromkeys(places))

    def all(self) -> tuple[Note, ...]:
        """In the order of their first rows, after those that are about the whole file."""
        notes = (Note(text, tuple(places)) for text, places in self._places.items())
        return tuple(sorted(notes, key=lambda note: note.places[:1]))


class DoubtAnswer(NamedTuple):
    key: str
    """A word to type on the command line."""
    label: str
    change: TableMapping = TableMapping()
    """What it alters. Nothing, if it says that the table was read rightly."""


class Doubt(NamedTuple):
    """A question about how the table is to be read."""

    key: str
    """A word such as "semester" or "column-D". The same doubt of next year's file has the same one."""
    note: Note
    answers: tuple[DoubtAnswer, ...] = ()
    refuses: bool = False
    """Whether the table is refused until it is answered."""
    unlisted: tuple[DoubtAnswer, ...] = ()
    """Further answers that may be typed, and are too many to offer."""

    def change_for(self, answer: DoubtAnswer) -> TableMapping:
        """An answer that alters nothing has to be remembered, or the doubt would come again."""
        return TableMapping(settled=(self.key,)) if answer.change == TableMapping() else answer.change

    def how_to_answer(self, form: str) -> str:
        """`form` is how one answer is given where there is no preview, such as "--answer %s"."""
        if not form or not self.answers:
            return ""
        answers = ((shlex.quote(f"{self.key}={each.key}"), each.label) for each in self.answers)
        ways = "; ".join(f"{form % answer} ({label})" for answer, label in answers)
        return _("To answer, add one of: %(answers)s") % {"answers": ways}


class Category(StrEnum):
    TEACHER = "teacher"
    GROUP = "group"
    SUBGROUP = "subgroup"
    SUBJECT = "subject"
    KIND = "kind"
    ROOM = "room"
    DEPARTMENT = "department"
    TAG = "tag"


class NamePair(NamedTuple):
    """A spelling in the table, and the name that it is, or may be, read as."""

    category: Category
    spelling: str
    name: str

    @property
    def turned(self) -> "NamePair":
        return NamePair(self.category, self.name, self.spelling)

    @property
    def unordered(self) -> "NamePair":
        """The same for a pair and for its `turned` form."""
        return min(self, self.turned)
