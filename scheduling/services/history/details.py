"""What became of one row, field by field."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import listed
from scheduling.services.transactions.journal import RowChange
from scheduling.services.transactions.snapshots import LISTS, TABLES

UNTOLD = frozenset(
    [
        "version",
        "position",
        "sort_key",
        "key",
        "element",
        "series",
        "source_name",
        "day_ids",
        "period_ids",
        "former_names",
        "number",
        "label",
        "role",
        "row_id",
        "absence",
    ]
)
# Heads read the history too, and why someone is away is for registrars only.
UNTOLD_OF_TABLE = frozenset([("rule", "kind"), ("absence", "note")])
# Where the model's own label does not serve.
LABELS = {
    "teachers": gettext_lazy("teachers"),
    "groups": gettext_lazy("groups"),
    "rooms": gettext_lazy("rooms"),
    "parts": gettext_lazy("parts"),
    "sets": gettext_lazy("sets of rooms"),
    "scope": gettext_lazy("covers"),
    "parameters": gettext_lazy("demands"),
    "weeks": gettext_lazy("weeks of the cycle"),
    "week": gettext_lazy("week"),
    "day": gettext_lazy("day"),
    "period": gettext_lazy("period"),
    "to_period": gettext_lazy("period"),
    "first_period": gettext_lazy("period"),
    "room": gettext_lazy("room"),
    "real_rooms": gettext_lazy("rooms"),
}


class Detail(NamedTuple):
    field: str
    label: str
    before: str
    after: str


def details_of(row: RowChange) -> Iterator[Detail]:
    for field in row.before | row.after:
        if field not in UNTOLD and (row.table, field) not in UNTOLD_OF_TABLE:
            before, after = (
                _value(row.table, field, side[field]) if field in side else ""
                for side in (row.before, row.after)
            )
            if before or after:
                label = (row.table != "term" and LABELS.get(field)) or _verbose_name(row.table, field)
                yield Detail(field, capfirst(str(label)), before, after)


def _verbose_name(table: str, field: str) -> str:
    return str(getattr(TABLES[table]._meta.get_field(field), "verbose_name", ""))


def _value(table: str, field: str, value: Any) -> str:
    """Weeks, days and periods are stored from 0, and shown from 1."""
    if field in ("to_period", "first_period"):  # An id, which is a number unless the period was inserted.
        return str(int(value) + 1) if value.isdecimal() else ""
    if (table, field) == ("absence", "periods"):
        return _plain([_value(table, "first_period", each) for each in value]) or _("all")
    if field in LISTS.get(table, ()) or (table in ("amendment", "booking") and isinstance(value, list)):
        return listed([name for _pk, name in value], 12)
    if field == "weight" and value is None:
        return _("must")
    if field == "scope":
        return _plain([each for key, each in value.items() if key != "target"]) or _("all")
    if field == "parameters":
        return "; ".join(filter(None, (_parameter(name, each) for name, each in value.items())))
    if field in ("week", "day", "period"):
        return str(value + 1)
    if (table, field) == ("lessonelement", "weeks"):
        return _plain([week + 1 for week in value])
    if field in ("term_weeks", "may_shift_within"):
        return name_weeks(value)
    if field == "make_up_days":
        return listed([_("%(date)s with the lessons of %(follows)s") % each for each in value], 12)
    return _plain(value)


def _parameter(name: str, value: Any) -> str:
    if isinstance(value, list) and value and isinstance(value[0], list):
        return _plain([".".join(str(number + 1) for number in cell) for cell in value])
    if isinstance(value, list):
        return _plain([each + 1 if isinstance(each, int) else each for each in value])
    return f"{name}: {_plain(value)}" if isinstance(value, bool) else _plain(value)


def _plain(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, list):
        nested = len(value) > 1
        return listed([f"({_plain(x)})" if nested and isinstance(x, list) else _plain(x) for x in value], 12)
    if isinstance(value, float):
        return f"{value:g}"
    return "" if value is None else str(value)
