"""Read the cells that list teachers, with their initials, ranks and degrees."""

import re
from collections.abc import Iterable
from functools import cached_property
from statistics import median_high

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import parse_name
from scheduling.formats.load_table.lists import parse_list
from scheduling.formats.load_table.spelling import Exact, person_key, tidy
from scheduling.formats.load_table.vocabulary import words

_INITIALS = re.compile(r"(?:[A-ZА-ЯЁІЇЄ]\.[ -]?){1,3}(?:[A-ZА-ЯЁІЇЄ])?")
RANK = re.compile(
    r"доц|доцент|проф|профессор|асс|ассист|ассистент|(?:ст |старший )?(?:пр|преп|преподаватель)|ст"
    r"|[кд] (?:\w{1,4} ){1,2}н|dr|prof|professor|mr|mrs|ms|ph ?d|msc"
    r"|(?:ст )?викл|(?:assistant|associate|asst|assoc) prof(?:essor)?|dra|drs|profa|dott|doç|mgr|inż"
)
# "S.Rao" is a teacher, so a degree either ends in a point or is a known one.
DEGREE = re.compile(
    r"(?:[SMBDA]|Ph|Ed|LL|Dipl)\. ?-?(?:[A-Z][A-Za-z]{0,5}\. ?){1,3}(?<![A-Z]\.[A-Z]\.)"
    r"|[SMB]\. ?(?:Pd|Kom|Si|Sos|Psi|Ag|Hum|Sn|Ds|Kep|Kes|Farm|Ak|Eng|Sc|Ed|Tech|Phil"
    r"|Com|Arch|Acc|Pharm)(?:\.I)?"
    r"|[SM]\.[A-Z]{2,3}|(?:MBA|BSc|MEng|MPhil|MTech|CSc|DrSc|DSc|EdD|Lc|Ak|Apt|Jr|Sr|Esq)\.?"
)
_LETTERS_AFTER_DEGREES = re.compile(r"[A-Z]{2,5}[.®]?")
_TERMS_OF_HIRE = re.compile(r"\((?:[01][.,]\d|почас|совм|вн\w*\.? ?совм)[^()]{0,20}\)")
# Not the slash of "N/A" or "s/o", nor one in brackets.
_SURE_JOINER = re.compile(
    r"\s(?:[/+&и]|and)\s|(?<=\.)/|(?<=\w[\w\])]) ?[/+&|\\]{1,2} ?(?=[^\W\d][\w.])(?![^()]{0,40}\))"
)
_NEXT_SURNAME = re.compile(r"(?<=[а-яё] [А-ЯЁ]\.[А-ЯЁ]\.) (?=[А-ЯЁ][а-яё-]{1,30} [А-ЯЁ]\.)")
JOINER = re.compile(r"[/+&|\\]| (?:und|et|y|e|en|dan|ve|és|și|i|та|і|και|[-–]) ")
"""What may stand between two names, or within one."""


def parse_teachers(text: str, *, surname_first: bool = False) -> tuple[str, ...]:
    """The teachers in a cell, without vacancies. "Smith, J." is one teacher, and so is "Lee, M.Ed."."""
    commas_join = False
    if '"' not in text:
        lines = [line.split() for line in text.splitlines()]
        if len(lines) == 2 and min(map(len, lines)) == 1 < max(map(len, lines)) and "." not in text:
            text = tidy(text)  # One full name, wrapped.
        text = _NEXT_SURNAME.sub("\n", _SURE_JOINER.sub("\n", _TERMS_OF_HIRE.sub("", text)))
        commas_join = surname_first or (";" in text and all(part.count(",") == 1 for part in text.split(";")))
    names: list[str] = []
    has_degree = False
    for name in parse_list(text, ";\n" if commas_join else ",;\n"):
        if isinstance(name, Exact):
            names.append(name)
        elif names and _ends_name(name, names[-1], has_degree=has_degree):
            has_degree |= bool(DEGREE.fullmatch(name)) or (" " in names[-1] and name[:2] in ("S.", "M."))
            names[-1] = parse_name(f"{names[-1]}{', ' if ',' in text else ' '}{name}")
        elif not RANK.fullmatch(words(name)):
            names.append(name)
            has_degree = False
    return tuple(name for name in names if isinstance(name, Exact) or not is_vacancy(name))


