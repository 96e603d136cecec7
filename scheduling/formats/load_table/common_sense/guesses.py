"""Ask about what Setka has guessed: a column, what its numbers are for, the groups, a period's hours."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.common_sense.answers import as_read, column_name, read_as, with_columns
from scheduling.formats.load_table.company import is_in_own_words
from scheduling.formats.load_table.fields import AMOUNTS, WEEK_FIELDS, Field, Meaning, meaning_labels
from scheduling.formats.load_table.glossary import NATIVE
from scheduling.formats.load_table.headings import Match
from scheduling.formats.load_table.mapping import JoinColumns, ReadMatrix, SplitByKind, TableMapping
from scheduling.formats.load_table.plausible import (
    MOST_HOURS_A_WEEK,
    halved_columns,
    plausible_matches,
)
from scheduling.formats.load_table.proposals.layouts import names_semester
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable
from scheduling.formats.load_table.timetable_columns import holds_spans
from scheduling.formats.load_table.vocabulary import half_year

_FEWEST_ROWS = 5
_SOME, _MANY = 0.05, 0.2
_OF_PAIRS = (NATIVE, "uk")
_SAYS_CYCLE = re.compile(r"^(?:count|количество)$|cycle|fortnight|weeks|цикл|недел")


def guess_doubts(table: SheetTable) -> Iterator[Doubt]:
    yield from _semester_columns(table)
    yield from _columns(table)
    yield from _amounts(table)
    yield from _meeting_hours(table)
    yield from _cohorts(table)
    yield from _matrix(table)
    yield from _semester_headings(table)


def _semester_columns(table: SheetTable) -> Iterator[Doubt]:
    """Each semester has hours of its own, so neither both nor their total are one term's."""
    halves = {index: half for index, (half, _rest) in halved_columns(table.sample).items()}
    if not halves or not halves.keys().isdisjoint(table.mapping.columns):
        return
    matches = plausible_matches(table.sample)
    own = {index: matches[index].meaning for index in halves if index in matches}
    if not any(meaning.field in AMOUNTS for meaning in own.values()):
        return
    totals = [index for index, match in matches.items() if match.meaning.field in AMOUNTS]
    answers = []
    for half in sorted(set(halves.values()), reverse=True):
        # The columns of the semester that is kept are then read as their headings say.
        others = [index for index in (*halves, *totals) if halves.get(index) != half]
        first = next(index for index in halves if halves[index] == half)
        change = with_columns(table, dict.fromkeys(others, ""))
        answers.append(DoubtAnswer("2" if half == "0" else half, column_name(table, first), change))
    text = _("Each semester has columns of its own. Which are to be read?")
    yield Doubt("semester-columns", Note(text), tuple(answers), refuses=True)


def _columns(table: SheetTable) -> Iterator[Doubt]:
    guessed = [
        f"{column_name(table, index)} — {meaning_labels()[str(meaning)]}"
        for index, meaning in (table.guessed | table.sighted).items()
        if index not in table.mapping.columns and index in table.columns and meaning.field not in AMOUNTS
    ]
    if guessed:
        text = _("These columns are known only by what they hold: %(columns)s. Is that what they mean?")
        yield Doubt("columns", Note(text % {"columns": "; ".join(guessed)}), (as_read(),))


def _amounts(table: SheetTable) -> Iterator[Doubt]:
    own = {
        index: meaning
        for index, meaning in table.columns.items()
        if meaning.field in AMOUNTS and index not in table.mapping.columns
    }
    fields = {meaning.field for meaning in own.values()}
    if len(fields) != 1 or not _is_span_unsaid(table, own, field := fields.pop()):
        return
    labels = meaning_labels()
    answers = (
        DoubtAnswer(
            other.value,
            labels[other],
            with_columns(table, {index: str(Meaning(other, each.kind)) for index, each in own.items()}),
        )
        for other in sorted(AMOUNTS, key=lambda each: each is not field)
    )
    text = _("It is not said what the numbers under “%(columns)s” are for. They are read as “%(meaning)s”.")
    columns = listed([column_name(table, index) for index in own])
    yield Doubt("amount", Note(text % {"columns": columns, "meaning": labels[field]}), tuple(answers))


def _meeting_hours(table: SheetTable) -> Iterator[Doubt]:
    """A timetable's hours are not read. Where its times have no ends, they may be the lessons' lengths."""
    times = columns_of(table.columns, Field.PERIOD, Field.TIME)
    if not times or not table.fields.isdisjoint((*AMOUNTS, Field.END_TIME, Field.LENGTH, Field.DATE)):
        return
    if any(holds_spans(table.sample, index) for index in times):
        return
    for index, match in enumerate(table.header.matches):
        is_unread = index not in table.columns and index not in table.mapping.columns
        if match and match.meaning.field is Field.HOURS and is_unread and table.sample.numbers(index):
            text = _(
                "Each row is read as a weekly lesson of one period, and “%(column)s” is not read. Is that so?"
            )
            others = (
                read_as(table, index, each) for each in (Field.LENGTH, Field.HOURS_PER_WEEK, Field.HOURS)
            )
            yield Doubt(
                "meeting-hours", Note(text % {"column": column_name(table, index)}), (as_read(), *others)
            )


