"""A lesson as a cell of Setka's own workbooks words it: for people to read, and so that it can be read back.

    Physics (lab)
    Bose · G1/a · 101 · wk 1-8
    Note: Bring a coat

The facts are the teachers, the groups and the room, less the one that heads the column. Where that one
must be said after all, it is labelled. A separator within a name is given a no-break space.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, originals

GROUP, TEACHER, ROOM = "group", "teacher", "room"
SOFT_BREAK = " \n"
"""Ends a line that is only wrapped."""
_DOT, _NO_BREAK = " · ", "\N{NO-BREAK SPACE}"
_LABELS = {GROUP: gettext_noop("groups: %(names)s"), TEACHER: gettext_noop("teachers: %(names)s")}
_NOBODY = {GROUP: gettext_noop("no group"), TEACHER: gettext_noop("vacancy")}
_CONTINUED, _NEVER = gettext_noop("continued"), gettext_noop("in no week")
_WEEKS, _LENGTH = gettext_noop("wk %(weeks)s"), gettext_noop("periods: %(n)s")
_NOTE, _LINK = gettext_noop("Note: %(text)s"), gettext_noop("Link: %(text)s")
_CORNERS = {
    gettext_noop("Groups"): (GROUP, True),
    gettext_noop("Teachers"): (TEACHER, True),
    gettext_noop("Group"): (GROUP, False),
    gettext_noop("Teacher"): (TEACHER, False),
    gettext_noop("Room"): (ROOM, False),
}


class CellLesson(NamedTuple):
    """What a cell says of one lesson. Teachers or groups that its column stands for are left empty."""

    subject: str
    kind: str = ""
    teachers: Sequence[str] = ()
    groups: Sequence[str] = ()
    rooms: Sequence[str] = ()
    weeks: str = ""
    continued: bool = False
    note: str = ""
    link: str = ""
    length: int = 0
    """Said only where the cell's shape leaves a doubt. The shape is what is read back."""


def write_corner(role: str, *, is_wall: bool) -> str:
    """The corner of a sheet says whose timetable it is."""
    return next(_(text) for text, meaning in _CORNERS.items() if meaning == (role, is_wall))


def read_corner(text: str) -> tuple[str, bool] | None:
    return _CORNERS.get(originals(tuple(_CORNERS)).get(text, ""))


def write_cell(lessons: Sequence[CellLesson], role: str, owner: str) -> str:
    """`owner` is the group, teacher or room that the column is for. `weeks` are worded already."""
    return "\n\n".join("\n".join(filter(None, _lines(each, role, owner))) for each in lessons)


def read_cell(text: str, role: str, owner: str) -> list[CellLesson] | None:
    """None if it is not as `write_cell` writes. `weeks` come back without their label."""
    blocks = re.split(r"\n{2,}", text.replace("\r", "").replace(SOFT_BREAK, " "))
    lessons = [lesson for block in blocks if (lesson := _read(block.split("\n"), role, owner))]
    return lessons if len(lessons) == len(blocks) else None


def _lines(lesson: CellLesson, role: str, owner: str) -> list[str]:
    facts = []
    for which, names in ((TEACHER, lesson.teachers), (GROUP, lesson.groups)):
        text = _joined(names)
        if which != role:
            facts.append(text or _(_NOBODY[which]))
        elif names:
            facts.append(text if _are_subgroups(names, role, owner) else _(_LABELS[which]) % {"names": text})
    facts += [_joined(lesson.rooms), lesson.weeks, _(_CONTINUED) if lesson.continued else ""]
    facts += [_(_LENGTH) % {"n": lesson.length}] if lesson.length else []
    subject, kind = " ".join(lesson.subject.split()), _guarded(lesson.kind, "(")
    bare = _guarded(subject, "(") if subject.endswith(")") else subject
    remarks = ((_NOTE, lesson.note), (_LINK, lesson.link))
    return [
        f"{subject} ({kind})" if kind else bare,
        _DOT.join(filter(None, facts)),
        *(_(label) % {"text": " ".join(text.split())} for label, text in remarks if text.strip()),
    ]


def _are_subgroups(names: Sequence[str], role: str, owner: str) -> bool:
    return role == GROUP and all(name.startswith(f"{owner}/") for name in names)


def _guarded(text: str, mark: str) -> str:
    return " ".join(text.split()).replace(f" {mark}", _NO_BREAK + mark)


def _joined(names: Sequence[str]) -> str:
    return ", ".join(_guarded(name, "·").replace(", ", f",{_NO_BREAK}") for name in names)


def _read(lines: list[str], role: str, owner: str) -> CellLesson | None:
    link = _take_last(lines, _LINK) or ""
    note = _take_last(lines, _NOTE) or ""
    if len(lines) != 2:
        return None
    title, facts = lines[0], lines[1].split(_DOT)
    _take_last(facts, _LENGTH)
    continued = _take_last(facts, _CONTINUED) is not None
    weeks = "0" if _take_last(facts, _NEVER) is not None else _take_last(facts, _WEEKS) or ""
    people: dict[str, list[str]] = {TEACHER: [], GROUP: []}
    for which in people:
        if not facts:
            break
        labelled = _value_in(facts[0], _LABELS[which])
        if labelled or which != role or _are_subgroups(_names(facts[0]), role, owner):
            fact = facts.pop(0)
            people[which] = [] if _value_in(fact, _NOBODY[which]) is not None else _names(labelled or fact)
    if len(facts) > (role != ROOM):
        return None
    subject, joint, kind = title.rpartition(" (")
    subject, kind = (subject, kind[:-1]) if joint and kind.endswith(")") else (title, "")
    rooms = _names(facts[0]) if facts else []
    return CellLesson(
        _plain(subject), _plain(kind), people[TEACHER], people[GROUP], rooms, weeks, continued, note, link
    )


def _take_last(parts: list[str], message: str) -> str | None:
    value = _value_in(parts[-1], message) if len(parts) > 1 else None
    if value is not None:
        parts.pop()
    return value


def _value_in(text: str, message: str) -> str | None:
    """What fills the end of the message, in whichever language. None if the text is another."""
    for wording in originals((message,)):
        start, placeholder, _rest = wording.partition("%(")
        if text.startswith(start) if placeholder else text == wording:
            return text.removeprefix(start)
    return None


def _names(fact: str) -> list[str]:
    return [_plain(name) for name in fact.split(", ")]


def _plain(text: str) -> str:
    return text.replace(_NO_BREAK, " ")
