"""Read the cells that list teachers, groups, rooms or tags, and the subgroups written into names."""

import re
from collections.abc import Iterable
from functools import cached_property

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import QUOTED, parse_label, parse_name
from scheduling.formats.load_table.spelling import Exact, person_key, tidy
from scheduling.formats.load_table.vocabulary import words

_INITIALS = re.compile(r"(?:[A-ZА-ЯЁ]\.[ -]?){1,3}(?:[A-ZА-ЯЁ])?")
RANK = re.compile(
    r"доц|доцент|проф|профессор|асс|ассист|ассистент|(?:ст |старший )?(?:пр|преп|преподаватель)|ст"
    r"|[кд] (?:\w{1,4} ){1,2}н|dr|prof|professor|mr|mrs|ms|ph ?d|msc"
)
_SUBGROUP_WORD = r"(?:п\s?/\s?гр?|пгр?|подгр(?:уппа)?|sub-?\s?group|subgr|sg)\.?"
_SUBGROUP = re.compile(
    rf"(?:^|[ ,;(\[/–—-]+)(?:{_SUBGROUP_WORD} ?[№#]? ?(\d{{1,2}}|(?<=\W)[^\W\d])"
    rf"|(\d{{1,2}})(?:-?а?я|st|nd|rd|th)?[ -]?{_SUBGROUP_WORD})[)\]]?$",
    re.IGNORECASE,
)
_TERMS_OF_HIRE = re.compile(r"\((?:[01][.,]\d|почас|совм|вн\w*\.? ?совм)[^()]{0,20}\)")


def parse_list(text: str, separators: str = ",;\n") -> tuple[str, ...]:
    plain = rf"(?:\([^()\n]{{0,40}}\)|[^{separators}])*"  # A comma in brackets parts nothing.
    pieces = re.findall(rf"\s*+({QUOTED}(?=\s*(?:[{separators}]|$))|{plain})", text)
    return tuple(filter(None, (parse_name(piece.strip()) for piece in pieces)))


def parse_teachers(text: str, *, surname_first: bool = False) -> tuple[str, ...]:
    """The teachers in a cell, without vacancies. "Smith, J." is one teacher."""
    commas_join = False
    if '"' not in text:
        lines = [line.split() for line in text.splitlines()]
        if len(lines) == 2 and min(map(len, lines)) == 1 < max(map(len, lines)) and "." not in text:
            text = tidy(text)  # One full name, wrapped.
        text = re.sub(r"\s(?:[/+&и]|and)\s|(?<=\.)/", "\n", _TERMS_OF_HIRE.sub("", text))
        commas_join = surname_first or (";" in text and all(part.count(",") == 1 for part in text.split(";")))
    names: list[str] = []
    for name in parse_list(text, ";\n" if commas_join else ",;\n"):
        if isinstance(name, Exact):
            names.append(name)
        elif names and _INITIALS.fullmatch(name) and not _INITIALS.fullmatch(names[-1]):
            names[-1] = parse_name(f"{names[-1]}{', ' if ',' in text else ' '}{name}")
        elif not RANK.fullmatch(words(name)):
            names.append(name)
    return tuple(name for name in names if isinstance(name, Exact) or not is_vacancy(name))


class TeacherReader:
    """Whether a comma parts two teachers is told by the whole column, and by the teachers who are `known`."""

    def __init__(self, cells: Iterable[str], known: Iterable[str] = ()) -> None:
        self._cells, self._known = set(cells), known

    @cached_property
    def surname_first(self) -> bool:
        return puts_surname_first(self._cells) or puts_surname_first([*self._cells, *self._known])

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(person_key, self._known))

    def read(self, text: str) -> tuple[str, ...]:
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


def is_vacancy(name: str) -> bool:
    return bool(vocabulary.VACANCY.fullmatch(words(name)))


def puts_surname_first(cells: Iterable[str]) -> bool:
    """Whether a whole column is written as "Smith, John". Teams of two would also teach alone."""
    names = {name.strip() for cell in set(cells) for name in cell.split(";") if not is_vacancy(name)}
    return len(names) > 2 and all(re.fullmatch(r"[^\W\d][^\s\d,]*, ?[^\d,]+", name) for name in names)


def parse_groups(text: str) -> tuple[tuple[str, str], ...]:
    """Each group in a cell, with its subgroup if that is spelt out."""
    found: list[tuple[str, str]] = []
    for piece in parse_list(text):
        if isinstance(piece, Exact):
            found.append((piece, ""))
            continue
        name, subgroup = split_subgroup(piece)
        stem = re.fullmatch(r"(\D+-)(\d+)", found[-1][0]) if found else None
        if not name:  # "G1, subgroup 2"
            found[-1:] = [(group, subgroup) for group, _ in found[-1:]]
        elif stem and name.isdigit() and len(name) == len(stem[2]):  # "GF-11, 12, 13"
            found.append((stem[1] + name, subgroup))
        else:
            found.extend((code, subgroup) for code in _group_codes(name))
    return tuple(found)


def _group_codes(text: str) -> list[str]:
    """Split "G1 and G2" and "GF-11 GF-12", but not "Law and Finance 1"."""
    for separator, code in ((r" (?:[/&и]|and) | ?\+ ?", r"[^\W\d]+-?\d\S*"), (" ", r"[^\W\d]+-\d\S*")):
        codes = re.split(separator, text)
        if len(codes) > 1 and all(re.fullmatch(code, each) for each in codes):
            return codes
    return [text]


def parse_subgroups(text: str) -> tuple[str, ...]:
    label = parse_label(text)
    if isinstance(label, Exact):
        return (label,) if label else ()
    if vocabulary.WHOLE_GROUP.fullmatch(words(label)):
        return ()
    return tuple(split_subgroup(name)[1] or name for name in parse_list(label))


def split_subgroup(name: str) -> tuple[str, str]:
    """Take a suffix such as ", п/г 1" or " (subgroup A)" off a name."""
    suffix = None if isinstance(name, Exact) else _SUBGROUP.search(name)
    return (tidy(name[: suffix.start()]), suffix[1] or suffix[2]) if suffix else (name, "")
