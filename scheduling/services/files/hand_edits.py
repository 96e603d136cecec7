"""Merge one row three ways: as the last file had it, as the term has it, and as the new file has it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from enum import StrEnum
from typing import Any, NamedTuple, TypeVar

from scheduling.core.load import Group, Room, Teacher
from scheduling.services.bridge.load_writer import LessonState

Row = TypeVar("Row", LessonState, Teacher, Group, Room)
AnyRow = LessonState | Teacher | Group | Room
Values = dict[str, Any]

# Together they say how often a lesson is held, so a count from one side must not meet weeks from the other.
TIMING = ("count", "length", "weeks", "term_weeks", "planned")
# Those of them that make sense whatever the others are.
_ALONE = ({"length"}, {"planned"})
PRESENT = "present"
"""Stands for a field where one side has the row and the other does not."""
_UNORDERED = ("teachers", "groups", "rooms", "tags", "subjects", "parts")
_UNKNOWN = object()


class Side(StrEnum):
    TERM = "term"
    FILE = "file"


class HandEdit(NamedTuple):
    """Something that was changed in the term, and that the file has otherwise."""

    id: str
    """The same in each preview of the file."""
    row: AnyRow
    ours: Values
    theirs: Values
    is_disputed: bool
    """Whether the file has changed it too."""
    answer: Side | None


def values_of(row: AnyRow) -> Values:
    return vars(row.element) | {"active": row.active} if isinstance(row, LessonState) else vars(row)


def with_values(row: Row, values: Values) -> Row:
    if not isinstance(row, LessonState):
        return replace(row, **values)
    values = dict(values)
    active = values.pop("active", row.active)
    return LessonState(replace(row.element, **values) if values else row.element, active)


def differing(one: Values, other: Values) -> set[str]:
    return {field for field in one if not _same(field, one[field], other[field])}


class RowMerger:
    """A dispute with no answer leaves the term's value, and comes up again with the next file."""

    def __init__(self, answers: Mapping[str, Side]) -> None:
        self.answers = answers
        self.edits: list[HandEdit] = []

    def merge(
        self, base: Row | None, ours: Row, theirs: Row, unstated: Collection[str] = ()
    ) -> tuple[Row, Values | None]:
        """The row for the term, and the values that stand in for this file's in the baseline.

        Without a `base`, both sides added the row. It then gets none, and None, until they agree.
        """
        if ours in (base, theirs):
            return theirs, {}
        mine, new = values_of(ours), values_of(theirs)
        old = values_of(base) if base else _common_origin(mine, new)
        by_hand, by_file, unlike = differing(old, mine), differing(old, new), differing(mine, new)
        taken: Values = {}
        unsettled: Values = {}
        for fields in _aspects(ours, unlike):
            edited, corrected = by_hand.intersection(fields), by_file.intersection(fields) & unlike
            told = [each for each in fields if each in unlike]
            apart = edited.isdisjoint(corrected) and any(each in _ALONE for each in (edited, corrected))
            if fields == ("parts",):
                taken["parts"] = _merged_list(old["parts"], mine["parts"], new["parts"])
            elif edited and corrected and not apart:
                answer = self._note(ours, _some(mine, told), _some(new, told), is_disputed=True)
                taken |= _some(new, fields) if answer is Side.FILE else {}
                unsettled |= {} if answer else _some(old, fields)
            else:
                taken |= _some(new, corrected)
                if kept := [each for each in told if each not in corrected and each not in unstated]:
                    self._note(ours, _some(mine, kept), _some(new, kept), is_disputed=False)
        return with_values(ours, taken), None if unsettled and not base else unsettled

    def note_presence(self, row: AnyRow, *, in_term: bool, is_disputed: bool) -> Side | None:
        return self._note(row, {PRESENT: in_term}, {PRESENT: not in_term}, is_disputed=is_disputed)

    def _note(self, row: AnyRow, ours: Values, theirs: Values, *, is_disputed: bool) -> Side | None:
        name = row.element.id if isinstance(row, LessonState) else row.name
        key = f"{type(row).__name__} {' '.join(ours)} {name}"
        answer = self.answers.get(key) if is_disputed else None
        self.edits.append(HandEdit(key, row, ours, theirs, is_disputed, answer))
        return answer


def _same(field: str, one: Any, other: Any) -> bool:
    if one == other or field not in _UNORDERED or _UNKNOWN in (one, other):
        return bool(one == other)
    return set(one) == set(other)


def _some(values: Values, fields: Collection[str]) -> Values:
    return {field: values[field] for field in fields}


def _aspects(row: AnyRow, fields: set[str]) -> Iterator[tuple[str, ...]]:
    timing = TIMING if isinstance(row, LessonState) else ()
    if not fields.isdisjoint(timing):
        yield timing
    yield from ((field,) for field in sorted(fields.difference(timing)))


def _common_origin(ours: Values, theirs: Values) -> Values:
    """What one side leaves empty, only the other has said."""

    def origin(field: str) -> Any:
        one, other = ours[field], theirs[field]
        if field == "parts" or _same(field, one, other):
            return () if field == "parts" else one
        return _UNKNOWN if isinstance(one, bool) or (one and other) else one and other

    return {field: origin(field) for field in ours}


def _merged_list(base: tuple[str, ...], ours: tuple[str, ...], theirs: tuple[str, ...]) -> tuple[str, ...]:
    lost = set(base) - (set(ours) & set(theirs))
    return tuple(name for name in dict.fromkeys(ours + theirs) if name not in lost)
