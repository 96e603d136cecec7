"""Small helpers for adjusting, comparing and reviewing versions."""

from collections.abc import Sequence
from html import escape

from django import template
from django.template.defaultfilters import floatformat
from django.utils.safestring import mark_safe

from scheduling.models import Comment, Review
from scheduling.services.published.sheets.shapes import Box, Entry
from scheduling.services.versions.grid_links import cell_code

register = template.Library()
register.filter(cell_code)

_TONES: dict[str, str] = {
    Review.State.APPROVED: "success",
    Review.State.CHANGES_ASKED: "error",
    Review.State.CLEARED: "warning",
    Comment.Kind.SENT: "info",
    Comment.Kind.RETIMED: "warning",
    Comment.Kind.PUBLISHED: "success",
}


@register.filter
def answer_tone(state: str) -> str:
    """For the state of a review, or the kind of a comment."""
    return _TONES.get(state, "")


@register.filter
def cells_in(entry: Entry, box: Box) -> str:
    """The first cells of those of the entry's meetings that this box shows."""
    return " ".join(cell_code(each.cell) for each in entry.meetings if each.cell and each.week in box.weeks)


@register.filter
def spans(box: Box) -> str:
    return mark_safe(f' colspan="{box.lanes:d}" rowspan="{box.rows:d}"')  # noqa: S308


@register.filter
def as_options(names: Sequence[str], chosen: str) -> str:
    """A template's loop is too slow for the thousands of names of a large term."""
    options = (
        f'<option value="{escape(name)}"{" selected" * (name == chosen)}>{escape(name)}</option>'
        for name in names
    )
    return mark_safe("".join(options))  # noqa: S308


@register.filter
def signed(number: float) -> str:
    return ("+" if number > 0 else "−" if number < 0 else "") + floatformat(abs(round(number, 2)), "-2g")
