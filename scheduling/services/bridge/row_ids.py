"""Which teacher, group or room bore a name at some moment."""

from datetime import datetime
from typing import Any

from scheduling.models import ChangedRow, Group, Participant, Room, Teacher
from scheduling.models.base import NamedRow

Role = Participant.Role
ROWS: dict[str, type[NamedRow]] = {Role.GROUP: Group, Role.TEACHER: Teacher, Role.ROOM: Room}


def row_ids_at(term_id: int, role: str, moment: datetime, only: str = "") -> dict[str, int]:
    """By name. A name was then with the first row that has lost it since, or else where it is now."""
    rows = ROWS[role]._default_manager.filter(term=term_id).order_by()
    lost: Any = ChangedRow.objects.filter(
        change__term=term_id, change__made_at__gt=moment, table=role, before__has_key="name"
    )
    ids = dict((rows.filter(name=only) if only else rows).values_list("name", "pk"))
    return ids | {before["name"]: pk for before, pk in lost.order_by("-pk").values_list("before", "row_id")}
