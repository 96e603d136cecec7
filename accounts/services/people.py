"""People, their roles and their departments."""

from collections.abc import Iterable
from itertools import chain, count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import Department, Role, User
from accounts.policy import Right, may
from accounts.services.links import cancel_links
from accounts.spelling import folded

FIRST_USERNAME = "registrar"


def usernames_like(username: str) -> list[str]:
    """The name as it is spelt, or else in any case. Setka 1.0.0 could store two that differ in case alone."""
    if User.objects.filter(username=(exact := User.normalize_username(username))).exists():
        return [exact]
    wanted = folded(username)
    return [name for name in User.objects.values_list("username", flat=True) if folded(name) == wanted]


def find_person(username: str) -> User | None:
    names = usernames_like(username)
    if len(names) > 1:
        message = _("Several people have this name: %(names)s. Spell it as one of them does.")
        raise ValidationError(message, params={"names": ", ".join(names)})
    return User.objects.filter(username__in=names).first()


def search_people(query: str) -> list[int]:
    """The ids, in order, of those whose username, name or address holds the query."""
    wanted = folded(query)
    people = User.objects.values_list("pk", "username", "name", "email")
    return [pk for pk, *texts in people if any(wanted in folded(text) for text in texts)]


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
    return ensure_person(next(name for name in names if not usernames_like(name)), Role.REGISTRAR)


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
        if not User.objects.filter(pk=user.pk, email=user.email).exists():
            user.sign_in_links.filter(is_emailed=True).delete()  # They went to an address that was wrong.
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
