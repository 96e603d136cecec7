"""Pick out the rows of a sheet that state lessons, from among totals, headings and signatures."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache

from scheduling.core.text import gettext as _
from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import is_nothing, is_number
from scheduling.formats.load_table.columns import Columns
from scheduling.formats.load_table.fields import (
    AMOUNTS,
    IN_PLACE_OF_AMOUNT,
    NAMING,
    TIME_FIELDS,
    Field,
    Meaning,
)
from scheduling.formats.load_table.header import Header
from scheduling.formats.load_table.headings import recognise
from scheduling.formats.load_table.mapping.stepping import Stepper, cells_by_meaning
from scheduling.formats.load_table.report import Notes, Place
from scheduling.formats.load_table.sheet import TextSheet

_MAY_BE_DATES = (
    Field.MAY_SHIFT_WITHIN,
    Field.WEEK_LIST,
    Field.TERM_WEEKS,
    Field.DAY,
    Field.DATE,
    *TIME_FIELDS,
)
_TOTAL_HINT = re.compile(f"итог|всего|сумма|total|sum|{vocabulary.FOREIGN_TOTALS}", re.IGNORECASE)
_CAPTION = re.compile(
    r"(преподаватель|teacher|lecturer|instructor)\s*:\s*(.+)|(?:группа|group)[\s:]+(.*\d.*)", re.IGNORECASE
)


@dataclass(slots=True)
class TableRow:
    place: Place
    cells: dict[str, str]
    """The cells that are not empty, by the text of their column's `Meaning`."""
    shares_amount: bool = False
    """Whether its count or hours are in a cell that is merged with the one above."""
    given: Mapping[str, str] = field(default_factory=dict)
    """What the mapping gives it from the title, the sheet's name or a fixed value. That only fills gaps."""
    origins: Mapping[str, int | None] = field(default_factory=dict)
    """For each field, the column that it comes from."""
    left_out: str = ""
    """Why it is not read. Rows below may still repeat its cells."""
    faults: tuple[tuple[int | None, str], ...] = ()
    """What is wrong with it as it stands in the sheet: a column, and the cause."""

    @property
    def declares_group(self) -> bool:
        """Whether it describes a group, and no lesson."""
        return Field.PARTS in self.cells


def caption(row: list[str]) -> tuple[Field, str] | None:
    """The teacher or group that a line such as "Teacher: A" names for the rows below it."""
    text = " ".join(filter(None, row)) if sum(map(bool, row)) <= 2 else ""
    match = _CAPTION.fullmatch(text) if len(text) < 200 else None
    if not match:
        return None
    return (Field.TEACHER, match[2]) if match[1] else (Field.GROUPS, match[3])


