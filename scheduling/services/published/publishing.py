"""Make a version the one that readers see."""

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from accounts.policy import Right
from scheduling.core.text import listed
from scheduling.models import Comment, Review, Timetable
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import require_version
from scheduling.services.transactions.recording import changing
from scheduling.services.versions.reviews import departments_to_ask
from scheduling.services.versions.verdicts import first_clash, first_clash_today


def publish(timetable: Timetable, *, user: User, reason: str = "", version: int | None = None) -> Timetable:
    """Publish a draft, or an earlier version again. Publishing the published one changes nothing.

    With `version`, refuse a timetable that has been adjusted since that version was read.
    """
    require_right(Right.PUBLISH)
    term = timetable.term
    reason = storable(reason.strip())
    with changing(term, outdates=False):
        require_version(timetable, version)
        if timetable.state == Timetable.State.PUBLISHED:
            return timetable
        if clash := first_clash(timetable):
            message = _("A timetable with a clash cannot be published. %(clash)s") % {"clash": clash}
            raise ValidationError(message, code="clash")
        if (found := reservations(timetable)) and not reason:
            message = " ".join([*found, _("State a reason to publish it all the same.")])
            raise ValidationError({"reason": ValidationError(message, code="reason_needed")})
        Timetable.objects.published().filter(term=term).update(state=Timetable.State.SUPERSEDED)
        timetable.state = Timetable.State.PUBLISHED
        timetable.published_by, timetable.published_at = user, timezone.now()
        timetable.publish_reason = reason
        timetable.save()
        timetable.steps.all().delete()
        timetable.comments.create(kind=Comment.Kind.PUBLISHED, author=user, text=reason)
    return timetable


def reservations(timetable: Timetable) -> list[str]:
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
    return found
