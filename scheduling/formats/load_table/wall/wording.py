"""Tell apart the subject, kind, teachers, room, subgroup and weeks that an office writes into one cell.

Only what is marked as such is taken. The first of the other words are the subject, and the rest is asked.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.vocabulary import VACANCY, lesson_kind, words
from scheduling.formats.load_table.wall import marks

Ask = Callable[[str, str], str]
"""Gives the answer to one of `ReadWall`'s options. It is told the text that raises the question."""

_MARKS = {
    Field.LINK: marks.LINK,
    Field.WEEK_LIST: marks.WEEKS,
    Field.SUBGROUP: marks.SUBGROUP,
    Field.ROOMS: marks.ROOM,
    Field.TEACHER: marks.TEACHER,
}
_ANSWERS = {"teacher": Field.TEACHER, "teacher-first": Field.TEACHER, "room": Field.ROOMS, "note": Field.NOTE}
_EDGE = " ,;:/|-–—"
_JOINING_WORDS = (" и", " в", " and", " of", " to", " in")
_KIND_BEFORE = re.compile(r"([^\W\d]{2,9}[.:]) ?(?=[^\W_])(.*)")
_KIND_AFTER = re.compile(r"(.*?)(?:: (\D+)| ([^\W\d]{2,5}\.|(?i:лк|пз|лр|лб|лек|лаб|пр)))")


class CellWords:
    """One lesson's text, as the fields that are marked in it and the plain words that are left."""

    def __init__(self, text: str, *, is_subject: bool = False) -> None:
        """With `is_subject`, its teacher and its room have columns of their own."""
        self.is_subject = is_subject
        self.found: dict[str, list[str]] = defaultdict(list)
        self.plain: list[str] = []
        for field, mark in _MARKS.items():
            if not (is_subject and field in (Field.ROOMS, Field.TEACHER)):
                said = (next(filter(None, each.groups()), each[0]) for each in mark.finditer(text))
                self.found[field] += (each.strip() for each in said)
                text = mark.sub("\n", text)
        for piece in self._pieces(text):
            self._add(self._without_kind(piece))

    def fields(self, ask: Ask) -> dict[str, str]:
        """As the cells of a list would have them."""
        found, plain = self.found, self.plain
        if not plain and found[Field.ROOMS] and re.fullmatch(r"\D+\d{3,4}", found[Field.ROOMS][0]):
            plain = [found[Field.ROOMS].pop(0)]  # A course's code.
        if not plain:
            raise InputError(_("No subject is found in the cell."))
        many = [field for field, values in found.items() if len(values) > 1]
        if Field.WEEK_LIST in many or Field.KIND in many or (many and len(plain) > 1):
            raise InputError(_("The cell seems to hold several lessons. Part them with an empty line."))
        question = "extra" if found[Field.TEACHER] else "rest"
        answer = ask(question, " / ".join(plain)) if len(plain) > 1 else "subject"
        subject, *rest = [*plain[1:], plain[0]] if answer == "teacher-first" else plain
        if answer in _ANSWERS:
            found[_ANSWERS[answer]] += rest
        found[Field.SUBJECT] = [self._without_room(subject if answer in _ANSWERS else " ".join(plain), ask)]
        return {field: "; ".join(dict.fromkeys(values)) for field, values in found.items() if values}

    def _pieces(self, text: str) -> Iterator[str]:
        """A comma or a bracket parts two pieces only where one of them is a room or a kind."""

        def opened(match: re.Match[str]) -> str:
            is_apart = "\n" in match[1] or not match[1].strip() or self._is_known(match[1].strip())
            return f"\n{match[1]}\n" if is_apart else match[0]

        for line in re.split(r"[\n;|·]| / | [-–—] ", re.sub(r"[(\[]([^()\[\]]{0,80})[)\]]", opened, text)):
            clauses = (
                f"\n{each}\n" if self._is_known(each.strip(_EDGE)) else each for each in line.split(",")
            )
            yield from (each.strip(_EDGE).lstrip(". ") for each in ",".join(clauses).split("\n"))

    def _is_known(self, piece: str) -> bool:
        return bool(marks.kind_of(piece)) or (not self.is_subject and marks.is_room(piece))

    def _add(self, piece: str) -> None:
        plain = self.plain
        if VACANCY.fullmatch(words(piece)):
            return
        if not self.is_subject and marks.is_room(piece):
            self.found[Field.ROOMS].append(piece)
        elif plain and (self.is_subject or piece[0].islower() or plain[-1].endswith(_JOINING_WORDS)):
            plain[-1] += f" {piece}"
        else:
            plain.append(piece)

    def _without_kind(self, piece: str) -> str:
        """A kind is a piece of its own, or a short form at either end of one. "Physics lab" is a subject."""
        kinds = [(marks.kind_of(piece), "")]
        if (start := _KIND_BEFORE.fullmatch(piece)) and not start[2][0].islower():
            kinds.append((lesson_kind(start[1]), start[2]))
        if end := _KIND_AFTER.fullmatch(piece):
            kinds.append((lesson_kind(end[2] or end[3]), end[1]))
        kind, rest = next((each for each in kinds if each[0]), ("", piece))
        self.found[Field.KIND] += [kind] if kind else []
        return rest.strip(_EDGE)

    def _without_room(self, subject: str, ask: Ask) -> str:
        number = None if self.is_subject or self.found[Field.ROOMS] else marks.NUMBER_BESIDE.search(subject)
        rest = number and (subject[: number.start()] + subject[number.end() :]).strip(_EDGE)
        if not (number and rest and ask("numbers", subject) == "room"):
            return subject
        self.found[Field.ROOMS].append(number[0])
        return self._without_kind(rest) or rest


def lessons_in(text: str) -> list[str]:
    """A cell has several if its blocks, or equal runs of its lines, each have a subject and one same mark."""
    lines = [line for line in text.split("\n") if line]
    runs = [
        ["\n".join(lines[at : at + size]) for at in range(0, len(lines), size)]
        for size in (1, 2, 3, 4)
        if not len(lines) % size
    ]
    for parts in (
        each for each in (re.split(r"\n{2,}", text), *runs, re.split("; | / ", text)) if len(each) > 1
    ):
        read = list(map(CellWords, parts))
        if any(all(each.plain and each.found[field] for each in read) for field in (*_MARKS, Field.KIND)):
            return parts
    return [text]
