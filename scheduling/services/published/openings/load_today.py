"""Today's load and rules, by which a change of a published lesson is judged."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property
from threading import Lock

from cachetools import LRUCache

from scheduling.core.load import Element, Group
from scheduling.core.rules import Rule
from scheduling.core.rules.base import Horizon
from scheduling.core.rules.lesson_sets import SetRule
from scheduling.core.rules.lesson_ties import TieRule
from scheduling.models import Term
from scheduling.services.bridge.load_cache import CACHED_TERMS, cached_problem
from scheduling.services.bridge.row_ids import ROWS
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.transactions.recording import is_recording


class LoadToday:
    """Rules use the load's names, which may have changed since the publication gave readers theirs."""

    def __init__(self, published: PublishedTerm, term: Term) -> None:
        self.term, self.problem = term, cached_problem(term)
        self._latest = published.index
        self.names = published.names
        self._rows = cache(self._read_rows)
        self._sets = cache(self._read_sets)
        self.published_name = cache(self._published_name)
        self.name_in_load = cache(self._name_in_load)

    def _published_name(self, role: str, name: str) -> str:
        return self.names.now(role, name, self._rows(role)[1].get(name))

    def has(self, role: str, published_name: str) -> bool:
        return self.name_in_load(role, published_name) in self._rows(role)[1]

    def _name_in_load(self, role: str, name: str) -> str:
        """Whoever has been deleted keeps the published name."""
        (by_id, _ids, heirs), found = self._rows(role), self.names.find(Address(role, name))
        return by_id.get(found.row_id or 0 if found else 0) or heirs.get(name, name)

    def _read_rows(self, role: str) -> tuple[dict[int, str], dict[str, int], dict[str, str]]:
        rows = list(
            ROWS[role]._default_manager.filter(term=self.term).values_list("pk", "name", "former_names")
        )
        heirs = {old: name for _pk, name, former in rows for old in former}
        return {pk: name for pk, name, _ in rows}, {name: pk for pk, name, _ in rows}, heirs

    @cached_property
    def teachers_of(self) -> Mapping[str, set[str]]:
        """By subject: those who have a lesson of it, or who list it."""
        found = defaultdict[str, set[str]](set)
        for element in self.problem.elements:
            found[element.subject].update(element.teachers)
        for teacher in self.problem.teachers:
            for subject in teacher.subjects:
                found[subject].add(teacher.name)
        return {subject: names for subject, names in found.items() if subject}

    def rules_near(self, elements: Iterable[Element], rooms: Iterable[str]) -> list[Rule]:
        """Those that may bear on these lessons in these rooms, within one week."""
        parts = self.problem.smallest_parts
        names = [("", ""), *((Role.ROOM.value, name) for name in rooms)]
        for each in elements:
            names += [("lesson", each.id), *((Role.TEACHER.value, name) for name in each.teachers)]
            names += [(Role.GROUP.value, part) for name in each.groups for part in parts.get(name, ())]
        places = {place for name in names for place in self._rules_by_name.get(name, ())}
        return [self.problem.rules[place] for place in sorted(places)]

    @cached_property
    def _rules_by_name(self) -> Mapping[tuple[str, str], list[int]]:
        found = defaultdict(list)
        for place, rule in enumerate(self.problem.rules):
            # A wish between lessons may bring in thousands of them, and asks for no confirmation.
            is_wanted = rule.active and (rule.must or not (rule.joins_lessons or rule.unavoidable))
            if is_wanted and (rule.horizon is not Horizon.CYCLE or isinstance(rule, TieRule)):
                for name in self._named_by(rule):
                    found[name].append(place)
        return found

    def _named_by(self, rule: Rule) -> list[tuple[str, str]]:
        scope, parts = rule.scope, self.problem.smallest_parts
        students = scope.groups and [part for name in scope.groups for part in parts.get(name, ())]
        for kind, names in (
            ("lesson", scope.elements),
            (Role.TEACHER.value, scope.teachers),
            (Role.GROUP.value, students),
            (Role.ROOM.value, scope.rooms),
        ):
            if names is not None:
                return [(kind, name) for name in names]
        return [("", "")]

    def tied_to(self, key: str, rules: Iterable[Rule]) -> set[str]:
        """The keys of the lessons by which the rules judge this one, though they share nobody with it."""
        sets = (keys for rule in rules if rule.joins_lessons for keys in self._sets(rule))
        return {each for keys in sets if key in keys for each in keys}

    def _read_sets(self, rule: Rule) -> list[frozenset[str]]:
        if isinstance(rule, SetRule):
            return [frozenset(each.id for each in elements) for elements in rule.sets(self.problem)]
        return [rule.reach(self.problem)]

    def groups_around(self, names: Collection[str]) -> Iterator[Group]:
        """These with all their parts, and every whole that a rule could name them by."""
        known = self.problem.group
        below = _closure(names, self._parts)
        around = _closure(below, self._wholes)
        for name in around:
            group = known.get(name) or Group(name)
            if group.term_weeks or name not in below:
                group = replace(group, term_weeks=(), parts=tuple(filter(around.__contains__, group.parts)))
            yield group

    @cached_property
    def _parts(self) -> Mapping[str, Collection[str]]:
        return {group.name: group.parts for group in self.problem.groups}

    @cached_property
    def _wholes(self) -> Mapping[str, Collection[str]]:
        found = defaultdict(list)
        for group in self.problem.groups:
            for part in group.parts:
                found[part].append(group.name)
        return found


def _closure(names: Iterable[str], links: Mapping[str, Collection[str]]) -> dict[str, None]:
    found, waiting = dict[str, None](), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found[name] = None
            waiting += links.get(name, ())
    return found


_known: LRUCache[int, LoadToday] = LRUCache(CACHED_TERMS)
_lock = Lock()


def load_today(published: PublishedTerm) -> LoadToday:
    """Remembered until the load changes or a publication is made."""
    term = Term.objects.get(pk=published.term_id)
    with _lock:
        found = _known.get(published.term_id)
    if not found or found.names is not published.names or found.term.stamp != term.stamp:
        found = LoadToday(published, term)
        if not is_recording():
            with _lock:
                _known[published.term_id] = found
    return found