class RowPicker:
    def __init__(
        self, sheet: TextSheet, header: Header, columns: Columns, stepper: Stepper, skipped: Notes
    ) -> None:
        self.sheet, self.header, self.stepper, self.skipped = sheet, header, stepper, skipped
        self.keys = {index: str(meaning) for index, meaning in columns.items()}
        self.origins = {key: index for index, key in reversed(self.keys.items())}
        meanings = dict.fromkeys([*columns.values(), *map(Meaning.parse, stepper.made)])
        self.amounts = [str(meaning) for meaning in meanings if meaning.field in AMOUNTS]
        self.naming = [str(meaning) for meaning in meanings if meaning.field in NAMING]
        self.header_rows = {_squeezed(row) for row in sheet.rows[header.start : header.end]}
        self.is_number = cache(is_number)
        # A row of a matrix is judged again for each of its cells.
        self.is_total = lru_cache(4)(lambda index, names: _is_total(sheet.rows[index], names))
        self.numbers_columns = lru_cache(1)(lambda index: _numbers_columns(sheet.rows[index]))
        self.is_header = lru_cache(1)(lambda index: _squeezed(sheet.rows[index]) in self.header_rows)
        self.above = {
            (index, merge.left): sheet.rows[merge.top][merge.left]
            for merge in sheet.merges
            if (merge.left in columns or stepper.steps) and header.end <= merge.top < merge.bottom
            if any(sheet.rows[merge.top][merge.left : merge.left + 1])
            for index in range(merge.top + 1, merge.bottom + 1)
        }
        self.merged: dict[int, dict[int, str]] = {}
        for (index, column), text in self.above.items() if stepper.steps else ():
            self.merged.setdefault(index, {})[column] = text
        self.above = {cell: text for cell, text in self.above.items() if cell[1] in columns}
        self.outlined = (
            self._outlined_columns() - {self.keys[column] for _, column in self.above} - {*stepper.made}
        )

    def pick(self) -> Iterator[TableRow]:
        captions: dict[str, str] = {}
        outline: dict[str, str] = {}
        previous: TableRow | None = None
        for index, texts in enumerate(self.sheet.rows):
            named = caption(texts) if texts.count("") + 2 >= len(texts) else None
            if named and (named[0] not in self.keys.values() or index >= self.header.end):
                captions[named[0]] = named[1]
            if index < self.header.end or not any(texts):
                previous = None
                continue
            place = Place(self.sheet.name, self.sheet.lines[index])
            plain = TableRow(place, cells_by_meaning(texts, self.keys), origins=self.origins)
            if self.stepper.takes_as_section(texts) or self._heads_outline(plain, index):
                outline |= {key: text for key, text in plain.cells.items() if key in self.outlined}
                self.skipped.add(_("The row heads the lessons below it."), place)
                continue
            for row in self._mapped(index, plain) if self.stepper.steps else [plain]:
                if not self._is_lesson(index, row, previous):
                    previous = None
                    continue
                row.faults = tuple(self._faults(index, row))
                self._add_merged(index, row)
                named_above = {key: name for key, name in captions.items() if key not in self.keys.values()}
                row.cells = named_above | row.cells | outline
                previous = row
                yield row

    def _mapped(self, index: int, plain: TableRow) -> Iterator[TableRow]:
        row = None
        merged, spans = self.merged.get(index, {}), self.stepper.spans.get(index)
        for each in self.stepper.rows(self.sheet.rows[index], merged, spans):
            cells = plain.cells | {key: each.cells[key] for key in each.origins}
            own = {key: text for key, text in cells.items() if text and key not in each.given}
            given = {key: cells[key] for key in each.given if cells[key]}
            yield (
                row := TableRow(
                    plain.place, own, given=given, origins=self.origins | each.origins, left_out=each.left_out
                )
            )
        if row is None:
            self.skipped.add(_("The row states no lesson."), plain.place)

    def _heads_outline(self, row: TableRow, index: int) -> bool:
        if not self.outlined or row.declares_group:
            return False
        named = [key for key in self.naming if key in row.cells]
        return len(named) == 1 and named[0] in self.outlined and not _is_total(self.sheet.rows[index], 1)

    def _outlined_columns(self) -> set[str]:
        """The columns that are empty in every lesson: their names can only stand on rows of their own."""
        unused = {key for key in self.naming if key in (Field.TEACHER, Field.GROUPS, Field.SUBJECT)}
        lessons = 0
        for texts in self.sheet.rows[self.header.end :]:
            cells = cells_by_meaning(texts, self.keys)
            if sum(key in cells for key in self.naming) > 1 and _squeezed(texts) not in self.header_rows:
                lessons += 1
                unused -= cells.keys()
            if not unused:
                break
        return unused if lessons else set()

    def _add_merged(self, index: int, row: TableRow) -> None:
        if self.above:
            merged = cells_by_meaning(
                [self.above.get((index, column), "") for column in range(max(self.keys) + 1)], self.keys
            )
            row.shares_amount |= any(key in merged and key not in row.cells for key in self.amounts)
            row.cells = merged | row.cells

    def _is_lesson(self, index: int, row: TableRow, previous: TableRow | None) -> bool:
        cells = row.cells
        names = sum(key in cells for key in self.naming)
        has_amount = any(self.is_number(cells[key]) for key in self.amounts if key in cells)
        if self.numbers_columns(index) or (not has_amount and self._repeats_header(index, row)):
            return False
        if self.is_total(index, names):
            self.skipped.add(_("A total is not a lesson."), row.place)
            return False
        merged = (
            {key for column, key in self.keys.items() if (index, column) in self.above} if self.above else ()
        )
        with_merged = names + sum(key in merged for key in self.naming) if merged and cells else names
        if not row.given.keys().isdisjoint(self.amounts):  # Then only its names can tell.
            has_amount |= with_merged >= min(2, len(set(self.naming) - row.given.keys()))
        has_amount |= with_merged > 1 and any(key in cells for key in IN_PLACE_OF_AMOUNT)
        if (names and (has_amount or merged)) or with_merged > 2 or row.declares_group:
            return True
        if Field.GROUPS in cells and (Field.STREAM in cells or Field.SUBJECT in cells) and _has_digit(cells):
            return True
        if previous and _lists_one_more_group(row, previous):
            row.shares_amount = True
            return True
        self.skipped.add(_("The row states no lesson."), row.place)
        return False

    def _repeats_header(self, at: int, row: TableRow) -> bool:
        if self.is_header(at):
            return True
        texts, language = self.sheet.rows[at], self.header.language
        # A kind such as "lab" is a heading too, and tells nothing.
        if not any(recognise(row.cells.get(key, ""), language) for key in self.naming if key != Field.KIND):
            return False
        found = {
            index: match.meaning for index, text in enumerate(texts) if (match := recognise(text, language))
        }
        if not {Meaning(Field.SUBJECT), Meaning(Field.GROUPS)} <= {*found.values()} or len(found) < 4:
            return False
        if any(
            self.keys.get(index) != str(meaning)
            for index, meaning in found.items()
            if meaning.field in NAMING
        ):
            raise row.place.error(_("A table with other columns starts here. Put it on a sheet of its own."))
        return True

    def _faults(self, index: int, row: TableRow) -> Iterator[tuple[int | None, str]]:
        texts = self.sheet.rows[index]
        if not self.sheet.name and self.header.end and any(texts[len(self.header.headings) :]):
            cause = _(
                "The row has more cells than the header. Put quotation marks around a cell with a list."
            )
            yield None, cause
        dated = {row.origins.get(key) for key in _MAY_BE_DATES} if self.sheet.dates else set()
        for column in {*self.keys, *row.origins.values()} - dated if self.sheet.dates else ():
            if column is not None and (index, column) in self.sheet.dates:
                cause = _("The spreadsheet has turned a cell into the date %(date)s. Retype it as text.")
                yield column, cause % {"date": texts[column]}


