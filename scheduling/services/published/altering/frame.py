"""What making or removing an amendment and a booking have in common."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date

from django.core.exceptions import ValidationError
from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.models import Amendment, ChangedRow, Room, Term
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.addresses import Address
from scheduling.services.published.dated.alterations import Alteration
from scheduling.services.published.dated.clashes import clashes_of, outcome_of
from scheduling.services.published.dated.published_term import PublishedTerm, find_published, require_dates
from scheduling.services.published.search import search_participants
from scheduling.services.transactions.lock import locked, require_version
from scheduling.services.transactions.recording import recording

MOST_SUGGESTED = 5
FIELDS = {Role.GROUP: "groups", Role.TEACHER: "teachers", Role.ROOM: "room"}


@contextmanager
def altering(term: Term, title: str = "", /, **values: str | int) -> Iterator[PublishedTerm]:
    """As `recording`, with what is published as it stood before. `announcing` refuses a clash at the end."""
    with locked(term):
        published = require_published(term)
        with recording(term, title, **values):
            yield published


def require_published(term: Term) -> PublishedTerm:
    if not (published := find_published(term.pk)):
        raise ValidationError(_("The term has no published timetable yet."))
    require_dates(published)
    return published


def remove_alterations(term: Term, rows: Iterable[Alteration]) -> None:
    """A lesson goes back to its cell, so this too is refused if that has been taken since."""
    with recording(term):
        rows = list(rows)
        for row in rows:
            require_version(row, None)
        for row in {*rows, *_swapped_with(term, rows)}:
            row.delete()


def _swapped_with(term: Term, rows: list[Alteration]) -> Iterator[Amendment]:
    """The other halves of swaps. Each half stands in the other's cell, so neither could go back alone."""
    moves = [row for row in rows if isinstance(row, Amendment) and row.to_date]
    if not moves or not (published := find_published(term.pk)):
        return
    after = published.supposing(gone=rows)
    for row in moves:
        back = outcome_of(after, row)
        made_with = ChangedRow.objects.filter(table="amendment", action=ChangedRow.Action.ADDED)
        made_with = made_with.filter(change__in=made_with.filter(row_id=row.pk).values("change"))
        for clash in clashes_of(after, back) if back else ():
            for other in clash.other.amendments[-1:]:
                if other.held_on == row.to_date and made_with.filter(row_id=other.pk).exists():
                    yield from Amendment.objects.filter(pk=other.pk)


def named_date(on: date) -> str:
    return formatted(on, "j E Y")


def require_in_term(published: PublishedTerm, on: date, field: str) -> None:
    first, last = published.succession.starts_on, published.succession.ends_on
    if not first <= on <= last:
        message = _("%(date)s is outside the term, whose timetable runs from %(first)s to %(last)s.")
        dates = {"date": named_date(on), "first": named_date(first), "last": named_date(last)}
        raise ValidationError({field: message % dates})


def open_period(
    published: PublishedTerm, on: date, period: int, length: int, fields: tuple[str, str] = ("date", "period")
) -> str:
    """The id of a period, from 0, that the date has with those after it. Else `fields` are blamed."""
    require_in_term(published, on, fields[0])
    index = published.succession.nearest(on).index
    if not 0 <= period <= index.grid.periods - length:
        message = _("It does not fit in the day, whose periods run from 1 to %(most)d.")
        raise ValidationError({fields[1]: message % {"most": index.grid.periods}})
    return index.period_ids[period]


def pairs_of(published: PublishedTerm, role: Role, names: Iterable[str]) -> list[list[int | str | None]]:
    """The [row id, name] pairs that a row keeps. A teacher or a room may be newer than the timetable."""
    pairs: dict[str, list[int | str | None]] = {}
    for name in names:
        found = published.find(Address(role, name))
        if not found:
            raise ValidationError({FIELDS[role]: _unknown(published, role, name)})
        if role == Role.ROOM and Room.objects.filter(pk=found.row_id or 0).exclude(sets=[]).exists():
            virtual = _("“%(name)s” is a virtual room. Choose a real one.")
            raise ValidationError({FIELDS[role]: virtual % {"name": name}})
        pairs[found.name] = [found.row_id, found.name]
    return list(pairs.values())


def _unknown(published: PublishedTerm, role: Role, name: str) -> str:
    said = [_("The published timetable has nothing called “%(name)s”.") % {"name": name[:100]}]
    if alike := search_participants(published, name, role)[:MOST_SUGGESTED]:
        said.append(_("Similar names: %(names)s.") % {"names": ", ".join(each.name for each in alike)})
    return " ".join(said)
