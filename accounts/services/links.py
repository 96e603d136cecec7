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
from accounts.spelling import folded

LINK_LIFETIME = timedelta(days=3)
EMAILED_LINK_LIFETIME = timedelta(hours=1)
# More requests than this add nothing but mail to someone's inbox.
MOST_EMAILED_LINKS = 3


def issue_link(
    user: User,
    lifetime: timedelta = LINK_LIFETIME,
    *,
    needs_confirming: bool = True,
    is_emailed: bool = False,
) -> str:
    """Returns the link's path, which cannot be recovered later.

    An invitation ends all of the person's earlier links. One that is e-mailed, or printed at start, ends only
    those of its own kind: neither a stranger's request for a reset nor a restart may spoil an invitation.
    """
    key, now = new_secret(), timezone.now()
    with transaction.atomic():
        SignInLink.objects.filter(expires_at__lte=now).delete()
        earlier = User.objects.select_for_update(no_key=True).get(pk=user.pk).sign_in_links.all()
        kind = {"needs_confirming": needs_confirming, "is_emailed": is_emailed}
        is_invitation = needs_confirming and not is_emailed
        (earlier if is_invitation else earlier.filter(**kind)).update(is_replaced=True)
        SignInLink.objects.create(user=user, digest=digest_of(key), expires_at=now + lifetime, **kind)
    return reverse("accounts:link", args=[key])


def find_link(key: str) -> SignInLink | None:
    return live_links().filter(digest=digest_of(key)).select_related("user").first()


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
    people, wanted = User.objects.filter(is_active=True).exclude(email=""), folded(address)
    found = [pk for pk, email in people.values_list("pk", "email") if folded(email) == wanted]
    for user in people.filter(pk__in=found):
        sent = user.sign_in_links.filter(is_emailed=True, expires_at__gt=timezone.now())
        if sent.count() >= MOST_EMAILED_LINKS:
            continue
        link = settings.SITE_URL + issue_link(user, EMAILED_LINK_LIFETIME, is_emailed=True)
        body = render_to_string("accounts/reset_email.txt", {"username": user.username, "link": link})
        send_mail(_("Your link to sign in to Setka"), body.strip(), None, [user.email])


def live_links() -> QuerySet[SignInLink]:
    return SignInLink.objects.filter(expires_at__gt=timezone.now(), is_replaced=False, user__is_active=True)
