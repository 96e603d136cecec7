"""Doubt a part of a cell that the proposed steps drop."""

import re
from collections.abc import Iterator

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.common_sense.answers import column_name
from scheduling.formats.load_table.fields import Field, meaning_labels
from scheduling.formats.load_table.mapping import Take, TakePart
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable


def dropped_doubts(table: SheetTable) -> Iterator[Doubt]:
    """Taking only the words of a cell drops its brackets."""
    parts = [step for step in table.proposed if isinstance(step, TakePart)]
    if any(step.take is Take.BRACKETS for step in parts):
        return
    for index in (step.source for step in parts if step.take is Take.WORDS):
        if isinstance(index, int) and table.sample.mostly(index, re.compile(r"\(\d\d?\)$").search, 0.5):
            text = _("The numbers in brackets under “%(column)s” are not read. What are they?")
            answers = (
                DoubtAnswer(
                    field.value,
                    meaning_labels()[field],
                    table.with_steps(TakePart(source=index, take=Take.BRACKETS, into=field)),
                )
                for field in (Field.SUBGROUP_COUNT, Field.TERM_WEEKS, Field.SIZE)
            )
            note = Note(text % {"column": column_name(table, index)})
            yield Doubt("brackets", note, (*answers, DoubtAnswer("ignore", _("Leave it out"))))
