"""Add, change and delete lesson elements."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Q, Sum
from django.utils.translation import gettext as _

from scheduling.core import limits
from scheduling.models import ElementGroup, ElementRoom, ElementTeacher, Group, LessonElement, Room, Teacher
from scheduling.services.changes import changing, require_version
from scheduling.services.rows import find_or_add, write_list, write_row
from scheduling.services.rule_rows import rename_in_rules


def save_element(
    element: LessonElement,
    *,
    version: int | None = None,
    teachers: Sequence[str] | None = None,
    groups: Sequence[str] | None = None,
    rooms: Sequence[str] | None = None,
    **values: Any,
) -> LessonElement:
    """Add `LessonElement(term=term)`, or change a stored one. Names that the term lacks are added."""
    term = element.term
    with changing(term):
        if not element.pk:
            term.last_key += 1
            element.key = str(term.last_key)
        write_row(element, values, version)
        _require_fit(element)
        owner = {"element": element}
        if teachers is not None:
            write_list(ElementTeacher, owner, "teacher", find_or_add(term, Teacher, teachers))
        if groups is not None:
            write_list(ElementGroup, owner, "group", _find_or_add_groups(element, groups))
        if rooms is not None:
            write_list(ElementRoom, owner, "room", find_or_add(term, Room, rooms, general=False))
        element.pins.filter(pk__in=list(element.pins.values_list("pk", flat=True))[element.count :]).delete()
    return element


def delete_element(element: LessonElement, *, version: int | None = None) -> None:
    with changing(element.term):
        require_version(element, version)
        rename_in_rules(element.term, "elements", {element.key: None})
        element.delete()


def _find_or_add_groups(element: LessonElement, names: Sequence[str]) -> list[Group]:
    """A new name such as "G1/a" becomes a subgroup of G1, as it does in a load table."""
    term = element.term
    known = set(term.groups.filter(name__in=names).values_list("name", flat=True))
    groups = find_or_add(term, Group, names)
    for group in groups:
        if group.name not in known and (
            whole := term.groups.filter(name=group.name.rpartition("/")[0]).first()
        ):
            write_row(whole, {}, None)
            whole.part_links.create(part=group, position=whole.part_links.count())
    return groups


def _require_fit(element: LessonElement) -> None:
    """Refuse here what would otherwise make the whole term unreadable as a problem."""
    term = element.term
    if len(set(element.weeks)) < len(element.weeks) or not set(element.weeks) <= set(range(term.weeks)):
        raise ValidationError({"weeks": _("Choose weeks that the cycle has, each once.")})
    totals = term.elements.aggregate(meetings=Sum("count", filter=Q(active=True), default=0))
    if totals["meetings"] > limits.MAX_MEETINGS or term.elements.count() > limits.MAX_ELEMENTS:
        message = _("A term holds at most %(lessons)d lessons and %(meetings)d meetings.")
        raise ValidationError(message % {"lessons": limits.MAX_ELEMENTS, "meetings": limits.MAX_MEETINGS})
