"""Read each row's cells into the lessons that it states, with names still as they are spelt."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.labels import USUAL_KINDS
from scheduling.core.text import gettext as _
from scheduling.core.validation import require_possible
from scheduling.formats.load_table import cells, lists, vocabulary
from scheduling.formats.load_table.amounts import Amount, amount_of
from scheduling.formats.load_table.bad_cells import BadCells
from scheduling.formats.load_table.counting import MeetingCounter
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.limits import MAX_SUBGROUPS_A_ROW
from scheduling.formats.load_table.present.placing import RowPlacer
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.spelling import Exact
from scheduling.formats.load_table.teachers import TeacherReader

# Offices have their own codes for marking and the like. Those come to a small part of a meeting a cycle.
_LEAST_FOR_UNUSUAL = 0.4
_remembered = lru_cache(maxsize=4096, typed=True)
_parse_groups, _parse_subgroups = _remembered(lists.parse_groups), _remembered(lists.parse_subgroups)


class EntryReader:
    """Tables repeat their cells, so each distinct one is parsed once."""

    def __init__(
        self,
        rows: Sequence[TableRow],
        counter: MeetingCounter,
        placer: RowPlacer,
        warnings: Notes,
        skipped: Notes,
        bad_cells: BadCells,
        known_teachers: Iterable[str] = (),
    ) -> None:
        self.counter, self.placer, self.warnings, self.skipped = counter, placer, warnings, skipped
        self.bad_cells = bad_cells
        teachers = TeacherReader((row.cells.get(Field.TEACHER, "") for row in rows), known_teachers)
        if teachers.surname_first:
            warnings.add(
                _("Every teacher has the form “Surname, Name”, so a comma does not part two teachers.")
            )
        if rows and not any(key.startswith(Field.TEACHER) for row in rows for key in row.cells):
            warnings.add(_("No row names a teacher, so every lesson is a vacancy."))
        self.teachers = cache(teachers.read)
        self.name = cache(cells.parse_name)
        self.label = cache(cells.parse_label)
        self.names = cache(lists.parse_list)
        self.whole = cache(cells.parse_whole)
        self.flag = cache(cells.parse_flag)
        self.is_other_work = cache(lambda text: vocabulary.NOT_TIMETABLED.fullmatch(vocabulary.words(text)))

    def read(self, row: TableRow, key: str, *, needs_count: bool) -> list[LessonEntry]:
        """The row's lessons: one, or one for each kind that has a column of hours. None, if a cell is bad."""
        for column, cause in row.faults:
            self.bad_cells.add(row.place, column, cause)
        try:
            return [] if row.faults else list(self._entries(row, key, needs_count))
        except InputError as error:
            self.bad_cells.blame(
                row, error, self._try_cell, lambda rest: list(self._entries(rest, key, needs_count))
            )
            return []

    def _try_cell(self, row: TableRow) -> None:
        ((key, text),) = row.cells.items()
        field, _colon, kind = key.partition(":")
        if field in AMOUNTS and not cells.is_nothing(text):
            cells.parse_number(cells.added_up(text))
        self.counter.weeks.read(row, self.counter.cycle_of(row))
        require_possible(self.counter.grid, length=self._entry(row, "", kind).length)

    def _entries(self, row: TableRow, key: str, needs_count: bool) -> Iterator[LessonEntry]:
        kinds = [name.partition(":")[2] for name in row.cells if ":" in name and name.startswith(AMOUNTS)]
        amounts = {kind: amount for kind in kinds if (amount := amount_of(row.cells, kind))}
        stated: dict[str, Amount | None] = {
            kind: each for kind, each in amounts.items() if cells.parse_number(each.text)
        }
        if any(cells.added_up(text) != text for name, text in row.cells.items() if name.startswith(AMOUNTS)):
            self.warnings.add(_("The numbers in a cell of hours are added up."), row.place)
        stated = stated or {"": amount_of(row.cells) or self.counter.implied_amount(row)}
        for kind, amount in stated.items():
            entry = self._entry(row, f"{key}-{kind}" if len(stated) > 1 else key, kind)
            if self._set_count(entry, row, amount, needs_count=needs_count):
                yield entry

    def _entry(self, row: TableRow, key: str, kind: str) -> LessonEntry:
        cell = row.cells.get
        texts = (cell(field, "") for field in (Field.SUBJECT, Field.KIND, Field.GROUPS, Field.SUBGROUP))
        subject, kind, groups = parse_teaching(*texts, headed_kind=kind)
        teacher = cell(f"{Field.TEACHER}:{kind}") or cell(Field.TEACHER, "")
        if Field.GIVEN_NAME in row.cells:
            teacher = " ".join([teacher, *row.cells[Field.GIVEN_NAME].split(";")])
        length, stream = cell(Field.LENGTH, ""), self.label(cell(Field.STREAM, ""))
        within = cell(Field.MAY_SHIFT_WITHIN)
        slots, periods = self.placer.place(row)
        return LessonEntry(
            place=row.place,
            id=key,
            teachers=self.teachers(teacher),
            groups=groups,
            subject=subject,
            kind=kind,
            count=0,
            length=(periods or 1) if cells.is_nothing(length) else self.whole(length, 1, limits.MAX_PERIODS),
            may_shift_within=self.counter.weeks.listed(within, row) if within else (),
            slots=slots,
            building=self.label(cell(Field.BUILDING, "")),
            link=self.name(cell(Field.LINK, ""), limits.MAX_LINK_LENGTH),
            note=self.name(cell(Field.NOTE, ""), limits.MAX_NOTE_LENGTH),
            rooms=self.names(cell(Field.ROOMS, "")),
            room_kind=self.name(cell(Field.ROOM_KIND, "")),
            tags=self.names(cell(Field.TAGS, "")),
            department=self.name(cell(Field.DEPARTMENT, "")),
            size=self._size(row),
            series=self.name(cell(Field.SERIES, "")),
            active=self.flag(cell(Field.ACTIVE, "")),
            stream="" if stream.lower() in ("0", "нет", "no") else stream,
            shares_amount=row.shares_amount,
            subgroup_count=self.whole(
                self.label(cell(Field.SUBGROUP_COUNT, "")) or "1", 0, MAX_SUBGROUPS_A_ROW
            ),
        )

    def _size(self, row: TableRow) -> int | None:
        """A timetable can be made without it, so a bad one only gives a warning."""
        size = row.cells.get(Field.SIZE, "")
        try:
            return None if cells.is_nothing(size) else self.whole(size, 0, limits.MAX_NUMBER)
        except InputError as error:
            cause = _("%(cause)s The row is read without its number of students.") % {"cause": error.cause}
            self.bad_cells.add(row.place, row.origins.get(Field.SIZE), cause, refuses=False)
            return None

    def _set_count(
        self, entry: LessonEntry, row: TableRow, amount: Amount | None, *, needs_count: bool
    ) -> bool:
        """Return whether the entry is kept."""
        in_hours = amount is None or amount.field in (Field.HOURS, Field.HOURS_PER_WEEK)
        if in_hours and self.is_other_work(work := entry.kind or entry.subject):
            self.skipped.add(_("“%(work)s” is not timetabled.") % {"work": work}, row.place)
            return False
        is_unusual = in_hours and entry.kind and entry.kind not in USUAL_KINDS
        if amount is None and needs_count and not entry.stream:
            raise InputError(_("The row has no count. Write 0 if it is not to be timetabled."))
        if amount and self.counter.lacks_weeks(row, amount):
            cause = _("The row gives hours but no number of weeks, and is left out until it has one.")
            self.bad_cells.add(row.place, row.origins.get(Field.TERM_WEEKS), cause, refuses=False)
            return False
        if amount and is_unusual and 0 < self.counter.per_cycle(entry, row, amount) < _LEAST_FOR_UNUSUAL:
            text = _("“%(work)s” has too few hours to be a lesson, and is not timetabled.")
            self.skipped.add(text % {"work": entry.kind}, row.place)
            return False
        self.counter.settle(entry, row, amount)
        if not entry.follows_plan and not cells.is_nothing(planned := row.cells.get(Field.PLANNED, "")):
            entry.planned = self.whole(planned, 0, limits.MAX_NUMBER)
        if entry.count:
            require_possible(self.counter.grid, entry.count, entry.length)
        if entry.count and is_unusual:
            text = _("“%(kind)s” is not a usual kind of lesson, but is timetabled.")
            self.warnings.add(text % {"kind": entry.kind}, row.place)
        if entry.count and Field.GROUPS not in row.cells:
            self.warnings.add(_("The lesson has no group."), row.place)
        if entry.count and Field.SUBJECT not in row.cells:
            self.warnings.add(_("The lesson has no subject."), row.place)
        return True


