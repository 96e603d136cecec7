"""The steps that make fields: from columns, from parts of a text, or from the cells of a matrix."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, product

from scheduling.core.errors import InputError
from scheduling.core.labels import USUAL_KINDS
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop
from scheduling.formats.load_table import limits, vocabulary
from scheduling.formats.load_table.cells import is_nothing, plain_number
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping.parts import TAKES, Take, marker, part_of
from scheduling.formats.load_table.mapping.sources import MappedRow, Source
from scheduling.formats.load_table.mapping.step import Holds, MappingStep, option

_READ_AS = gettext_noop("Read as")
_FROM = gettext_noop("Take from")
_AMOUNTS = {
    Field.HOURS_PER_WEEK: gettext_noop("Hours per week"),
    Field.PER_WEEK: gettext_noop("Lessons per week"),
    Field.HOURS: gettext_noop("Hours per term"),
    Field.COUNT: gettext_noop("Count per cycle"),
}


@dataclass(frozen=True, kw_only=True)
class JoinColumns(MappingStep):
    name = "join"
    title = gettext_noop("Join columns into one name")
    example = gettext_noop("BIO, 2 and 1 become the group BIO-2-1.")

    sources: tuple[Source, ...] = option(Holds.SOURCE, gettext_noop("Join"), (), needed=True)
    between: str = option(Holds.TEXT, gettext_noop("Between them"), "-")
    into: str = option(Holds.MEANING, _READ_AS, Field.GROUPS, needed=True)
    at: tuple[str, ...] = option(Holds.TEXT, gettext_noop("Parted by"), ())

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.into,)

    def uses_up(self, width: int) -> Iterable[int]:
        return (source for source in self.sources if isinstance(source, int))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        own = [source for source in self.sources if row.is_own(source)]
        is_stated = not own or not all(is_nothing(row.text(source)) for source in own)
        texts = (text for text in map(row.text, self.sources) if is_stated and not is_nothing(text))
        names = product(*(self._listed(plain_number(text)) for text in texts))
        # One name too many makes the text too long, which is refused.
        joined = map(self.between.join, islice(names, limits.MAX_STEP_TEXT))
        row.put(self.into, "; ".join(joined), *self.sources)
        yield row

    def _listed(self, text: str) -> list[str]:
        """With "/", "BIO/LAW" and 2 are BIO-2 and LAW-2."""
        names = marker(*self.at).split(text) if self.at else []
        return [name.strip() for name in names if name.strip()] or [text]


@dataclass(frozen=True, kw_only=True)
class TakePart(MappingStep):
    name = "part"
    title = gettext_noop("Take from a cell, the title or the sheet’s name")
    example = gettext_noop(
        "“Botany BT-11 (17)” gives a subject, a group and a number of weeks, in a step each."
    )

    source: Source | None = option(Holds.SOURCE, _FROM, None, needed=True)
    take: Take = option(Holds.CHOICE, gettext_noop("Which part"), Take.ALL, needed=True, choices=TAKES)
    after: str = option(Holds.TEXT, gettext_noop("After the text"), "")
    before: str = option(Holds.TEXT, gettext_noop("Before the text"), "")
    into: str = option(Holds.MEANING, _READ_AS, "", needed=True)

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.into,)

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        assert self.source is not None  # noqa: S101
        parts = [part_of(line, self.after, self.before, self.take) for line in row.lines(self.source)]
        part = next(filter(None, parts), "")
        if part or ("" in parts and row.origin(self.source) == row.origin(self.into) is not None):
            row.put(self.into, part, self.source)
        yield row


@dataclass(frozen=True, kw_only=True)
class FixedValue(MappingStep):
    name = "fixed"
    title = gettext_noop("Give a fixed value")
    example = gettext_noop(
        "“Lessons per week: 1” makes each row weekly. A row that has a value keeps its own."
    )

    into: str = option(Holds.MEANING, gettext_noop("Field"), Field.PER_WEEK, needed=True)
    value: str = option(Holds.TEXT, gettext_noop("Value"), "", needed=True)

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.into,)

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        row.put(self.into, self.value.strip())
        yield row


@dataclass(frozen=True, kw_only=True)
class SplitByKind(MappingStep):
    name = "kinds"
    title = gettext_noop("Read hours of each kind from one cell")
    example = gettext_noop("“3-1-0” is 3 for lectures, 1 for tutorials and none for labs.")

    source: Source | None = option(Holds.SOURCE, _FROM, None, needed=True)
    kinds: tuple[str, ...] = option(
        Holds.CHOICE,
        gettext_noop("In this order"),
        ("lecture", "tutorial", "lab"),
        needed=True,
        choices={each: each for each in USUAL_KINDS},
    )
    amount: str = option(Holds.CHOICE, _READ_AS, Field.HOURS_PER_WEEK, needed=True, choices=_AMOUNTS)

    @property
    def makes(self) -> tuple[str, ...]:
        return tuple(f"{self.amount}:{kind}" for kind in self.kinds)

    def uses_up(self, width: int) -> Iterable[int]:
        return [self.source] if isinstance(self.source, int) else []

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        """A number after the last kind's is the credits. Too few stay one text, and so a bad cell."""
        assert self.source is not None  # noqa: S101
        text = row.text(self.source)
        has_decimal_commas = text.count(",") < 2 or re.search("[-–—/:+;|]", text)
        numbers = re.findall(r"[^-–—/:+;|\s()\[\]]+", text if has_decimal_commas else text.replace(",", " "))
        if len(numbers) < len(self.kinds):
            numbers = [] if is_nothing(text) else [f"{text} (?)"]
        for key, number in zip(self.makes, numbers, strict=False):
            row.put(key, number, self.source)
        yield row


@dataclass(frozen=True, kw_only=True)
class ReadMatrix(MappingStep):
    name = "matrix"
    title = gettext_noop("Read a matrix")
    example = gettext_noop("Each column is a group, and each cell that is filled is a lesson of that group.")

    first: int | None = option(Holds.COLUMN, gettext_noop("From column"), None, needed=True)
    last: int | None = option(Holds.COLUMN, gettext_noop("To column, if not the last"), None)
    headings: str = option(Holds.MEANING, gettext_noop("Read the headings as"), Field.GROUPS, needed=True)
    cells: str = option(Holds.MEANING, gettext_noop("Read the cells as"), Field.PER_WEEK, needed=True)
    together: bool = option(Holds.FLAG, gettext_noop("Equal cells of a row are one lesson"), False)

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.headings, self.cells)

    def uses_up(self, width: int) -> Iterable[int]:
        return range(self.first or 0, width if self.last is None else min(width, self.last + 1))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        """A cell that is merged across has all its headings, as a stream does.

        A column of totals is passed over, and so is one that was given a meaning of its own.
        """
        if not row.around.headings:
            raise InputError(_("A matrix needs its headings. Give the line of the header."))
        found: dict[str | int, tuple[int, list[str]]] = {}
        for index in self.uses_up(len(row.texts)):
            if is_nothing(text := row.texts[index]) or text == "0" or index in row.around.columns:
                continue
            heading = "; ".join(filter(None, row.around.headings[index : row.spans.get(index, index) + 1]))
            if not vocabulary.TOTAL.fullmatch(vocabulary.words(heading[:200])):
                found.setdefault(text if self.together else index, (index, []))[1].append(heading)
        for index, headings in found.values():
            lesson = row.copy()
            lesson.put(Field.ID, "", index)  # It cannot be the id of each of the row's lessons.
            lesson.put(self.headings, "; ".join(headings), index)
            lesson.put(self.cells, row.texts[index], index)
            yield lesson