def _is_span_unsaid(table: SheetTable, own: dict[int, Meaning], field: Field) -> bool:
    sample = table.sample
    if field is Field.COUNT:
        return not any(_SAYS_CYCLE.search(sample.said(index)) for index in own)
    if field is Field.HOURS:
        numbers = [number for index in own for number in sample.numbers(index)]
        are_few = len(numbers) >= _FEWEST_ROWS and max(numbers) <= MOST_HOURS_A_WEEK
        return are_few and not columns_of(table.columns, *WEEK_FIELDS)
    return any(index in table.guessed or _differs(_headed(table, index), field) for index in own)


def _headed(table: SheetTable, index: int) -> Match | None:
    return next(iter(table.header.matches[index : index + 1]), None)


def _differs(match: Match | None, field: Field) -> bool:
    return match is not None and match.meaning.field is not field


def _cohorts(table: SheetTable) -> Iterator[Doubt]:
    headed = (match.meaning.field for match in table.header.matches if match)
    if Field.GROUPS in (*headed, *(meaning.field for meaning in table.guessed.values())):
        return
    for step in table.proposed:
        if isinstance(step, JoinColumns):
            semesters = columns_of(table.columns, Field.SEMESTER)
            indexes = [each if isinstance(each, int) else semesters[0] for each in step.sources]
            text = _(
                "No column names the groups, so rows that agree in “%(columns)s” are for one group. Are they?"
            )
            columns = listed([column_name(table, index) for index in indexes])
            yield Doubt("groups", Note(text % {"columns": columns}), (as_read(),))


def _matrix(table: SheetTable) -> Iterator[Doubt]:
    for step in table.proposed:
        if isinstance(step, ReadMatrix):
            text = _(
                "The sheet is read as a matrix, with “%(headings)s” in its headings and “%(cells)s” "
                "in its cells. Each filled cell is a lesson of its own. Is that so?"
            )
            if step.together:
                text = _(
                    "The sheet is read as a matrix. The teachers who are ticked in a row teach together."
                )
            labels = meaning_labels()
            note = Note(text % {"headings": labels[step.headings], "cells": labels[step.cells]})
            steps = (replace(step, together=not step.together) if one is step else one for one in table.steps)
            change = TableMapping(sheets={table.sheet.name: replace(table.mapping, steps=tuple(steps))})
            other = DoubtAnswer("together", _("Equal cells of a row are one lesson"), change)
            if step.together:
                other = DoubtAnswer("apart", _("Each cell is a lesson of its own"), change)
            yield Doubt("matrix", note, (as_read(), other))


def _semester_headings(table: SheetTable) -> Iterator[Doubt]:
    sample = table.sample
    if Field.SEMESTER not in table.fields:
        lines = (*(" ".join(filter(None, row)) for row in sample.titles), *sample.sections)
        found = {half_year(line): line for line in lines if names_semester(line, sample.language)}
        if len(found) > 1:
            text = _(
                "The sheet has parts headed “%(headings)s”, and all are read. Are they taught at one time?"
            )
            yield Doubt("parts", Note(text % {"headings": listed([*found.values()])}), (as_read(),))


def proposed_period(tables: Sequence[SheetTable]) -> float | None:
    """One hour, for L-T-P and for weekly hours that periods of two would not fit.

    A table that is headed in Setka's own words has periods of two hours, and is only asked about them.
    """
    for table in tables:
        if any(isinstance(step, SplitByKind) and step.amount == Field.HOURS_PER_WEEK for step in table.steps):
            return 1
        weekly = columns_of(table.columns, Field.HOURS_PER_WEEK)
        if sum(len(table.sample.heading(index)) == 1 for index in weekly) > 1:
            return 1
        in_own_words = table.sample.language in _OF_PAIRS and all(
            (match := _headed(table, index)) and match.meaning.field in AMOUNTS[:3] for index in weekly
        )
        in_own_words &= is_in_own_words(table.sample) or not "".join(table.header.headings).isascii()
        if not in_own_words and _has_odd_hours(table, _SOME):
            return 1
    return None


def period_doubts(tables: Sequence[SheetTable], proposed: float | None) -> Iterator[Doubt]:
    """For a mapping that does not say how many hours a period has."""
    answers = [
        DoubtAnswer("1", _("One hour"), TableMapping(hours_per_period=1)),
        DoubtAnswer("2", _("Two hours"), TableMapping(hours_per_period=2)),
    ]
    if proposed:
        text = _(
            "A period is taken to be one hour, so 3 hours a week are 3 lessons a week. How long is a period?"
        )
        yield Doubt("period", Note(text), tuple(answers))
    elif any(_is_translated(table) or _has_odd_hours(table, _MANY, _FEWEST_ROWS) for table in tables):
        text = _(
            "A period is taken to be two hours, so 4 hours a week are 2 lessons a week. How long is a period?"
        )
        yield Doubt("period", Note(text), tuple(answers[::-1]))


def _is_translated(table: SheetTable) -> bool:
    """Whether it has hours, and is from where a period need not be a pair of them."""
    has_hours = not table.fields.isdisjoint((Field.HOURS_PER_WEEK, Field.HOURS))
    is_guessed = any(each.field is Field.HOURS_PER_WEEK for each in table.guessed.values())
    return has_hours and (table.sample.language not in _OF_PAIRS or is_guessed)


def _has_odd_hours(table: SheetTable, share: float, fewest: int = 1) -> bool:
    weekly = columns_of(table.columns, Field.HOURS_PER_WEEK)
    numbers = [number for index in weekly for number in table.sample.numbers(index)]
    return len(numbers) >= fewest and sum(number % 2 == 1 for number in numbers) >= len(numbers) * share