def _ends_name(piece: str, name: str, *, has_degree: bool) -> bool:
    if _INITIALS.fullmatch(piece):
        return not _INITIALS.fullmatch(name)
    if RANK.fullmatch(words(piece)) or _LETTERS_AFTER_DEGREES.fullmatch(name):
        return False  # A teacher who is known by a code has no degree, and MBA is then another code.
    return bool(DEGREE.fullmatch(piece) or (has_degree and _LETTERS_AFTER_DEGREES.fullmatch(piece)))


class TeacherReader:
    """What parts two teachers is told by the whole column, and by the teachers who are `known`."""

    def __init__(self, cells: Iterable[str], known: Iterable[str] = ()) -> None:
        self._cells, self._known = set(cells), known

    @cached_property
    def surname_first(self) -> bool:
        return puts_surname_first(self._cells) or puts_surname_first([*self._cells, *self._known])

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(person_key, self._known))

    @cached_property
    def _alone(self) -> list[str]:
        """The names that have a cell to themselves."""
        single = (cell for cell in self._cells if not re.search("[,;\n]", cell) and not JOINER.search(cell))
        return [name for name in (*single, *self._known) if not is_vacancy(name)]

    @cached_property
    def _alone_keys(self) -> set[str]:
        return set(map(person_key, self._alone))

    @cached_property
    def _usual_length(self) -> int:
        return median_high(map(_length, self._alone)) if self._alone else 2

    def read(self, text: str) -> tuple[str, ...]:
        if '"' in text or not ("\n" in text or JOINER.search(text)):
            return self._parted_at_commas(text)
        if self._is_known(text):
            return (parse_name(text),)
        names = self._parted_at_commas(tidy(text) if self.is_wrapped(text) else text)
        return tuple(each for name in names for each in (_members(name) if self.is_team(name) else [name]))

    def is_wrapped(self, text: str) -> bool:
        """Whether the lines of a cell are too short to be names, and none of them is one elsewhere."""
        lines = [line for line in text.splitlines() if line.strip()]
        if len(lines) < 2 or not self._alone_keys.isdisjoint(map(person_key, lines)):
            return False
        return not any(map(is_vacancy, lines)) and _length(text) <= self._usual_length

    def is_team(self, name: str) -> bool:
        """Quill y Marsh are, if each also teaches alone. Ortega y Gasset do not."""
        return self._alone_keys.issuperset(map(person_key, _members(name)))

    def _parted_at_commas(self, text: str) -> tuple[str, ...]:
        if "," not in text:
            return parse_teachers(text)
        parted = parse_teachers(text)
        if all(map(self._is_known, parted)):
            return parted
        names: list[str] = []
        for name in parse_teachers(text, surname_first=self.surname_first):
            joined = ", ".join([*names[-1:], name])
            if names and joined in tidy(text.replace(",", ", ")) and self._is_known(joined):
                names[-1] = joined
            else:
                names.append(name)
        return tuple(names)

    def _is_known(self, name: str) -> bool:
        return person_key(name) in self._keys


def _members(name: str) -> list[str]:
    return [each.strip() for each in JOINER.split(name)]


def _length(name: str) -> int:
    """In words, without ranks."""
    return sum(not RANK.fullmatch(words(word)) for word in name.split())


def is_vacancy(name: str) -> bool:
    return bool(vocabulary.VACANCY.fullmatch(words(name)))


def puts_surname_first(cells: Iterable[str]) -> bool:
    """Whether a whole column is written as "Smith, John". Teams of two would also teach alone."""
    names = {name.strip() for cell in set(cells) for name in cell.split(";") if not is_vacancy(name)}
    return len(names) > 2 and all(re.fullmatch(r"[^\W\d][^\s\d,]*, ?[^\d,]+", name) for name in names)
