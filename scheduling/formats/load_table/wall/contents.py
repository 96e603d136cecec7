"""Read the lessons of one cell of a wall grid, in Setka's own wording or in an office's."""

import re
from collections.abc import Mapping, Sequence

from scheduling.core.errors import InputError
from scheduling.core.labels import USUAL_KINDS
from scheduling.core.text import gettext as _
from scheduling.core.text import originals
from scheduling.formats.load_table.cells import quote
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.wall.marks import ROOM
from scheduling.formats.load_table.wall.meetings import Said
from scheduling.formats.load_table.wall.wording import Ask, CellWords, lessons_in
from scheduling.formats.wall_cells import CellLesson, read_cell

LONGEST_CELL = 2_000


def own_lessons(text: str, role: str, owner: str) -> list[Said] | None:
    lessons = read_cell(text, role, owner)
    return [_exactly(each) for each in lessons] if lessons else None


def _exactly(lesson: CellLesson) -> Said:
    kind = originals(USUAL_KINDS).get(lesson.kind, lesson.kind)
    cells = {
        Field.SUBJECT: [lesson.subject],
        Field.KIND: [kind],
        Field.TEACHER: lesson.teachers,
        Field.ROOMS: lesson.rooms,
        Field.NOTE: [lesson.note],
        Field.LINK: [lesson.link],
    }
    quoted = tuple(
        (field.value, ", ".join(map(quote, names))) for field, names in cells.items() if any(names)
    )
    groups = tuple(
        (quote(whole), part and quote(part)) for whole, part in map(_whole_and_part, lesson.groups)
    )
    return Said(quoted, groups, lesson.weeks, lesson.continued)


def _whole_and_part(name: str) -> tuple[str, str]:
    whole, _slash, part = name.rpartition("/")
    return (whole, part) if whole and part else (name, "")


def office_lessons(text: str, beside: Mapping[str, str], ask: Ask) -> list[Said]:
    """`beside` has the fields that stand in columns of their own."""
    if len(text) > LONGEST_CELL:
        raise InputError(_("The cell has more than %(most)d characters.") % {"most": LONGEST_CELL})
    text = "\n".join(" ".join(line.split()) for line in text.splitlines())
    is_subject = Field.TEACHER in beside and Field.ROOMS in beside
    texts = _in_step(text, list(beside.values())) if is_subject else lessons_in(text)
    found = []
    for number, each in enumerate(texts):
        cells = CellWords(each, is_subject=is_subject).fields(ask)
        for field, values in beside.items():
            if value := _share(values, number, len(texts)):
                cells[field] = ROOM.sub(r"\1", value) if field == Field.ROOMS else value
        weeks = cells.pop(Field.WEEK_LIST, "")
        found.append(Said(tuple(sorted(item for item in cells.items() if item[1])), term_weeks=weeks))
    return found


def _in_step(text: str, beside: Sequence[str]) -> list[str]:
    """Lessons that share a cell have a line each, there and in the columns beside it."""
    blocks, lines = re.split(r"\n\s*\n", text), _lines(text)
    if len(blocks) > 1:
        return blocks
    return (
        lines
        if len(lines) > 1 and sum(len(_lines(each)) == len(lines) for each in beside) > 1
        else lessons_in(text)
    )


def _share(text: str, number: int, lessons: int) -> str:
    """One lesson's part of a cell that several have."""
    if lessons == 1 or len(_lines(text)) < 2:
        return text
    for parts in (re.split(r"\n\s*\n", text), _lines(text)):
        if len(parts) == lessons:
            return parts[number].strip()
    cause = _("The cell has %(n)d lessons, and it is not clear which of them “%(text)s” is about.")
    raise InputError(cause % {"n": lessons, "text": " ".join(text.split())[:60]})


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]
