"""The kinds of rows that the desk edits."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from django.db.models import QuerySet

from scheduling.formats.load_table.report import Category
from scheduling.models import Group, LessonElement, Room, Subject, Teacher, Term
from scheduling.models.base import TermRow
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from scheduling.services.load.planned_hours import in_hours
from scheduling.services.load.rooms import save_room
from scheduling.services.load.subjects import save_subject
from scheduling.services.load.teachers import save_teacher
from scheduling.services.transactions.snapshots import LISTS, take_snapshots

Values = dict[str, Any]


class Kind(NamedTuple):
    model: type[Any]
    listed_in: str
    """The list in a rule's scope that names such rows."""
    save: Callable[..., Any]
    category: Category = Category.SUBJECT
    """How the spellings of their names are compared."""

    @property
    def table(self) -> str:
        """As the history calls it."""
        return str(self.model._meta.model_name)

    def rows(self, term: Term) -> QuerySet[Any]:
        rows: QuerySet[Any] = self.model._default_manager.filter(term=term)
        return rows

    def read(self, term: Term, ids: Collection[int]) -> dict[int, Values]:
        """The fields of those rows that exist, with their lists as names and a plan also in hours."""
        found = take_snapshots(term, self.table, ids)
        for field in LISTS.get(self.table, ()):
            for values in found.values():
                values[field] = [name for _pk, name in values[field]]
        for values in found.values() if self.model is LessonElement else ():
            values["planned_hours"] = values["planned"] and in_hours(
                term, values["planned"], values["length"]
            )
        return found


LESSONS = Kind(LessonElement, "elements", save_element)
TEACHERS = Kind(Teacher, "teachers", save_teacher, Category.TEACHER)
GROUPS = Kind(Group, "groups", save_group, Category.GROUP)
ROOMS = Kind(Room, "rooms", save_room, Category.ROOM)
SUBJECTS = Kind(Subject, "subjects", save_subject)
# The fields that hold the names of other rows.
REFERRING = {"teachers": TEACHERS, "groups": GROUPS, "parts": GROUPS, "rooms": ROOMS}


def kind_of(row: TermRow) -> Kind:
    return next(each for each in (LESSONS, TEACHERS, GROUPS, ROOMS, SUBJECTS) if isinstance(row, each.model))
