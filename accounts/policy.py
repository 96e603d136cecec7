"""Who may do what. Pages, templates, the API and the services all ask here, and none looks at a role."""

from enum import StrEnum, auto

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from accounts.models import Role, User


class Right(StrEnum):
    SEE_DRAFTS = auto()
    """And the load, the rules and the history: all that is not published."""
    EDIT_LOAD = auto()
    EDIT_RULES = auto()
    BUILD = auto()
    """Start and stop any run."""
    EDIT_DRAFTS = auto()
    """Adjust, pin, name, copy and delete versions."""
    SEND_FOR_REVIEW = auto()
    ANSWER_REVIEWS = auto()
    """For the person's own departments."""
    PUBLISH = auto()
    AMEND = auto()
    """Change single dates of what is published, enter absences and book rooms."""
    MANAGE_TERMS = auto()
    MANAGE_PEOPLE = auto()
    """And departments, and other people's tokens and calendar links."""


RIGHTS: dict[str, frozenset[Right]] = {
    Role.REGISTRAR: frozenset(Right) - {Right.ANSWER_REVIEWS},
    Role.HEAD: frozenset({Right.SEE_DRAFTS, Right.ANSWER_REVIEWS}),
    Role.READER: frozenset(),
}


def rights_of(user: object) -> frozenset[Right]:
    """A stranger has none. What is published needs no right."""
    return RIGHTS[user.role] if isinstance(user, User) else frozenset()


def may(user: object, right: Right) -> bool:
    return right in rights_of(user)


def require(user: object, right: Right) -> None:
    if may(user, right):
        return
    if right is Right.SEE_DRAFTS:
        raise PermissionDenied(_("Only registrars and department heads can see this."))
    raise PermissionDenied(_("Only a registrar can do this."))
