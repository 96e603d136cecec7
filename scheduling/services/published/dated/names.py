"""One name for each group, teacher and room, though versions and amendments were made under several.

It is the name in the latest version. Whoever is not in that keeps the last name that they had.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from scheduling.models import Meeting, Participant
from scheduling.services.bridge.row_ids import ROWS
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.forwarding import Forwarding
from scheduling.services.published.dated.in_force import InForce
from scheduling.services.published.dated.succession import Succession

Who = tuple[str, str]
"""A role and a name."""


class NamesToday:
    """It holds for one revision of the term, and works each answer out when it is first needed."""

    def __init__(self, succession: Succession) -> None:
        self._succession, self._latest = succession, succession.latest.index
        self._forwarding = cache(lambda role: Forwarding(self._latest, role))
        self._by_row = cache(self._read_rows)
        self._others = cache(self._read_others)
        self._by_name_now = cache(self._sort_by_name_now)
        self.now = cache(self._name_now)
        self.leaving = cache(self._leaving)
        self.merged_with = cache(lambda role: self._forwarding(role).merged())
        self.students = cache(self._students)

    def find(self, address: Address) -> Participant | None:
        """Whom the address means, whatever they are called now."""
        role, name, row_id = address
        found = self._latest.participants[role].get(name)
        if found and row_id in (None, found.row_id):
            return found
        if found := self._forwarding(role).follow(address):
            return found
        others = self._others(role)
        return others.get(row_id or 0) or next((each for each in others.values() if each.name == name), None)

    def other_names(self, role: str) -> dict[str, Participant]:
        """The names that the latest version does not have, but that lead to someone in it."""
        return self._forwarding(role).other_names()

    def beside_latest(self, role: str) -> list[Participant]:
        """Those whom only earlier versions have, and the teachers and rooms that were added since."""
        named = self._latest.participants[role]
        return [
            each
            for each in self._others(role).values()
            if self.now(role, each.name, each.row_id) not in named
        ]

    def of_pairs(self, role: str, pairs: Iterable[Sequence[Any]]) -> list[str]:
        """From the [row id, name] pairs that an amendment or a booking keeps."""
        return list(dict.fromkeys(self.now(role, name, row_id) for row_id, name in pairs))

    def now_in(self, index: TimetableIndex, role: str, name: str) -> str:
        """From a name that a version uses."""
        then = None if index is self._latest else index.participants[role].get(name)
        return self.now(role, name, then.row_id) if then else name

    def name_in(self, version: InForce, participant: Participant) -> str:
        """What a version calls someone who was found by an address. Empty if it does not have them."""
        index, role = version.index, participant.role
        names = [participant.name] if index is self._latest else self._then(index, role, participant.name)
        return next((name for name in names if name in index.participants[role]), "")

    def _leaving(self, version: InForce, role: str) -> dict[str, Participant]:
        """By name, those of an earlier version whom the latest does not have."""
        gone = self._by_name_now(version.index, role).keys() - self._latest.participants[role].keys()
        return {name: found for name in gone if (found := self.find(Address(role, name)))}

    def meetings_of(self, version: InForce, names: Mapping[str, str]) -> Sequence[Meeting]:
        """As `TimetableIndex.meetings_of`, but by today's names."""
        index = version.index
        if index is self._latest:
            return index.meetings_of(names)
        return index.meetings_of_any({role: self._then(index, role, name) for role, name in names.items()})

    def _students(self, index: TimetableIndex, group: str) -> list[str]:
        """The smallest parts that a group of this version has now."""
        then, groups = index.participants[Role.GROUP].get(group), self._latest.participants[Role.GROUP]
        parts = [self.now_in(index, Role.GROUP, part) for part in (then.smallest_parts if then else [group])]
        return [
            leaf for part in parts for leaf in (groups[part].smallest_parts if part in groups else [part])
        ]

    def students_now(self, group: str) -> list[str]:
        """Also of a group that only an earlier version has."""
        is_gone = group not in self._latest.participants[Role.GROUP]
        left = (each for each in self._others(Role.GROUP).values() if each.name == group) if is_gone else ()
        return next((list(each.smallest_parts) for each in left), None) or (
            [group] if is_gone else self.students(self._latest, group)
        )

    def _then(self, index: TimetableIndex, role: str, name: str) -> list[str]:
        found = self._by_name_now(index, role).get(name)
        # Before a group was split, the students of its parts went to its lessons.
        if not found and role == Role.GROUP and (whole := self._latest.wholes.get(name)):
            return self._then(index, role, whole.name)
        return found or []

    def _sort_by_name_now(self, index: TimetableIndex, role: str) -> dict[str, list[str]]:
        found = defaultdict(list)
        for name, each in index.participants[role].items():
            found[self.now(role, name, each.row_id)].append(name)
        return found

    def _name_now(self, role: str, name: str, row_id: int | None) -> str:
        if row_id is None:
            return name
        found = self._by_row(role).get(row_id) or self._forwarding(role).of_row(row_id)
        found = found or self._others(role).get(row_id)
        return found.name if found else name

    def _read_rows(self, role: str) -> dict[int | None, Participant]:
        return {each.row_id: each for each in self._latest.participants[role].values()}

    def _read_others(self, role: str) -> dict[int, Participant]:
        """By row: those whom only earlier versions have, and teachers and rooms that were added since."""
        latest, timetable = self._by_row(role), self._latest.timetable
        earlier = [each.timetable for each in self._succession.versions[:-1]]
        in_latest = timetable.participants.filter(role=role, row_id__isnull=False).values("row_id")
        left = Participant.objects.filter(timetable__in=earlier, role=role).exclude(row_id__in=in_latest)
        found = {each.row_id: each for each in left.order_by("timetable") if each.row_id}
        rows = ROWS[role]._default_manager.filter(term=timetable.term_id).order_by()
        for pk, name in rows.values_list("pk", "name") if role != Role.GROUP else ():
            if pk not in latest and name not in self._latest.participants[role]:
                found[pk] = Participant(role=role, name=name, row_id=pk, related=[name])
        return found
