"""Accept proposals that a page showed a while ago, unless they no longer hold."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from typing import Any

from django.core import signing
from django.core.exceptions import ValidationError
from django.core.serializers.json import DjangoJSONEncoder
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.models import Change, Term
from scheduling.services.published.absences.proposal import LessonProposal
from scheduling.services.published.absences.supposing import SupposedDiaries
from scheduling.services.published.altering.amending import Amending
from scheduling.services.published.altering.frame import require_published
from scheduling.services.published.altering.requests import alter, occurrence_meant
from scheduling.services.published.dated.away import Away
from scheduling.services.published.dated.clashes import named
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.openings.obstacles import Diaries
from scheduling.services.published.openings.opening import Opening
from scheduling.services.transactions.lock import StaleEditError, locked
from scheduling.services.transactions.recording import recording

ACCEPTED = gettext_noop("Accepted proposals for lessons: %(n)d")


class _WithDates(signing.JSONSerializer):
    def dumps(self, obj: Any) -> bytes:
        return DjangoJSONEncoder().encode(obj).encode()


def ticket_for(proposal: LessonProposal, away: Away) -> str:
    """What a page sends back: the changes, and how their lessons stood."""
    pairs = zip(proposal.amendings, proposal.changes, strict=True)
    content = [(asdict(asked), _standing(change.now, away)) for asked, change in pairs]
    return signing.dumps(content, salt=__name__, serializer=_WithDates)


def accept(term: Term, tickets: Sequence[str]) -> Change:
    """All as one change, or none."""
    title = ACCEPTED if len(tickets) > 1 else ""
    with locked(term):
        # Before the recording, in which nothing that is read may be remembered.
        asked = _still_sound(SupposedDiaries(Diaries(require_published(term))), tickets)
        with recording(term, title, n=len(tickets)) as change:
            alter(term, asked)
    return change


def _still_sound(diaries: SupposedDiaries, tickets: Sequence[str]) -> list[Amending]:
    asked: list[Amending] = []
    for proposal in map(_read, tickets):
        changes = [_change(diaries, *each) for each in proposal]
        if objections := diaries.objections(changes):
            raise _stale(objections[0])
        diaries = diaries.and_then(changes)
        asked += (amending for amending, _seen in proposal)
    return asked


def _change(diaries: SupposedDiaries, asked: Amending, seen: str) -> Opening:
    try:
        now = occurrence_meant(diaries.published, asked)
    except ValidationError as error:
        raise _stale(error.messages[0]) from None
    if _standing(now, diaries.away) != seen or diaries.has_changed(now):
        raise _stale(_("%(lesson)s is no longer as it was.") % {"lesson": named(now.holding)})
    openings = diaries.openings(now)
    if asked.cancel:
        return openings.cancelled()
    return openings.at(asked.to_date, asked.to_period, asked.room, asked.teachers)


def _standing(now: Occurrence, away: Away) -> str:
    rows = [(each.pk, each.version) for each in now.holding.alterations]
    return f"{now.holding.version.timetable.pk} {rows} {[each.pk for each in away.hitting(now)]}"


def _read(ticket: str) -> list[tuple[Amending, str]]:
    try:
        content = signing.loads(ticket, salt=__name__, serializer=_WithDates)
    except signing.BadSignature:
        raise ValidationError(_("This proposal cannot be read. Choose it again.")) from None
    for values, _seen in content:
        values |= {name: date.fromisoformat(values[name]) for name in ("on", "to_date") if values[name]}
    return [(Amending(**values), seen) for values, seen in content]


def _stale(cause: str) -> StaleEditError:
    message = _("Nothing was accepted, because things have changed since the proposals were made. %(cause)s")
    return StaleEditError(message % {"cause": cause}, code="stale")
