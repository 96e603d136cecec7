"""A change in words, in the reader's language."""

from collections.abc import Iterator

from django.template.defaultfilters import date as formatted
from django.utils.dateparse import parse_date
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from scheduling.core.rules import KINDS
from scheduling.models import Change
from scheduling.services.transactions.journal import RowChange

ONE_ROW = {
    ("term", "changed"): gettext_lazy("Changed the settings of “%(name)s”"),
    ("lessonelement", "added"): gettext_lazy("Added lesson “%(name)s”"),
    ("lessonelement", "changed"): gettext_lazy("Changed lesson “%(name)s”"),
    ("lessonelement", "removed"): gettext_lazy("Deleted lesson “%(name)s”"),
    ("teacher", "added"): gettext_lazy("Added teacher “%(name)s”"),
    ("teacher", "changed"): gettext_lazy("Changed teacher “%(name)s”"),
    ("teacher", "removed"): gettext_lazy("Deleted teacher “%(name)s”"),
    ("group", "added"): gettext_lazy("Added group “%(name)s”"),
    ("group", "changed"): gettext_lazy("Changed group “%(name)s”"),
    ("group", "removed"): gettext_lazy("Deleted group “%(name)s”"),
    ("room", "added"): gettext_lazy("Added room “%(name)s”"),
    ("room", "changed"): gettext_lazy("Changed room “%(name)s”"),
    ("room", "removed"): gettext_lazy("Deleted room “%(name)s”"),
    ("subject", "added"): gettext_lazy("Added subject “%(name)s”"),
    ("subject", "changed"): gettext_lazy("Changed subject “%(name)s”"),
    ("subject", "removed"): gettext_lazy("Deleted subject “%(name)s”"),
    ("rule", "added"): gettext_lazy("Added rule “%(name)s”"),
    ("rule", "changed"): gettext_lazy("Changed rule “%(name)s”"),
    ("rule", "removed"): gettext_lazy("Deleted rule “%(name)s”"),
    ("pin", "added"): gettext_lazy("Pinned “%(name)s”"),
    ("pin", "changed"): gettext_lazy("Moved the pin of “%(name)s”"),
    ("pin", "removed"): gettext_lazy("Unpinned “%(name)s”"),
    ("absence", "added"): gettext_lazy("Entered an absence of “%(name)s”"),
    ("absence", "changed"): gettext_lazy("Changed an absence of “%(name)s”"),
    ("absence", "removed"): gettext_lazy("Deleted an absence of “%(name)s”"),
    ("amendment", "added"): gettext_lazy("Amended “%(name)s”"),
    ("amendment", "changed"): gettext_lazy("Changed an amendment of “%(name)s”"),
    ("amendment", "removed"): gettext_lazy("Took back an amendment of “%(name)s”"),
    ("booking", "added"): gettext_lazy("Booked “%(name)s”"),
    ("booking", "changed"): gettext_lazy("Changed the booking “%(name)s”"),
    ("booking", "removed"): gettext_lazy("Removed the booking “%(name)s”"),
}
# The first of these that a change touched is taken as its subject; the others only followed.
BY_PRECEDENCE = (
    "term",
    "lessonelement",
    "teacher",
    "group",
    "room",
    "subject",
    "rule",
    "pin",
    "absence",
    "amendment",
    "booking",
)


def author_of(change: Change) -> str:
    return change.author or "Setka"


def headline(change: Change) -> str:
    if change.origin:
        template = _("Redid: %(change)s") if change.is_redo else _("Undid: %(change)s")
        return template % {"change": headline(change.origin)}
    if change.title:
        return str(_(change.title) % {name: _shown(name, value) for name, value in change.values.items()})
    if row := subject_row(change):
        return ONE_ROW[row.table, row.action] % {"name": row_label(row)}
    return "; ".join(tallies(change)) or _("Changed the order of rows")


def _shown(name: str, value: object) -> object:
    """A date is stored as YYYY-MM-DD, so that each reader gets it in their own language."""
    on = parse_date(value) if name.endswith("date") and isinstance(value, str) else None
    return formatted(on, "j E") if on else value


def subject_table(change: Change) -> str:
    return next((table for table in BY_PRECEDENCE if table in change.counts), "")


def subject_row(change: Change) -> RowChange | None:
    """The one row that the change is about, if there is such a row."""
    table = subject_table(change)
    if sum(change.counts.get(table, {}).values()) != 1 or (table == "term" and len(change.counts) > 1):
        return None
    return next((RowChange(**row) for row in change.sample if row["table"] == table), None)


def tallies(change: Change) -> Iterator[str]:
    """Such as "Added: 2 lessons, 1 teacher"."""
    for action, template in (
        ("added", _("Added: %(rows)s")),
        ("changed", _("Changed: %(rows)s")),
        ("removed", _("Deleted: %(rows)s")),
    ):
        counts = ((table, change.counts.get(table, {}).get(action)) for table in BY_PRECEDENCE)
        if rows := [counted(table, n) for table, n in counts if n]:
            yield template % {"rows": ", ".join(rows)}


def counted(table: str, n: int) -> str:
    return {
        "term": _("the settings"),
        "lessonelement": ngettext("%(n)d lesson", "%(n)d lessons", n),
        "teacher": ngettext("%(n)d teacher", "%(n)d teachers", n),
        "group": ngettext("%(n)d group", "%(n)d groups", n),
        "room": ngettext("%(n)d room", "%(n)d rooms", n),
        "subject": ngettext("%(n)d subject", "%(n)d subjects", n),
        "rule": ngettext("%(n)d rule", "%(n)d rules", n),
        "pin": ngettext("%(n)d pin", "%(n)d pins", n),
        "absence": ngettext("%(n)d absence", "%(n)d absences", n),
        "amendment": ngettext("%(n)d amendment", "%(n)d amendments", n),
        "booking": ngettext("%(n)d booking", "%(n)d bookings", n),
    }[table] % {"n": n}


def row_label(row: RowChange) -> str:
    return _(KINDS[row.label].title) if row.table == "rule" else row.label
