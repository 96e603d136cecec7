"""The history's words, for templates."""

from typing import Any

from django import template

from scheduling.models import Change
from scheduling.services.history import wording
from scheduling.services.history.details import details_of
from scheduling.services.transactions.journal import RowChange

register = template.Library()
register.filter("headline", wording.headline)
register.filter("author_of", wording.author_of)
register.filter("row_label", wording.row_label)


@register.filter
def tallies(change: Change) -> list[str]:
    return list(wording.tallies(change))


@register.filter
def details(row: RowChange) -> list[Any]:
    return list(details_of(row))


@register.filter
def only_edit(change: Change) -> RowChange | None:
    """The row that was changed, if the change is about a single one."""
    return (
        wording.subject_row(change)
        if "changed" in change.counts.get(wording.subject_table(change), ())
        else None
    )
