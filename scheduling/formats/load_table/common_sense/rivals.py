"""Ask which is meant of the columns that have one meaning."""

from collections.abc import Iterator
from itertools import pairwise

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.columns import clashing_columns, rivalry
from scheduling.formats.load_table.common_sense.answers import column_name, with_columns
from scheduling.formats.load_table.fields import JOINABLE
from scheduling.formats.load_table.mapping.sources import column_letter
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable

_NARROWEST_BLOCK = 3


def rival_doubts(table: SheetTable) -> Iterator[Doubt]:
    clashing = clashing_columns(table.columns, table.header, table.mapping.columns)
    if starts := _block_starts(list(clashing.values())):
        yield _which_block(table, starts)
        return
    for meaning, indexes in clashing.items():
        answers = [
            DoubtAnswer(
                column_letter(index),
                _("Read only column %(letter)s, “%(column)s”")
                % {"letter": column_letter(index), "column": column_name(table, index)},
                with_columns(table, {other: "" for other in indexes if other != index}),
            )
            for index in indexes
        ]
        if meaning.field in JOINABLE:
            change = with_columns(table, dict.fromkeys(indexes, str(meaning)))
            answers.append(DoubtAnswer("all", _("Read them all"), change))
        key = "-".join(["which", *map(column_letter, indexes)])
        note = Note(rivalry(table.header, meaning, indexes), (table.place,))
        yield Doubt(key, note, tuple(answers), refuses=True)


def _block_starts(rivals: list[list[int]]) -> list[int]:
    """Where each block begins, if the same columns come again at the same distances."""
    distances = {tuple(index - own[0] for index in own) for own in rivals}
    if len(rivals) < _NARROWEST_BLOCK or len(distances) > 1:
        return []
    starts = min(rivals)
    return starts if max(rivals)[0] < starts[1] else []


def _which_block(table: SheetTable, starts: list[int]) -> Doubt:
    repeated = range(starts[0], min(table.width, starts[-1] + starts[1] - starts[0]))
    answers = (
        DoubtAnswer(
            column_letter(start),
            _("Read only the block from column %(letter)s") % {"letter": column_letter(start)},
            with_columns(table, {index: "" for index in repeated if not start <= index < end}),
        )
        for start, end in pairwise([*starts, repeated.stop])
    )
    text = _(
        "Blocks of the same columns stand side by side, and only one can be read. "
        "To read them all, put them one below another."
    )
    return Doubt("which-block", Note(text, (table.place,)), tuple(answers), refuses=True)
