"""Whether an undo would lose or break something that was done later."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NoReturn

from django.core.exceptions import ValidationError
from django.db.models import Count, F, Sum
from django.utils.translation import gettext as _

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.models import Change, ChangedRow, LessonElement, Pin
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.wording import author_of, headline, row_label
from scheduling.services.load.rule_mentions import mentioned_names
from scheduling.services.transactions.bulk import batches
from scheduling.services.transactions.journal import RowChange
from scheduling.services.transactions.snapshots import LISTS, TABLES, NameList, Snapshot, same

Action = ChangedRow.Action
# For each table that rules refer to: the list of a rule that names its rows, and the field that is named.
NAMED = {
    "teacher": ("teachers", "name"),
    "group": ("groups", "name"),
    "room": ("rooms", "name"),
    "subject": ("subjects", "name"),
    "lessonelement": ("elements", "key"),
}


class Conflicts:
    """`rows` is what the change did and `now` is how those rows stand, both by table."""

    def __init__(
        self,
        change: Change,
        rows: Mapping[str, Sequence[RowChange]],
        now: Mapping[str, Mapping[int, Snapshot]],
    ) -> None:
        self.term, self.rows, self.now = change.term, rows, now
        self.later = ChangedRow.objects.filter(change__term=self.term, change__gt=change.pk)
        self.is_latest = not self.term.changes.filter(pk__gt=change.pk).exists()

    def refuse_before_restoring(self) -> None:
        for table, rows in self.rows.items():
            for row in rows:
                if self._is_overwritten(row):
                    self._refuse(table, row.row_id, _("“%(name)s” has been changed or deleted since."), row)
        for table, (_listed_in, field) in NAMED.items():
            returning = {row.before[field]: row for row in self.rows[table] if field in row.before}
            leaving = {row.row_id for row in self.rows[table] if field in row.after}
            stored = TABLES[table]._default_manager.filter(term=self.term).order_by()
            for pk, name in stored.values_list("pk", field) if returning else ():
                if name in returning and pk not in leaving:
                    self._refuse(table, pk, _("The name “%(name)s” is now taken."), name)

    def refuse_after_restoring(self) -> None:
        self._require_references()
        if not self.is_latest:
            self._require_names_in_rules()
            self._require_cells_in_rules()
        # Pinning on a grid is no change of the history, so it can follow even the latest.
        if self.rows["pin"]:
            self._require_single_pins()
        if self.rows["pin"] or not self.is_latest:
            self._require_sound_problem()

    def _require_single_pins(self) -> None:
        back = {row.before["element"]: row for row in self.rows["pin"] if row.action == Action.REMOVED}
        cells = (
            self.term.pins.values("element", "week", "day", "period").annotate(pins=Count("pk")).order_by()
        )
        crowded = self.term.pins.values("element").annotate(pins=Count("pk")).order_by()
        for each in (*cells.filter(pins__gt=1), *crowded.filter(pins__gt=F("element__count"))):
            if row := back.get(each["element"]):
                self._refuse("pin", row.row_id, _("“%(name)s” has been pinned again since."), row)

    def _is_overwritten(self, row: RowChange) -> bool:
        """Field by field: a later change to another field of the same row is no obstacle."""
        if row.action in (Action.REMOVED, Action.MOVED):
            return False
        now = self.now[row.table].get(row.row_id)
        if now is None:
            return row.action == Action.CHANGED
        fields = row.after.keys() - {"version", "position"}
        return not all(same(row.table, field, row.after[field], now[field]) for field in fields)

    def _require_references(self) -> None:
        links = [(owner, *each) for owner, lists in LISTS.items() for each in lists.values()]
        links.append(("pin", *NameList(Pin, "id", "element", LessonElement)))
        for owner_table, link, owner, member, model in links:
            table = str(model._meta.model_name)
            removed = {row.row_id: row for row in self.rows[table] if row.action == Action.ADDED}
            for batch in batches(removed):
                users = link._default_manager.filter(**{f"{member}__in": batch})
                for user, used in users.values_list(owner, member)[:1]:
                    self._refuse(owner_table, user, _("“%(name)s” has come into use since."), removed[used])
            needed = dict(self._needs(owner_table, member))
            for batch in batches(needed):
                found = model._default_manager.filter(pk__in=batch).values_list("pk", flat=True)
                for pk in set(batch) - set(found):
                    self._refuse(table, pk, _("“%(name)s” has been deleted since."), needed[pk])

    def _needs(self, table: str, member: str) -> Iterator[Any]:
        """The id and name of each row that the restored ones refer to."""
        for row in self.rows[table]:
            yield from row.before.get(f"{member}s", ())
            if member in row.before:
                yield row.before[member], row.label

    def _require_names_in_rules(self) -> None:
        """Rules name things as text, so the database does not guard these references."""
        newer = self.term.rules.filter(pk__in=self.later.filter(table="rule").values("row_id"))
        ids = {row.row_id for row in self.rows["rule"] if row.action in (Action.CHANGED, Action.REMOVED)}
        restored = [rule for batch in batches(ids) for rule in self.term.rules.filter(pk__in=batch)]
        for table, (listed_in, field) in NAMED.items():
            stored = TABLES[table]._default_manager.filter(term=self.term)
            withdrawn = {row.after[field] for row in self.rows[table] if field in row.after}
            for rule in newer if withdrawn else ():
                for name in mentioned_names(rule, listed_in) & withdrawn:
                    if not stored.filter(**{field: name}).exists():
                        self._refuse("rule", rule.pk, _("A rule has come to name “%(name)s” since."), name)
            wanted = {name for rule in restored for name in mentioned_names(rule, listed_in)}
            retired = self.later.filter(table=table, before__has_key=field).values_list("row_id", "before")
            for pk, before in retired if wanted else ():
                if before[field] in wanted and not stored.filter(**{field: before[field]}).exists():
                    self._refuse(table, pk, _("“%(name)s” has been changed or deleted since."), before[field])

    def _require_cells_in_rules(self) -> None:
        """Rules name cells by number. One that was painted on the later grid would mean other cells now."""
        numbering = {"weeks", "day_ids", "period_ids"}
        if not any(
            numbering & row.after.keys()
            or any(
                len(row.after.get(names, ())) != len(row.before.get(names, ()))
                for names in ("day_names", "period_names")
            )
            for row in self.rows["term"]
        ):
            return
        edits = self.later.filter(table="rule", after__has_key="parameters").order_by("-change")
        first_seen = {pk: before.get("parameters") for pk, before in edits.values_list("row_id", "before")}
        for rule in self.term.rules.filter(pk__in=edits.values("row_id")):
            was = first_seen[rule.pk] or {}
            if any(
                rule.parameters.get(name) and rule.parameters[name] != was.get(name)
                for name in ("cells", "second_cells", "third_cells", "periods")
            ):
                self._refuse("rule", rule.pk, _("A rule has been given cells of this grid since."), "")

    def _require_sound_problem(self) -> None:
        if self._is_plainly_sound():
            return
        try:
            problem_of(self.term)
        except InputError as error:
            message = _("This cannot be undone, because it does not fit what was changed later. %(cause)s")
            raise ValidationError(message % {"cause": error}, code="conflict") from None

    def _is_plainly_sound(self) -> bool:
        """A quick answer for everyday edits, which spares reading the whole term."""
        if self.rows["term"] or self.rows["room"] or self.rows["pin"]:
            return False
        if any(row.before.get("parts") for row in self.rows["group"]):
            return False
        if any(
            week >= self.term.weeks
            for row in self.rows["lessonelement"]
            for week in row.before.get("weeks", ())
        ):
            return False
        totals = self.term.elements.aggregate(meetings=Sum("count", default=0), lessons=Count("pk"))
        pinned = self.term.pins.values("element").annotate(pins=Count("pk")).order_by()
        return (
            totals["meetings"] <= limits.MAX_MEETINGS
            and totals["lessons"] <= limits.MAX_ELEMENTS
            and not pinned.filter(pins__gt=F("element__count")).exists()
        )

    def _refuse(self, table: str, row_id: int, cause: str, subject: RowChange | str) -> NoReturn:
        """`table` and `row_id` name the row whose later change stands in the way."""
        name = subject if isinstance(subject, str) else row_label(subject)
        sentences = [_("This cannot be undone."), cause % {"name": name}]
        if last := self.later.filter(table=table, row_id=row_id).exclude(action=Action.MOVED).last():
            message = _("First undo this change by %(author)s: %(change)s.")
            sentences.append(message % {"author": author_of(last.change), "change": headline(last.change)})
        raise ValidationError(" ".join(sentences), code="conflict")
