"""The questions that a table leaves open however well it is recognised, and how they are answered."""

from collections.abc import Iterator, Mapping, Sequence

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping import FixedValue, SheetMapping, TableMapping
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note
from scheduling.formats.load_table.tables import SheetTable


def how_often(tables: Sequence[SheetTable]) -> Iterator[Doubt]:
    """Where no sheet is a load, but some would be with a count."""
    lacking = [
        each
        for each in tables
        if each.lacks_only_amount and each.mapping.read is not False and not each.sheet.hidden
    ]
    if not lacking or any(table.is_read and not table.missing for table in tables):
        return

    def answer(key: str, label: str, per_week: str) -> DoubtAnswer:
        changes = (each.with_steps(FixedValue(into=Field.PER_WEEK, value=per_week)) for each in lacking)
        return DoubtAnswer(
            key,
            label,
            TableMapping(sheets={name: sheet for each in changes for name, sheet in each.sheets.items()}),
        )

    text = _("These columns were not found: Count or hours. How often is the lesson of each row held?")
    answers = answer("weekly", _("Every week"), "1"), answer("fortnightly", _("Every other week"), "0.5")
    yield Doubt("how-often", Note(text), answers, refuses=True)


def which_sheets(tables: Sequence[SheetTable]) -> Iterator[Doubt]:
    names = [table.sheet.name for table in tables if table.mapping.read is None]
    autumn, spring = (
        [name for name in names if season.search(vocabulary.words(name))]
        for season in (vocabulary.AUTUMN, vocabulary.SPRING)
    )
    if autumn and spring and len({*autumn, *spring}) > 1:
        answers = (
            DoubtAnswer(
                key,
                listed(kept),
                TableMapping(sheets={name: SheetMapping(read=name in kept) for name in (*autumn, *spring)}),
            )
            for key, kept in (("autumn", autumn), ("spring", spring))
        )
        text = _("The workbook has sheets for both autumn and spring. Keep or choose one semester's.")
        yield Doubt("sheets", Note(text), tuple(answers), refuses=True)


def which_semester(tables: Sequence[SheetTable]) -> Iterator[Doubt]:
    found = sorted({half: value for table in tables for half, value in table.semesters.items()}.values())
    if len(found) > 1:
        text = _("The table has rows for different semesters (%(semesters)s). Keep or choose one.")
        label = _("Semester %(name)s")
        answers = (
            DoubtAnswer(each, label % {"name": each}, TableMapping(semester=each)) for each in found[:12]
        )
        yield Doubt("semester", Note(text % {"semesters": listed(found)}), tuple(answers), refuses=True)


def parse_answers(texts: Sequence[str]) -> dict[str, str]:
    """From texts such as "semester=1"."""
    for text in texts:
        if "=" not in text:
            raise InputError(
                _("An answer has the form question=answer, and “%(text)s” has not.") % {"text": text}
            )
    return dict(text.split("=", 1) for text in texts)


def change_by(doubt: Doubt, answers: Mapping[str, str]) -> TableMapping:
    for answer in (*doubt.answers, *doubt.unlisted):
        if answer.key.casefold() == answers[doubt.key].casefold():
            return doubt.change_for(answer)
    cause = _("“%(text)s” is not one of: %(choices)s.")
    choices = ", ".join(f"{doubt.key}={each.key}" for each in doubt.answers)
    raise InputError(cause % {"text": f"{doubt.key}={answers[doubt.key]}", "choices": choices})
