"""Read from the history what a term's load was just after one of its changes."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from scheduling.core import load
from scheduling.models import ChangedRow, Rule, Term
from scheduling.models.lesson_fields import LESSON_FIELDS
from scheduling.services.bridge.load_reader import GROUP_FIELDS, ROOM_FIELDS, TEACHER_FIELDS, core_row
from scheduling.services.bridge.load_state import LoadState
from scheduling.services.bridge.load_writer import LessonState
from scheduling.services.bridge.rule_rows import RULE_FIELDS, core_rule
from scheduling.services.transactions.snapshots import LISTS, TABLES, Snapshot, take_snapshots

Action = ChangedRow.Action
NAMED: dict[str, tuple[Any, tuple[str, ...]]] = {
    "teacher": (load.Teacher, TEACHER_FIELDS),
    "group": (load.Group, GROUP_FIELDS),
    "room": (load.Room, ROOM_FIELDS),
}


def load_after(term: Term, change_id: int, now: LoadState) -> LoadState:
    """Only the rows that have changed since are read. Those that still exist go by their present names."""
    rewinder = _Rewinder(term, change_id)
    keys, lessons = rewinder.rewound("lessonelement", "key")
    rule_ids, rules = rewinder.rewound("rule", "id")
    untouched = (core_rule(row) for row in term.rules.all() if row.pk not in rule_ids)
    earlier = (
        core_rule(Rule(**{name: each[name] for name in RULE_FIELDS if name in each})) for each in rules
    )
    grid = now.grid
    for each in rewinder.rewound("term", "id")[1]:
        grid = Term(**{name: each[name] for name in vars(grid)}).grid
    return replace(
        now,
        grid=grid,
        lessons=_with(now.lessons, keys, {each["key"]: rewinder.lesson(each) for each in lessons}),
        teachers=rewinder.named("teacher", now.teachers),
        groups=rewinder.named("group", now.groups),
        rooms=rewinder.named("room", now.rooms),
        rules=(*untouched, *earlier),
        pins=(),
    )


def _with(now: Mapping[str, Any], touched: set[str], earlier: Mapping[str, Any]) -> dict[str, Any]:
    return {key: row for key, row in {**now, **earlier}.items() if key in earlier or key not in touched}


class _Rewinder:
    def __init__(self, term: Term, change_id: int) -> None:
        self.term = term
        self.later: dict[str, list[tuple[int, str, Snapshot]]] = defaultdict(list)
        rows = ChangedRow.objects.filter(change__term=term, change__gt=change_id).exclude(action=Action.MOVED)
        for table, pk, action, before in rows.order_by("-id").values_list(
            "table", "row_id", "action", "before"
        ):
            self.later[table].append((pk, action, before))
        self.names: dict[object, dict[int, str]] = {
            TABLES[table]: dict(TABLES[table]._default_manager.filter(term=term).values_list("pk", "name"))
            for table in NAMED
        }

    def rewound(self, table: str, key: str) -> tuple[set[Any], list[Snapshot]]:
        """The present `key` of each row that has been touched since, and those rows as they were."""
        ids = {pk for pk, _action, _before in self.later[table]}
        rows = {pk: row | {"id": pk} for pk, row in take_snapshots(self.term, table, ids).items()}
        keys = {row[key] for row in rows.values()}
        for pk, action, before in self.later[table]:
            if action == Action.ADDED:
                rows.pop(pk, None)
            elif action == Action.REMOVED or pk in rows:
                rows[pk] = rows.get(pk, {"id": pk}) | before
        return keys, list(rows.values())

    def named(self, table: str, now: Mapping[str, Any]) -> dict[str, Any]:
        kind, fields = NAMED[table]
        touched, rows = self.rewound(table, "name")
        earlier: dict[str, Any] = {}
        for row in rows:
            name = self.names[TABLES[table]].get(row["id"]) or row["name"]
            earlier[name] = core_row(kind, {"name": name, **self._values(table, row, fields)})
        return _with(now, touched, earlier)

    def lesson(self, row: Snapshot) -> LessonState:
        values = self._values("lessonelement", row, LESSON_FIELDS)
        return LessonState(core_row(load.Element, {"id": row["key"], **values}), row["active"])

    def _values(self, table: str, row: Snapshot, fields: tuple[str, ...]) -> Snapshot:
        return {name: row[name] for name in fields if name in row} | {
            key: [self.names[listed.member_model].get(pk, name) for pk, name in row[key]]
            for key, listed in LISTS.get(table, {}).items()
        }
