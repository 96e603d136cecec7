"""Watches one transaction, and stores what it did to a term as a `Change`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import Max, Model
from django.db.models.signals import pre_delete, pre_save

from scheduling.models import Change, ChangedRow, Pin, Term
from scheduling.models.write_hooks import about_to_write
from scheduling.services.transactions.bulk import insert_rows
from scheduling.services.transactions.snapshots import TABLES, Snapshot, lesson_label, same, take_snapshots

Action = ChangedRow.Action
SAMPLE_ROWS = 3
LABEL_FIELDS = {"rule": "kind", "amendment": "label", "booking": "subject"}


class RowChange(NamedTuple):
    """The fields of a `ChangedRow`."""

    table: str
    row_id: int
    action: str
    label: str
    before: Snapshot
    after: Snapshot


class Journal:
    """Its work grows with the rows that are written, not with the term. The term must be locked."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self.revision = term.revision
        self.change = Change(term=term)
        self.before: dict[str, dict[int, Snapshot]] = defaultdict(dict)
        self.before["term"] = take_snapshots(term, "term", ())
        self.seen: dict[str, set[int]] = defaultdict(set)
        # Ids only rise, so new rows are found afterwards and need not be announced.
        self.last_ids = {
            table: model._default_manager.aggregate(last=Max("pk", default=0))["last"]
            for table, model in TABLES.items()
            if model is not Term
        }

    def remember(self, model: type[Model], ids: Iterable[int]) -> None:
        table = str(model._meta.model_name)
        if table in self.last_ids:
            unseen = {pk for pk in ids if pk <= self.last_ids[table]} - self.seen[table]
            self.seen[table] |= unseen
            self.before[table] |= take_snapshots(self.term, table, unseen)

    def store(self) -> None:
        """Save `change`, unless nothing differs."""
        differences = [each for table in TABLES for each in self._differences(table)]
        if not differences:
            return
        told = [each for each in differences if each.action != Action.MOVED]
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for each in told:
            counts[each.table][each.action] += 1
        self.change.counts = counts
        lessons_first = sorted(told, key=lambda each: each.table != "lessonelement")
        self.change.sample = [each._asdict() for each in lessons_first[:SAMPLE_ROWS]]
        self.change.outdates = not Term.objects.filter(pk=self.term.pk, revision=self.revision).exists()
        self.change.save()
        insert_rows(ChangedRow, ("change", *RowChange._fields), ((self.change.pk, *d) for d in differences))

    def _differences(self, table: str) -> Iterator[RowChange]:
        before, ids = self.before[table], self.seen[table]
        if table in self.last_ids:
            newer = TABLES[table]._default_manager.filter(pk__gt=self.last_ids[table]).order_by()
            ids = ids | set(newer.values_list("pk", flat=True))
        after = take_snapshots(self.term, table, ids)
        labels = self._labels(table, before | after)
        for pk in sorted(labels):
            old, new = before.get(pk, {}), after.get(pk, {})
            if not old or not new:
                yield RowChange(
                    table, pk, (Action.ADDED if new else Action.REMOVED).value, labels[pk], old, new
                )
            elif fields := [f for f in old if f != "version" and not same(table, f, old[f], new[f])]:
                action = Action.MOVED if fields == ["position"] else Action.CHANGED
                old, new = ({field: side[field] for field in fields} for side in (old, new))
                yield RowChange(table, pk, action.value, labels[pk], old, new)

    def _labels(self, table: str, rows: dict[int, Snapshot]) -> dict[int, str]:
        if TABLES[table] is Pin:
            pinned = take_snapshots(self.term, "lessonelement", {row["element"] for row in rows.values()})
            lessons = self.before["lessonelement"] | pinned
            return {pk: lesson_label(lessons[row["element"]]) for pk, row in rows.items()}
        if table == "lessonelement":
            return {pk: lesson_label(row) for pk, row in rows.items()}
        return {pk: row[LABEL_FIELDS.get(table, "name")] for pk, row in rows.items()}


def _announce(sender: type[Model], instance: Model, **_: Any) -> None:
    if instance.pk:
        about_to_write(sender, [instance.pk])


for _model in TABLES.values():
    pre_save.connect(_announce, _model)
    pre_delete.connect(_announce, _model)