def parse_teaching(
    subject: str, kind: str, groups: str, subgroups: str, *, headed_kind: str = ""
) -> tuple[str, str, tuple[tuple[str, str], ...]]:
    """The subject, the kind, and each group with its subgroup. One of these cells may speak for another."""
    (name, suffix), (own_kind, kind_suffix) = _parse_subject(subject), parse_kind(kind)
    if not (told := headed_kind or own_kind):
        name, told = split_kind(name)
    labels = _parse_subgroups(subgroups) or (suffix or kind_suffix,)
    if len(labels) > MAX_SUBGROUPS_A_ROW:
        raise InputError(_("The row lists more than %(most)d subgroups.") % {"most": MAX_SUBGROUPS_A_ROW})
    pairs = ((group, label) for group, own in _parse_groups(groups) for label in ((own,) if own else labels))
    return name, told, tuple(pairs)


def usual_kind(name: str) -> str:
    return name if isinstance(name, Exact) else vocabulary.lesson_kind(name) or name


@_remembered
def parse_kind(text: str) -> tuple[str, str]:
    """The kind of lesson, and the subgroup that is written after it."""
    name, subgroup = _parse_subject(text)
    return usual_kind(name), subgroup


@_remembered
def split_kind(subject: str) -> tuple[str, str]:
    """Take a suffix such as " (lab)" off a subject."""
    match = (
        None if isinstance(subject, Exact) else re.fullmatch(r"(.+?) ?(?:\(([^()]+)\)|, ([^,]+))", subject)
    )
    kind = vocabulary.lesson_kind(match[2] or match[3]) if match else ""
    return (match[1], kind) if match and kind else (subject, "")


@_remembered
def _parse_subject(text: str) -> tuple[str, str]:
    return lists.split_subgroup(cells.parse_name(text))
