"""The steps of a mapping. Each takes a row and gives rows, so they compose in any order."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from scheduling.core.errors import InputError
from scheduling.core.labels import USUAL_KINDS
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, listed
from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import is_nothing, quote
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping.parts import TAKES, Take, marker, part_of
from scheduling.formats.load_table.mapping.sources import MappedRow, Source
from scheduling.formats.load_table.mapping.step import Holds, MappingStep, option
from scheduling.formats.load_table.spelling import name_key, tidy

_READ_AS = gettext_noop("Read as")
_FROM = gettext_noop("Take from")
_LISTS = {
    Field.TEACHER: gettext_noop("Teacher"),
    Field.GROUPS: gettext_noop("Groups"),
    Field.ROOMS: gettext_noop("Rooms"),
    Field.TAGS: gettext_noop("Tags"),
}
_AMOUNTS = {
    Field.HOURS_PER_WEEK: gettext_noop("Hours per week"),
    Field.PER_WEEK: gettext_noop("Lessons per week"),
    Field.HOURS: gettext_noop("Hours per term"),
    Field.COUNT: gettext_noop("Count per cycle"),
}
_VACANCY = "vacancy"


@dataclass(frozen=True, kw_only=True)
class JoinColumns(MappingStep):
    name = "join"
    title = gettext_noop("Join columns into one name")
    example = gettext_noop("BIO, 2 and 1 become the group BIO-2-1.")

    sources: tuple[Source, ...] = option(Holds.SOURCE, gettext_noop("Join"), (), needed=True)
    between: str = option(Holds.TEXT, gettext_noop("Between them"), "-")
    into: str = option(Holds.MEANING, _READ_AS, Field.GROUPS, needed=True)

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.into,)

    def uses_up(self, width: int) -> Iterable[int]:
        return (source for source in self.sources if isinstance(source, int))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        own = [source for source in self.sources if row.is_own(source)]
        is_stated = not own or not all(is_nothing(row.text(source)) for source in own)
        texts = (text for text in map(row.text, self.sources) if is_stated and not is_nothing(text))
        row.put(self.into, self.between.join(texts), *self.sources)
        yield row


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
class PartNames(MappingStep):
    name = "separators"
    title = gettext_noop("Say what parts the names in a cell")
    example = gettext_noop("With “/”, “Lee, Ann/Roy, Bo” is two teachers. Nothing else then parts names.")

    field: str = option(Holds.CHOICE, gettext_noop("Field"), Field.TEACHER, needed=True, choices=_LISTS)
    at: tuple[str, ...] = option(Holds.TEXT, gettext_noop("Parted by"), ())
    lines: bool = option(Holds.FLAG, gettext_noop("A new line parts them too"), False)

    @property
    def lacks(self) -> list[str]:
        return [] if self.at or self.lines else ["at"]

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        separator = marker(*self.at, *"\n" * self.lines)
        for key in _keys_of(row, self.field):
            names = filter(None, map(tidy, separator.split(row.cells[key])))
            row.put(
                key,
                "; ".join(quote(name) if re.search("[,;/&+]| (?:and|и) ", name) else name for name in names),
                key,
            )
        yield row


@dataclass(frozen=True, kw_only=True)
class VacancyNames(MappingStep):
    name = "vacancy"
    title = gettext_noop("Say which names mean a vacancy")
    example = gettext_noop("“Hourly fund” is nobody, so its lessons may be held at the same time.")

    names: tuple[str, ...] = option(Holds.TEXT, gettext_noop("Names"), (), needed=True)

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(name_key, self.names))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        for key in _keys_of(row, Field.TEACHER):
            text = row.cells[key]
            pieces = [text] if name_key(text) in self._keys else re.split("([,;\n])", text)
            read = [_VACANCY if name_key(each.strip().strip('"')) in self._keys else each for each in pieces]
            if read != pieces:
                row.put(key, "".join(read), key)
        yield row


@dataclass(frozen=True, kw_only=True)
class ReplaceValue(MappingStep):
    name = "replace"
    title = gettext_noop("Read one value as another")
    example = gettext_noop("The kind of lesson “T” is read as “lecture”.")

    field: str = option(Holds.MEANING, gettext_noop("Field"), Field.KIND, needed=True)
    values: tuple[str, ...] = option(Holds.TEXT, gettext_noop("Where it is"), (), needed=True)
    new: str = option(Holds.TEXT, _READ_AS, "")

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(name_key, self.values))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        if name_key(row.text(self.field)) in self._keys:
            row.put(self.field, self.new.strip() or "-", self.field)
        yield row


@dataclass(frozen=True, kw_only=True)
class KeepRows(MappingStep):
    name = "keep"
    title = gettext_noop("Keep only some rows")
    example = gettext_noop("Only the rows whose “Form of study” is “full-time” are read.")

    source: Source | None = option(Holds.SOURCE, gettext_noop("Look in"), None, needed=True)
    values: tuple[str, ...] = option(Holds.TEXT, gettext_noop("Values"), (), needed=True)
    leave_out: bool = option(Holds.FLAG, gettext_noop("Leave these out, and keep the others"), False)

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(name_key, self.values))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        assert self.source is not None  # noqa: S101
        if (name_key(row.text(self.source)) in self._keys) == self.leave_out and not row.left_out:
            text = _("The mapping keeps only the rows with: %(values)s.")
            if self.leave_out:
                text = _("The mapping leaves out the rows with: %(values)s.")
            row.left_out = text % {"values": listed(self.values)}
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
        numbers = re.findall(
            r"[^-–—/:+;|\s()\[\]]+",
            text.replace(",", "-") if text.count(",") > 1 and not re.search("[-/:+;|]", text) else text,
        )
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

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.headings, self.cells)

    def uses_up(self, width: int) -> Iterable[int]:
        return range(self.first or 0, width if self.last is None else min(width, self.last + 1))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        """A column of totals is passed over, and so is one that was given a meaning of its own."""
        if not row.around.headings:
            raise InputError(_("A matrix needs its headings. Give the line of the header."))
        for index in self.uses_up(len(row.texts)):
            if is_nothing(text := row.texts[index]) or text == "0" or index in row.around.columns:
                continue
            heading = "".join(row.around.headings[index : index + 1])
            if not vocabulary.TOTAL.fullmatch(vocabulary.words(heading[:200])):
                lesson = row.copy()
                lesson.put(Field.ID, "", index)  # It cannot be the id of each of the row's lessons.
                lesson.put(self.headings, heading, index)
                lesson.put(self.cells, text, index)
                yield lesson


def _keys_of(row: MappedRow, field: str) -> list[str]:
    """The field, and its forms for each kind of lesson."""
    return [key for key, text in row.cells.items() if text and key.partition(":")[0] == field]