def _squeezed(texts: list[str]) -> tuple[str, ...]:
    return tuple("".join(text.casefold().split()) for text in texts if text)


def _has_digit(cells: Mapping[str, str]) -> bool:
    return any(map(str.isdigit, cells[Field.GROUPS]))


def _numbers_columns(texts: list[str]) -> bool:
    """Printed forms put 1, 2, 3... under the headings."""
    if "2" not in texts or "3" not in texts:
        return False
    filled = [text for text in texts if text]
    return len(filled) > 3 and filled == [str(number + 1) for number in range(len(filled))]


def _is_total(texts: list[str], names: int) -> bool:
    if names > 3 or not _TOTAL_HINT.search(" ".join(texts)):
        return False
    said = [vocabulary.words(text[:200]) for text in texts if text and text[0] != '"']
    if names == 3:  # Only a bare word is enough here: "Total Quality" can be a subject.
        return any(text in ("итого", "всего", "total", "subtotal") for text in said)
    return any(vocabulary.TOTAL.fullmatch(text) or (names < 2 and text.startswith("total ")) for text in said)


def _lists_one_more_group(row: TableRow, previous: TableRow) -> bool:
    """Whether all but the group was merged with the row above, before the sheet became text."""
    filled = {key for key, text in row.cells.items() if not is_nothing(text)}
    if not {Field.GROUPS} <= filled <= {Field.GROUPS, Field.SIZE, Field.SUBGROUP, Field.NUMBER}:
        return False
    one, other = (re.sub(r"[^\W\d]+", "a", each.cells.get(Field.GROUPS, "")) for each in (row, previous))
    return _has_digit(row.cells) and re.sub(r"\d+", "0", one) == re.sub(r"\d+", "0", other)
