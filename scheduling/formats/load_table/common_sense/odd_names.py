"""Doubt a name that cannot be one: a number, a degree, or several run together."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.columns import columns_of
from scheduling.formats.load_table.common_sense.answers import as_read, for_all
from scheduling.formats.load_table.compact_streams import may_be_stream
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.mapping import MappingStep, PartNames, VacancyNames
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note, Place
from scheduling.formats.load_table.spelling import Exact
from scheduling.formats.load_table.tables import SheetTable
from scheduling.formats.load_table.teachers import DEGREE, TeacherReader

_Uses = dict[str, list[Place]]
_MOST_NAMES = 20
_MOST_COMPARED = 300
_NO_LETTERS = re.compile(r"[\W\d_]+")
_TEAM = re.compile(r"[^()]*\S[/+]\S")
_KIN = re.compile(r"\b(?:[sd]/o|a/[lp])\b", re.IGNORECASE)
_LETTERS = re.compile(r"(.*\d[- ]?)[^\W\d]/([^\W\d])\b")
_PAIR = re.compile(r"(.*\D)(\d+) ?[-/+] ?(\d+)")
_EVERYONE = re.compile(
    r"(?:all|whole|entire|все|весь|всі|cały|celý|alle|tous|tod[oa]s|tutt[ie]|toți|tüm|semua)"
    r"(?: [^\W\d]+){0,2}",
    re.IGNORECASE,
)


def name_doubts(tables: Sequence[SheetTable], lessons: Sequence[LessonEntry]) -> Iterator[Doubt]:
    teachers = _uses(lessons, lambda lesson: lesson.teachers)
    groups = _uses(lessons, lambda lesson: (group for group, _subgroup in lesson.groups))
    subjects = _uses(lessons, lambda lesson: [lesson.subject])

    def answer(key: str, label: str, step: MappingStep) -> DoubtAnswer:
        return DoubtAnswer(key, label, for_all(tables, lambda _table: [step]))

    if odd := _numbers(tables, teachers, Field.TEACHER):
        text = _("These are read as teachers, but are no names: %(names)s.")
        vacancy = answer("vacancy", _("They mean a vacancy"), VacancyNames(names=tuple(odd)))
        yield _doubt("teacher-numbers", text, odd, teachers, vacancy)
    if odd := [name for name in teachers if "." in name and DEGREE.fullmatch(name)]:
        text = _("These are read as teachers, but look like degrees: %(names)s.")
        joined = answer("join", _("A comma does not part teachers"), PartNames(at=(";",), lines=True))
        yield _doubt("degrees", text, odd, teachers, joined)
    is_told = any(isinstance(step, PartNames) for table in tables for step in table.steps)
    if not is_told and (odd := [name for name in teachers if _TEAM.match(name) and not _KIN.search(name)]):
        text = _("Each of these is read as one teacher, but may be several: %(names)s.")
        parted = answer("several", _("They are several"), PartNames(at=("/", "+", ",", ";"), lines=True))
        yield _doubt("teams", text, odd, teachers, parted)
    if odd := _numbers(tables, subjects, Field.SUBJECT):
        yield _doubt(
            "subject-numbers", _("These are read as subjects, but are no names: %(names)s."), odd, subjects
        )
    if odd := _stray_numbers(groups):
        yield _doubt(
            "group-numbers", _("These are read as groups, but are unlike the others: %(names)s."), odd, groups
        )
    if odd := [name for name in groups if _holds_groups(name, groups)]:
        text = _(
            "Each of these is read as one group, but may be several: %(names)s. List a stream with commas."
        )
        step = PartNames(field=Field.GROUPS, at=("/", "+", "&", ",", ";"), lines=True)
        are_marked = any(mark in name.partition("(")[0] for name in odd for mark in step.at)
        yield _doubt(
            "streams", text, odd, groups, *[answer("several", _("They are several"), step)] * are_marked
        )
    if not is_told and (odd := _always_paired(tables, teachers)):
        text = _(
            "These are read as teachers of their own, but stand only on each side of a slash: %(names)s."
        )
        joined = answer("one", _("A slash does not part teachers"), PartNames(at=(",", ";"), lines=True))
        yield _doubt("slashes", text, odd, teachers, joined)
    if odd := _wrapped(tables, teachers):
        text = _("Each of these has several lines in its cell, and is read as one teacher: %(names)s.")
        parted = answer("several", _("Each line is a teacher"), PartNames(at=(",", ";"), lines=True))
        yield _doubt("lines", text, odd, teachers, parted)


def _uses(lessons: Sequence[LessonEntry], names: Callable[[LessonEntry], Iterable[str]]) -> _Uses:
    uses = defaultdict(list)
    for lesson in lessons:
        for name in names(lesson):
            if name and not isinstance(name, Exact):
                uses[name].append(lesson.place)
    return uses


def _doubt(key: str, text: str, odd: list[str], uses: _Uses, *answers: DoubtAnswer) -> Doubt:
    places = tuple(sorted({uses[name][0] for name in odd}))
    return Doubt(key, Note(text % {"names": listed(odd)}, places), (*answers, as_read()))


def _numbers(tables: Sequence[SheetTable], uses: _Uses, field: Field) -> list[str]:
    """A column that is headed as one of codes may be all numbers."""
    odd = [name for name in uses if _NO_LETTERS.fullmatch(name)]
    said = (table.sample.said(index) for table in tables for index in columns_of(table.columns, field))
    are_codes = len(odd) == len(uses) and any(re.search(r"\b(?:id|code|no|number)\b", each) for each in said)
    return [] if are_codes else odd[:_MOST_NAMES]


def _stray_numbers(groups: _Uses) -> list[str]:
    """Many offices number all their groups."""
    odd = [name for name in groups if is_number(name) and len(name) < 3]
    return odd if len(odd) * 2 <= len(groups) and all(len(groups[name]) == 1 for name in odd) else []


def _holds_groups(name: str, groups: _Uses) -> bool:
    if may_be_stream(name, groups) or (len(groups) > 1 and _EVERYONE.fullmatch(name)):
        return True
    if (pair := _PAIR.fullmatch(name)) and pair[2] != pair[3]:
        return pair[1] + pair[2] in groups and pair[1] + pair[3] in groups
    if lettered := _LETTERS.match(name):  # 5A/B, where there is a 5B.
        return any(other.startswith(lettered[1] + lettered[2]) for other in islice(groups, _MOST_COMPARED))
    pieces = re.split(r" ?[/+&] ?| ", name)
    return len(pieces) > 1 and all(each in groups for each in pieces)


def _cells_of_teachers(tables: Sequence[SheetTable]) -> dict[str, None]:
    columns = ((table, index) for table in tables for index in columns_of(table.columns, Field.TEACHER))
    return dict.fromkeys(cell for table, index in columns for cell in table.sample.column(index))


def _always_paired(tables: Sequence[SheetTable], teachers: _Uses) -> list[str]:
    """Such as "Temp/Maths", which is one post."""
    cells = _cells_of_teachers(tables)
    pairs = (cell.split("/") for cell in cells if re.fullmatch(r"[^\W\d]+/[^\W\d]+", cell))
    odd = (
        name
        for pair in pairs
        if all(each in teachers and each not in cells for each in pair)
        for name in pair
    )
    return list(dict.fromkeys(odd))


def _wrapped(tables: Sequence[SheetTable], teachers: _Uses) -> list[str]:
    cells = _cells_of_teachers(tables)
    reader = TeacherReader(cells)
    # Initials cannot be a teacher.
    names = (" ".join(cell.split()) for cell in cells if "." not in cell and reader.is_wrapped(cell))
    return [name for name in names if name in teachers]
