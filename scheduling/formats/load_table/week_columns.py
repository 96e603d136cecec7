"""Tell by its values what a column of weeks holds: weeks of the cycle, weeks of the term, or how many."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_WEEKS
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import is_nothing, is_number, parse_number, parse_weeks
from scheduling.formats.load_table.fields import AMOUNTS, WEEK_FIELDS, Field, Meaning
from scheduling.formats.load_table.mapping import SheetMapping, TableMapping
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note, Place
from scheduling.formats.load_table.sheet import TextSheet

# Under a heading that asks for a list, a column of lone numbers from this up is sooner the term's length.
_SHORTEST_TERM = 8


def counts_weeks(text: str) -> bool:
    """Whether a cell can say how many weeks there are. 17,5 can, and 3,11 cannot."""
    pair = re.fullmatch(r"\d\d?[.,](\d\d?)", text)
    return is_number(text) and not (pair and pair[1] not in ("0", "00", "5", "50"))


class _WeekValues(NamedTuple):
    numbers: list[float]
    """Of the cells that hold one number."""
    lists: list[str]
    fit_a_cycle: bool

    @classmethod
    def of(cls, values: Iterable[str]) -> "_WeekValues":
        texts = [text for text in dict.fromkeys(values) if not is_nothing(text)]
        counting = [text for text in texts if counts_weeks(text) and "-" not in text]
        numbers = [parse_number(text) for text in counting if "−" not in text]
        lists = [text for text in texts if text not in counting]
        return cls(numbers, lists, not any(map(_is_of_the_term, texts)))

    @property
    def numbers_are_lengths(self) -> bool:
        """Beside lists, they are if no list goes on longer than the shortest of them."""
        listed = [int(each) for text in self.lists for each in re.findall(r"\b\d\d?\b", text)]
        lengths = [each for each in self.numbers if each]
        return bool(lengths) and min(lengths) >= max([*listed, MAX_WEEKS + 1])


def settle_weeks(field: Field, values: Iterable[str], others: Collection[Field]) -> Field:
    """What a column means whose heading says `field`, in a sheet that also has the `others`."""
    found = _WeekValues.of(values)
    is_rate = any(each in others for each in AMOUNTS[1:]) and Field.COUNT not in others
    if field is Field.WEEKS and (found.fit_a_cycle or Field.WEEK_LIST in others):
        return field
    if Field.WEEK_LIST in others and field is Field.TERM_WEEKS:
        return field
    if Field.TERM_WEEKS in others and field is not Field.TERM_WEEKS:
        return Field.WEEK_LIST
    if found.lists and field is Field.TERM_WEEKS and len(found.lists) < len(found.numbers):
        return field
    if found.lists:
        return Field.TERM_WEEKS if is_rate and found.numbers_are_lengths else Field.WEEK_LIST
    if field is Field.WEEK_LIST:
        is_length = is_rate and min(found.numbers, default=0) >= _SHORTEST_TERM
        return Field.TERM_WEEKS if is_length else field
    return Field.TERM_WEEKS if is_rate or field is Field.TERM_WEEKS else Field.WEEK_LIST


def week_doubts(
    sheet: TextSheet, first_row: int, columns: Mapping[int, Meaning], chosen: Collection[int], cycle: int
) -> Iterator[Doubt]:
    """Where the values leave it open."""
    fields = [meaning.field for meaning in columns.values()]
    asked = [index for index, each in columns.items() if each.field in WEEK_FIELDS and index not in chosen]
    for index in asked if Field.CYCLE not in fields else ():
        lines: dict[str, int] = {}
        for row, line in zip(sheet.rows[first_row:], sheet.lines[first_row:], strict=True):
            if index < len(row) and row[index]:
                lines.setdefault(row[index], line)
        if question := _question(columns[index].field, lines, fields, cycle):
            text, cell, meanings, refuses = question
            answers = tuple(_answer(sheet.name, index, each) for each in meanings)
            note = Note(text % {"text": cell[:50], "n": cycle}, (Place(sheet.name, lines[cell]),))
            yield Doubt("weeks", note, answers, refuses)


def _question(
    field: Field, texts: Collection[str], fields: Collection[Field], cycle: int
) -> tuple[str, str, tuple[Field, ...], bool] | None:
    if field is Field.WEEKS and Field.WEEK_LIST not in fields:
        meanings = (Field.WEEKS, Field.WEEK_LIST)
        if beyond := [text for text in texts if _fits(text, MAX_WEEKS) and not _fits(text, max(cycle, 2))]:
            text = _(
                "“%(text)s” is not among the cycle’s weeks, which run from 1 to %(n)d. "
                "Does the column list weeks of the term?"
            )
            return text, beyond[0], meanings[1:], True
        if cycle > 2 and (ranges := [text for text in texts if re.fullmatch(r"\d ?[-–] ?\d", text)]):
            return _("Is “%(text)s” weeks of the cycle, or of the term?"), ranges[0], meanings, False
    elif field is not Field.WEEKS and any(each in fields for each in AMOUNTS):
        found = _WeekValues.of(texts)
        lone = [text for text in texts if text.isdecimal() and text != "0"]
        is_mixed = found.lists and (Field.HOURS in fields or field is Field.TERM_WEEKS)
        is_long = not found.lists and min(found.numbers, default=0) >= _SHORTEST_TERM
        if lone and (is_mixed or (is_long and field is Field.WEEK_LIST)):
            text = _("Does “%(text)s” say how many weeks the lesson runs, or in which week it is held?")
            other = Field.WEEK_LIST if field is Field.TERM_WEEKS else Field.TERM_WEEKS
            return text, lone[0], (field, other), False
    return None


def _answer(sheet: str, index: int, field: Field) -> DoubtAnswer:
    key, label = {
        Field.WEEKS: ("cycle", _("Weeks of the cycle")),
        Field.WEEK_LIST: ("term", _("Which weeks of the term")),
        Field.TERM_WEEKS: ("number", _("How many weeks")),
    }[field]
    return DoubtAnswer(key, label, TableMapping(sheets={sheet: SheetMapping(columns={index: field.value})}))


def _is_of_the_term(text: str) -> bool:
    """A slip such as "od" is left to be refused as the cycle's."""
    return not _fits(text, MAX_WEEKS) and any(map(str.isdigit, text))


def _fits(text: str, cycle: int) -> bool:
    with suppress(InputError):
        parse_weeks(text, cycle)
        return True
    return False
