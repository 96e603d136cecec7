"""Write names into cells, in quotation marks where the reader would otherwise change them."""

from collections import Counter
from collections.abc import Callable
from functools import cache

from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_LINK_LENGTH
from scheduling.core.problem import Problem
from scheduling.formats.load_table import lists, vocabulary
from scheduling.formats.load_table.cells import parse_label, parse_name, quote
from scheduling.formats.load_table.entries import parse_kind, split_kind
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.names import key_of, names_in
from scheduling.formats.load_table.report import Category
from scheduling.formats.load_table.subgroups import BARE_SUFFIX
from scheduling.formats.load_table.teachers import JOINER, TeacherReader, parse_teachers, puts_surname_first
from scheduling.formats.spreadsheet import guard

_READERS: dict[Field, Callable[[str], tuple[str, ...]]] = {
    Field.ID: lambda text: (parse_label(text),),
    Field.BUILDING: lambda text: (parse_label(text),),
    Field.TEACHER: parse_teachers,
    Field.GROUPS: lambda text: tuple(group for group, _ in lists.parse_groups(text)),
    Field.SUBGROUP: lists.parse_subgroups,
    Field.SUBJECT: lambda text: split_kind(lists.split_subgroup(parse_name(text))[0])[:1],
    Field.KIND: lambda text: parse_kind(text)[:1],
    Field.ROOMS: lists.parse_list,
    Field.TAGS: lists.parse_list,
    Field.LINK: lambda text: (parse_name(text, MAX_LINK_LENGTH),),
}


class Quoter:
    def __init__(self, problem: Problem) -> None:
        self._alike = {name for each, names in names_in(problem).items() for name in _alike(each, set(names))}
        teams = {element.teachers for element in problem.elements + problem.inactive_elements}
        if puts_surname_first(map(", ".join, teams)):
            self._alike |= problem.teacher.keys()
        reader = TeacherReader(problem.teacher)
        self._alike |= {name for name in problem.teacher if JOINER.search(name) and reader.is_team(name)}
        self.cell = cache(self._cell)

    def _cell(self, field: Field, *names: str) -> str:
        names = tuple(filter(None, names))
        text = ", ".join(names)
        if not names or (field is Field.ID and text.isdecimal()):
            return text
        if all(self._is_plain(field, name) for name in names) and _reads_as(field, text, names):
            return text
        return ", ".join(map(quote, names))

    def _is_plain(self, field: Field, name: str) -> bool:
        return not (
            name in self._alike
            or name in vocabulary.DITTO
            or guard(name) != name
            or not name.isprintable()
            or '"' in name
            or vocabulary.TOTAL.fullmatch(said := vocabulary.words(name))
            or said.startswith("total ")
            or (field is Field.TEACHER and "," in name)
            or (field is Field.GROUPS and ("/" in name or BARE_SUFFIX.fullmatch(name)))
            or (field is Field.SUBGROUP and ("-" in name or "/" in name))
        )


def _reads_as(field: Field, text: str, names: tuple[str, ...]) -> bool:
    try:
        return (_READERS[field](text) if field in _READERS else (parse_name(text),)) == names
    except InputError:
        return False


def _alike(category: Category, names: set[str]) -> list[str]:
    """The names that the reader would merge with another."""
    keys = {name: key_of(category)(name) for name in names}
    times = Counter(keys.values())
    return [name for name, key in keys.items() if times[key] > 1]
