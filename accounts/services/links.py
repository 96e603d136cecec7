"""One-time sign-in links: the first way in, the invitation, and the password reset."""

from datetime import timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.keys import digest_of, new_secret
from accounts.models import SignInLink, User

LINK_LIFETIME = timedelta(days=3)
EMAILED_LINK_LIFETIME = timedelta(hours=1)
# More requests than this add nothing but mail to someone's inbox.
MOST_EMAILED_LINKS = 3


def issue_link(user: User, lifetime: timedelta = LINK_LIFETIME, *, needs_confirming: bool = True) -> str:
    """Returns the link's path, which cannot be recovered later."""
    key, now = new_secret(), timezone.now()
    with transaction.atomic():
        SignInLink.objects.filter(expires_at__lte=now).delete()
        SignInLink.objects.create(
            user=user, digest=digest_of(key), expires_at=now + lifetime, needs_confirming=needs_confirming
        )
    return reverse("accounts:link", args=[key])


def find_link(key: str) -> SignInLink | None:
    return _live_links().filter(digest=digest_of(key)).select_related("user").first()


def redeem_link(key: str) -> User | None:
    """The link's user. Of two requests that race for it, only the one that deletes it gets in."""
    link = find_link(key)
    if link is None:
        return None
    deleted, _by_model = SignInLink.objects.filter(pk=link.pk).delete()
    return link.user if deleted else None


def cancel_links(user: User) -> None:
    user.sign_in_links.all().delete()


def email_links(address: str) -> None:
    """Mails a link to each account with this address. The caller must not reveal whether there was one."""
    soon = timezone.now() + EMAILED_LINK_LIFETIME
    for user in User.objects.filter(email__iexact=address, is_active=True):
        if _live_links().filter(user=user, expires_at__lte=soon).count() >= MOST_EMAILED_LINKS:
            continue
        link = settings.SITE_URL + issue_link(user, EMAILED_LINK_LIFETIME)
        body = render_to_string("accounts/reset_email.txt", {"username": user.username, "link": link})
        send_mail(_("Your link to sign in to Setka"), body.strip(), None, [user.email])


def _live_links() -> QuerySet[SignInLink]:
    return SignInLink.objects.filter(expires_at__gt=timezone.now(), user__is_active=True)
