"""Bring every spelling of a name to one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from scheduling.core.problem import Problem
from scheduling.formats.load_table.choices import TermFacts
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.report import Category, NamePair
from scheduling.formats.load_table.spelling import Exact, mixes_alphabets, name_key, person_key


def key_of(category: Category) -> Callable[[str], str]:
    return person_key if category is Category.TEACHER else name_key


class Names:
    """The names of one category. A known name wins, then the spelling that is used most."""

    def __init__(
        self,
        category: Category,
        uses: Sequence[str],
        known: Iterable[str],
        merges: Iterable[NamePair],
        former: Mapping[str, str] | None = None,
    ) -> None:
        self.category = category
        self.known = dict.fromkeys(filter(None, known))
        self.uses = Counter(filter(None, uses))
        former = {old: name for old, name in (former or {}).items() if old not in self.known}
        settled = self.known | dict.fromkeys([*former.values(), *former])
        fixed = settled.keys() | {name for name in uses if isinstance(name, Exact)}
        key = key_of(category)
        alike = defaultdict(list)
        for name in {**settled, **self.uses}:
            alike[key(name)].append(name)
        self._names = {"": ""}
        for spellings in alike.values():
            best = max(
                spellings, key=lambda each: (each in fixed, not mixes_alphabets(each), self.uses[each])
            )
            self._names |= {each: str(each if each in fixed else best) for each in spellings}
        used = dict.fromkeys(map(self._names.__getitem__, self.uses))
        self.remembered = [NamePair(category, each, former[each]) for each in used if each in former]
        self._join([*(pair for pair in merges if pair.category == category), *self.remembered])

    def __getitem__(self, spelling: str) -> str:
        return self._names[spelling]

    def get(self, spelling: str) -> str:
        """For a spelling that no lesson may have used."""
        return self._names.get(spelling, str(spelling))

    def each(self, spellings: tuple[str, ...]) -> tuple[str, ...]:
        names = tuple(map(self._names.__getitem__, spellings))
        return tuple(dict.fromkeys(names)) if len(names) > 1 else names

    def used(self) -> Counter[str]:
        names: Counter[str] = Counter()
        for spelling, times in self.uses.items():
            names[self[spelling]] += times
        return names

    def merged(self) -> Iterator[NamePair]:
        return (NamePair(self.category, each, self[each]) for each in self.uses if self[each] != each)

    def renamed(self) -> Iterator[NamePair]:
        return (NamePair(self.category, each, self[each]) for each in self.known if self[each] != each)

    def _join(self, pairs: Iterable[NamePair]) -> None:
        into: dict[str, str] = {}

        def final(name: str) -> str:
            while name in into:
                name = into[name]
            return name

        for pair in pairs:
            one, other = (final(self._names.get(name, "")) for name in (pair.spelling, pair.name))
            if one and other and one != other:
                into[one] = other
        self._names = {spelling: final(name) for spelling, name in self._names.items()}


def unify_names(
    entries: Sequence[LessonEntry],
    known: Problem | None,
    merges: Sequence[NamePair],
    facts: TermFacts,
    listed: Mapping[Category, Sequence[str]],
) -> dict[Category, Names]:
    """Respell the entries in place. `listed` has the names in the same file's lists."""
    uses = {
        Category.TEACHER: [name for entry in entries for name in entry.teachers],
        Category.GROUP: [name for entry in entries for name, _ in entry.groups],
        Category.SUBGROUP: [name for entry in entries for _, name in entry.groups],
        Category.SUBJECT: [entry.subject for entry in entries],
        Category.KIND: [entry.kind for entry in entries],
        Category.ROOM: [name for entry in entries for name in entry.rooms],
        Category.DEPARTMENT: [entry.department for entry in entries],
        Category.TAG: [name for entry in entries for name in entry.tags],
    }
    had = names_in(known) if known else {}
    names = {
        each: Names(
            each, [*listed.get(each, ()), *spellings], had.get(each, ()), merges, facts.former_names.get(each)
        )
        for each, spellings in uses.items()
    }
    teachers, groups, subgroups, subjects, kinds, rooms, departments, tags = names.values()
    for entry in entries:
        entry.teachers = teachers.each(entry.teachers)
        entry.groups = tuple((groups[group], subgroups[subgroup]) for group, subgroup in entry.groups)
        entry.subject = subjects[entry.subject]
        entry.kind = kinds[entry.kind]
        entry.rooms = rooms.each(entry.rooms)
        entry.department = departments[entry.department]
        entry.tags = tags.each(entry.tags)
    return names


def names_in(problem: Problem) -> dict[Category, list[str]]:
    elements = problem.elements + problem.inactive_elements
    return {
        Category.TEACHER: list(problem.teacher),
        Category.GROUP: list(problem.group),
        Category.SUBGROUP: [name.rpartition("/")[2] for name in problem.group if "/" in name],
        Category.SUBJECT: [element.subject for element in elements]
        + [subject for teacher in problem.teachers for subject in teacher.subjects],
        Category.KIND: [element.kind for element in elements],
        Category.ROOM: list(problem.room),
        Category.DEPARTMENT: [
            each.department for owners in (elements, problem.teachers, problem.groups) for each in owners
        ],
        Category.TAG: [tag for element in elements for tag in element.tags],
    }
