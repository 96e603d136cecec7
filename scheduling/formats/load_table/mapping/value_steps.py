"""The steps that say what the values in a field mean, and which rows count."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, listed
from scheduling.formats.load_table.cells import is_number, parse_number, quote
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping.parts import marker
from scheduling.formats.load_table.mapping.sources import MappedRow, Source
from scheduling.formats.load_table.mapping.step import Holds, MappingStep, option
from scheduling.formats.load_table.spelling import name_key, tidy

_LISTS = {
    Field.TEACHER: gettext_noop("Teacher"),
    Field.GROUPS: gettext_noop("Groups"),
    Field.ROOMS: gettext_noop("Rooms"),
    Field.TAGS: gettext_noop("Tags"),
}
_VACANCY = "vacancy"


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
    new: str = option(Holds.TEXT, gettext_noop("Read as"), "")

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(name_key, self.values))

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        if name_key(row.text(self.field)) in self._keys:
            row.put(self.field, self.new.strip() or "-", self.field)
        yield row


@dataclass(frozen=True, kw_only=True)
class DivideNumber(MappingStep):
    name = "divide"
    title = gettext_noop("Divide one number by another")
    example = gettext_noop("64 hours of labs for 2 subgroups are 32 for each.")

    field: str = option(Holds.MEANING, gettext_noop("Field"), Field.HOURS, needed=True)
    by: Source | None = option(Holds.SOURCE, gettext_noop("Divide by"), None, needed=True)

    def apply(self, row: MappedRow) -> Iterator[MappedRow]:
        assert self.by is not None  # noqa: S101
        texts = row.text(self.field), row.text(self.by)
        if all(is_number(text) and text[0].isdigit() for text in texts) and (by := parse_number(texts[1])):
            row.put(self.field, f"{parse_number(texts[0]) / by:g}", self.field)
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


def _keys_of(row: MappedRow, field: str) -> list[str]:
    """The field, and its forms for each kind of lesson."""
    return [key for key, text in row.cells.items() if text and key.partition(":")[0] == field]
