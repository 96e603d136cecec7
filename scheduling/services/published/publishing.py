"""Put a version in force from a date, or take back one that has not begun."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.template.defaultfilters import date as formatted
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from accounts.policy import Right
from scheduling.core.text import listed
from scheduling.models import Announcement, Comment, Publication, Review, Term, Timetable
from scheduling.models.standing import Standing, Standings
from scheduling.services.published.altering.announcing import announce_publication
from scheduling.services.published.altering.settling import Casualty, casualties, settle
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.published.dated.succession import publications_of
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import StaleEditError, require_version
from scheduling.services.transactions.recording import changing
from scheduling.services.versions.reviews import departments_to_ask
from scheduling.services.versions.verdicts import first_clash, first_clash_today


class PublicationLine(NamedTuple):
    publication: Publication
    last: date | None
    """None if later publications have left it no date."""
    standing: Standing


def publish(
    timetable: Timetable,
    *,
    user: User,
    reason: str = "",
    version: int | None = None,
    in_force_from: date | None = None,
) -> Timetable:
    """Publish a draft, or an earlier version again. For the published one, only a new date changes anything.

    With `version`, refuse a timetable that has been adjusted since that version was read.
    """
    require_right(Right.PUBLISH)
    term = timetable.term
    reason = storable(reason.strip())
    with changing(term, outdates=False):
        require_version(timetable, version)
        last, is_published = term.publications.last(), timetable.state == Timetable.State.PUBLISHED
        if last and is_published and in_force_from in (None, last.in_force_from):
            return timetable
        first = checked_date(timetable, in_force_from or usual_date(timetable))
        if clash := first_clash(timetable):
            message = _("A timetable with a clash cannot be published. %(clash)s") % {"clash": clash}
            raise ValidationError(message, code="clash")
        if not reason and (found := reservations(timetable, displaced_by(timetable, first))):
            message = " ".join([*found, _("State a reason to publish it all the same.")])
            raise ValidationError({"reason": ValidationError(message, code="reason_needed")})
        since = first
        if waiting := waiting_publication(timetable):
            since = min(first, waiting.in_force_from)
            announce_publication(waiting, Announcement.Kind.WITHDRAWAL)
            waiting.delete()
        timetable.published_by, timetable.published_at = user, timezone.now()
        timetable.publish_reason = reason
        timetable.steps.all().delete()
        timetable.comments.create(kind=Comment.Kind.PUBLISHED, author=user, text=reason)
        put_in_force(timetable, first)
        settle(term, since)
    return timetable


def put_in_force(timetable: Timetable, first: date) -> None:
    term = timetable.term
    _make_latest(term, timetable)
    made = term.publications.create(
        timetable=timetable, in_force_from=first, published_by=timetable.published_by
    )
    announce_publication(made)


def withdraw(publication: Publication, *, user: User) -> int:
    """The one before it then stays in force. Returns how many amendments and bookings that sets aside."""
    require_right(Right.PUBLISH)
    term = publication.term
    with changing(term, outdates=False):
        if not term.publications.filter(pk=publication.pk).exists():
            raise StaleEditError(_("Someone else has withdrawn it in the meantime."), code="stale")
        if publication.has_begun:
            message = _("It has come into force, so it cannot be withdrawn. Publish another version instead.")
            raise ValidationError(message, code="frozen")
        announce_publication(publication, Announcement.Kind.WITHDRAWAL)
        publication.timetable.comments.create(kind=Comment.Kind.WITHDRAWN, author=user)
        publication.delete()
        last = term.publications.last()
        _make_latest(term, last.timetable if last else None)
        return settle(term, publication.in_force_from)


def usual_date(timetable: Timetable) -> date:
    """Today for a term that is under way with a published timetable, and otherwise its first day."""
    today = timetable.today
    is_under_way = timetable.starts_on <= today <= timetable.ends_on and timetable.term.publications.exists()
    return today if is_under_way else timetable.starts_on


def waiting_publication(timetable: Timetable) -> Publication | None:
    """The term's latest, if it is this version's and has not begun. Publishing again changes its date."""
    last = timetable.term.publications.last()
    return last if last and last.timetable_id == timetable.pk and not last.has_begun else None


def publications_beside(timetable: Timetable) -> list[Publication]:
    """Those that stay when it is published."""
    waiting = waiting_publication(timetable)
    return [each for each in publications_of(timetable.term_id) if each != waiting]


def publication_lines(term: Term) -> list[PublicationLine]:
    """In the order in which they were made."""
    standings, lines = Standings(term), []
    for each in standings.publications:
        own = [tenure for tenure in standings.tenures if tenure.publication == each]
        last = min(own[0].last, each.timetable.ends_on) if own else None
        lines.append(PublicationLine(each, last, Standing(own, each.timetable.today)))
    return lines


def as_if_published(published: PublishedTerm, timetable: Timetable, first: date) -> PublishedTerm:
    """Before anything is set aside."""
    publications = [*publications_beside(timetable), Publication(timetable=timetable, in_force_from=first)]
    return published.supposing_published(publications)


def displaced_by(timetable: Timetable, first: date) -> list[Casualty]:
    """The amendments and bookings that publishing it from that date would set aside."""
    published = find_published(timetable.term_id)
    if not published or not published.alterations.rows:
        return []
    waiting = waiting_publication(timetable)
    since = min(first, waiting.in_force_from) if waiting else first
    return casualties(as_if_published(published, timetable, first), since)


def reservations(timetable: Timetable, displaced: Sequence[Casualty] = ()) -> list[str]:
    """What speaks against publishing it, in sentences. With any, publishing needs a reason."""
    found = []
    approved = timetable.reviews.filter(state=Review.State.APPROVED).values_list("department", flat=True)
    if missing := [each.name for each in departments_to_ask(timetable) if each.pk not in approved]:
        found.append(_("Not approved by: %(departments)s.") % {"departments": listed(missing)})
    if left_out := timetable.unplaced:
        words = ngettext("%(n)d meeting is left out.", "%(n)d meetings are left out.", left_out)
        found.append(words % {"n": left_out})
    if broken := timetable.broken_musts:
        found.append(ngettext("%(n)d must is broken.", "%(n)d musts are broken.", broken) % {"n": broken})
    if timetable.is_out_of_date:
        found.append(_("The load or the rules have changed since it was made, so lessons may be missing."))
        if clash := first_clash_today(timetable):
            found.append(_("By today’s load it has a clash. %(clash)s") % {"clash": clash})
    if lost := len(displaced):
        words = ngettext(
            "%(n)d amendment or booking would clash or lose its lesson, and would be set aside.",
            "%(n)d amendments or bookings would clash or lose their lesson, and would be set aside.",
            lost,
        )
        found.append(words % {"n": lost})
    return found


def checked_date(timetable: Timetable, first: date) -> date:
    if first > timetable.ends_on:
        message = _("The term ends on %(date)s.") % {"date": formatted(timetable.ends_on, "j E Y")}
        raise ValidationError({"in_force_from": message})
    return max(first, timetable.starts_on)


def _make_latest(term: Term, timetable: Timetable | None) -> None:
    Timetable.objects.published().filter(term=term).update(state=Timetable.State.SUPERSEDED)
    if timetable:
        timetable.state = Timetable.State.PUBLISHED
        timetable.save()
