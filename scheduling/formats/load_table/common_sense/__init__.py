"""Doubt a reading that no office could have meant. Each doubt is a question with its answers."""

from collections.abc import Iterable, Sequence
from itertools import chain

from scheduling.core.problem import Problem
from scheduling.formats.load_table.common_sense.dropped import dropped_doubts
from scheduling.formats.load_table.common_sense.guesses import guess_doubts, period_doubts, proposed_period
from scheduling.formats.load_table.common_sense.odd_names import name_doubts
from scheduling.formats.load_table.common_sense.overloads import overload_doubts
from scheduling.formats.load_table.common_sense.rivals import rival_doubts
from scheduling.formats.load_table.common_sense.sharing import sharing_doubts
from scheduling.formats.load_table.common_sense.side_by_side import (
    elective_doubts,
    lab_total_doubts,
    section_doubts,
)
from scheduling.formats.load_table.common_sense.unread import unread_doubts
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.mapping import ReadWall
from scheduling.formats.load_table.report import Doubt
from scheduling.formats.load_table.tables import SheetTable

__all__ = ["doubts_of_columns", "doubts_of_load", "period_doubts", "proposed_period"]

_MOST_SHEETS = 30
_MOST_COLUMNS = 8
"""Those that are answered make room for the rest."""


def doubts_of_columns(tables: Sequence[SheetTable]) -> list[Doubt]:
    # A wall grid has no columns, and asks its own questions about its layout.
    own = [
        each for each in _office_tables(tables) if not any(isinstance(one, ReadWall) for one in each.steps)
    ]
    guesses, unread = (_merged(chain.from_iterable(map(find, own))) for find in (guess_doubts, unread_doubts))
    dropped = _merged(chain.from_iterable(map(dropped_doubts, own)))
    labs = _merged(chain.from_iterable(map(lab_total_doubts, own)))
    sections = _merged(chain.from_iterable(map(section_doubts, own)))
    rivals = _merged(chain.from_iterable(map(rival_doubts, own)))
    if any(each.refuses for each in guesses):  # Its answer may leave no rivals.
        rivals = []
    return [*guesses, *rivals, *dropped, *labs, *sections, *unread[:_MOST_COLUMNS]]


def doubts_of_load(
    tables: Sequence[SheetTable], lessons: Sequence[LessonEntry], load: Problem
) -> list[Doubt]:
    own = _office_tables(tables)
    return (
        [
            *name_doubts(own, lessons),
            *sharing_doubts(own, lessons),
            *elective_doubts(own, lessons),
            *overload_doubts(own, lessons, load),
        ]
        if own
        else []
    )


def _office_tables(tables: Sequence[SheetTable]) -> list[SheetTable]:
    """Setka's own export says just what the term has."""
    return [table for table in tables if not table.sample.is_export][:_MOST_SHEETS]


def _merged(doubts: Iterable[Doubt]) -> list[Doubt]:
    """Sheets of one shape raise the same doubts. Each is asked once, and answered for them all."""
    first: dict[str, Doubt] = {}
    for doubt in doubts:
        if (known := first.setdefault(doubt.key, doubt)) is not doubt:
            more = {answer.key: answer.change for answer in doubt.answers}
            answers = (
                each._replace(change=each.change.changed_by(more.get(each.key, each.change)))
                for each in known.answers
            )
            first[doubt.key] = known._replace(answers=tuple(answers))
    return list(first.values())
