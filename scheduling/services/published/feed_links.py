"""Secret links to a closed term's calendars, for apps that cannot sign in."""

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from accounts.keys import digest_of, new_secret
from accounts.models import User
from accounts.policy import Right, may
from scheduling.models import FeedLink, Participant
from scheduling.services.published.addresses import Address

MOST_LINKS = 100


def issue_link(term_id: int, participant: Participant, owner: User) -> tuple[FeedLink, str]:
    """The link and its key, which cannot be recovered later. A registrar may hand out any number."""
    if (
        not may(owner, Right.MANAGE_PEOPLE)
        and FeedLink.objects.filter(term=term_id, owner=owner).count() >= MOST_LINKS
    ):
        message = _("You have %(most)d calendar links in this term. Revoke one that you no longer use.")
        raise ValidationError(message % {"most": MOST_LINKS}, code="too_many")
    key = new_secret()
    link = FeedLink.objects.create(
        term_id=term_id,
        owner=owner,
        digest=digest_of(key),
        language=get_language() or "",
        **Address.of(participant)._asdict(),
    )
    return link, key


def find_link(key: str) -> FeedLink | None:
    """A link works for as long as its owner may sign in."""
    return FeedLink.objects.filter(digest=digest_of(key), owner__is_active=True).first()


def address_of(link: FeedLink) -> Address:
    return Address(link.role, link.name, link.row_id)


def links_managed_by(user: User) -> QuerySet[FeedLink]:
    links = FeedLink.objects.select_related("owner")
    return links if may(user, Right.MANAGE_PEOPLE) else links.filter(owner=user)


def revoke_link(link: FeedLink) -> None:
    link.delete()
