"""Where an address leads once its group, teacher or room has been renamed or merged."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from django.db.models import Max

from scheduling.models import Change, ChangedRow, Participant, Timetable
from scheduling.services.bridge.row_ids import ROWS, row_ids_at
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.load.desk.duplicates import MERGED
from scheduling.services.published.addresses import Address


class Forwarding:
    """From every name that a row of one role has had, to that row's participant in the published version."""

    def __init__(self, index: TimetableIndex, role: str) -> None:
        term_id = index.timetable.term_id
        self._by_name = index.participants[role]
        self._heirs = _heirs(term_id, role)
        own = {each.row_id: each for each in self._by_name.values() if each.row_id}
        # A version that is published again may be older than a merge.
        self._by_row = {heir: each for row, each in own.items() for heir in self._line(row)} | own
        self._bearers: dict[str, int] = {}
        self._published_as: dict[int, list[str]] = defaultdict(list)
        rows = list(
            ROWS[role]._default_manager.filter(term=term_id).values_list("pk", "name", "former_names")
        )
        self._existing = {row for row, _name, _former in rows}
        self._bearers |= {name: row for row, _name, former in rows for name in former}
        self._bearers |= {name: row for row, name, _former in rows}
        for name, row in _ever_published(term_id, role):
            self._bearers[name] = row
            self._published_as[row].append(name)

    def follow(self, address: Address) -> Participant | None:
        """An id counts only beside a name that its row was published under: people edit addresses."""
        if address.row_id and address.name in self._published_as.get(address.row_id, ()):
            return self.of_row(address.row_id)
        row = self._bearers.get(address.name)
        return self._by_name.get(address.name) or (self.of_row(row) if row else None)

    def other_names(self) -> dict[str, Participant]:
        """The names that this version does not have, but that lead to someone in it."""
        others = (name for name in self._bearers if name not in self._by_name)
        return {name: found for name in others if (found := self.of_row(self._bearers[name]))}

    def merged(self) -> dict[str, list[str]]:
        """For each of this version's names that the load has since merged with others, all of them."""
        found = defaultdict(list)
        for name, each in self._by_name.items() if self._heirs else ():
            line = self._line(each.row_id) if each.row_id else []
            if heir := next((row for row in line if row in self._existing), None):
                found[heir].append(name)
        return {name: sorted(names) for names in found.values() if len(names) > 1 for name in names}

    def of_row(self, row: int) -> Participant | None:
        found = next((self._by_row[each] for each in self._line(row) if each in self._by_row), None)
        return found or self._typed_again(row)

    def _typed_again(self, row: int) -> Participant | None:
        """A new row with the last name of a deleted one takes its place, unless it had another before."""
        last = self._published_as.get(row, [""])[-1]
        found = self._by_name.get(last)
        return found if found and self._published_as.get(found.row_id or 0, [last]) == [last] else None

    def _line(self, row: int) -> list[int]:
        """The row, the one that it was merged into, and so on."""
        line = [row]
        while (heir := self._heirs.get(line[-1])) and heir not in line:
            line.append(heir)
        return line


def _ever_published(term_id: int, role: str) -> list[tuple[str, int]]:
    """Each name with its row, the latest last."""
    versions = Timetable.objects.frozen().filter(term=term_id)
    copies = Participant.objects.filter(timetable__in=versions, role=role, row_id__isnull=False)
    pairs: Any = copies.values("name", "row_id").annotate(last=Max("timetable__published_at"))
    return list(pairs.order_by("last").values_list("name", "row_id"))


def _heirs(term_id: int, role: str) -> Mapping[int, int | None]:
    """For each row that has been removed, the row that it was merged into. The history knows."""
    entries = ChangedRow.objects.filter(change__term=term_id, table=role)
    removed = entries.filter(action=ChangedRow.Action.REMOVED)
    kept = entries.filter(change__in=removed.values("change"), after__has_key="former_names")
    takers = {(each.change_id, name): each.row_id for each in kept for name in each.after["former_names"]}
    merges = Change.objects.filter(term=term_id, title=MERGED).in_bulk()
    heirs = {}
    for row, name, change_id in removed.values_list("row_id", "label", "change"):
        heirs[row] = takers.get((change_id, name))
        # Setka 1.0.0 kept no former names, but the title of a merge says which row was kept.
        if not heirs[row] and (merge := merges.get(change_id)) and name in merge.values["names"]:
            into = merge.values["name"]
            heirs[row] = row_ids_at(term_id, role, merge.made_at, into).get(into)
    return heirs
