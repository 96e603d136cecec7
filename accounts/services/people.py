"""People, their roles and their departments."""

from collections.abc import Iterable
from itertools import chain, count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import Department, Role, User
from accounts.policy import Right, may
from accounts.services.links import cancel_links

FIRST_USERNAME = "registrar"


def find_person(username: str) -> User | None:
    return User.objects.filter(username__iexact=User.normalize_username(username)).first()


@transaction.atomic
def ensure_person(username: str, role: str) -> User:
    """The person of that name with that role, created without a password if need be."""
    user = find_person(username) or User(username=username)
    if user.pk is None or user.role != role:
        user.role = role
        user.full_clean(exclude=["password"])
        save_person(user, departments=[])
    return user


@transaction.atomic
def registrar_needing_link() -> User | None:
    """While no registrar has a password, the first of them, so that a printed link is always a way in."""
    registrars = list(User.objects.filter(role=Role.REGISTRAR, is_active=True).order_by("pk"))
    if any(user.has_usable_password() for user in registrars):
        return None
    if registrars:
        return registrars[0]
    # Whoever has the usual name was given a lesser role on purpose, and must not be promoted.
    names = (f"{FIRST_USERNAME}{suffix}" for suffix in chain([""], count(2)))
    return ensure_person(next(name for name in names if find_person(name) is None), Role.REGISTRAR)


@transaction.atomic
def save_person(user: User, departments: Iterable[Department]) -> None:
    """Adds or changes a person. Refuses to leave the office without a registrar."""
    registrars = User.objects.filter(role=Role.REGISTRAR, is_active=True).select_for_update()
    stays_registrar = user.role == Role.REGISTRAR and user.is_active
    if not stays_registrar and list(registrars.values_list("pk", flat=True)) == [user.pk]:
        raise ValidationError(_("This is the only registrar. Make someone else a registrar first."))
    if user.pk is None:
        user.set_unusable_password()
        user.save()
    else:
        # Not the password: its owner may have changed it since this copy was read.
        user.save(update_fields=["username", "name", "email", "role", "is_active"])
    user.departments.set(departments if may(user, Right.ANSWER_REVIEWS) else [])
    if not user.is_active:
        cancel_links(user)


@transaction.atomic
def delete_department(department: Department) -> None:
    """Refuses while anything refers to the department, and says what does."""
    uses = [
        f"{related._meta.verbose_name_plural}: {number}"
        for relation in Department._meta.related_objects
        if isinstance(related := relation.related_model, type)
        and (number := related._default_manager.filter(**{relation.field.name: department}).count())
    ]
    if uses:
        raise ValidationError(
            _("%(department)s cannot be deleted while it is in use (%(uses)s)."),
            params={"department": department.name, "uses": ", ".join(uses)},
        )
    department.delete()
