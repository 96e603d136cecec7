"""A term's rows as JSON values: the form in which the history keeps, compares and restores them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from django.db.models import DateField, Model, Q

from scheduling.core.labels import label_of
from scheduling.models import (
    Absence,
    Amendment,
    Booking,
    ElementGroup,
    ElementRoom,
    ElementTeacher,
    Group,
    GroupPart,
    LessonElement,
    Pin,
    Room,
    Rule,
    Subject,
    Teacher,
    Term,
)
from scheduling.models.calendar import Calendar
from scheduling.services.transactions.bulk import batches, delete_rows, insert_rows

Snapshot = dict[str, Any]


class NameList(NamedTuple):
    """An ordered list that belongs to a row. A snapshot holds it as [id, name] pairs."""

    link: type[Model]
    owner: str
    member: str
    member_model: type[Model]

    def add(self, lists: Mapping[int, Iterable[int]]) -> None:
        """For each owner that has no list yet, its members. All go by id."""
        links = ((pk, member, at) for pk, members in lists.items() for at, member in enumerate(members))
        insert_rows(self.link, (self.owner, self.member, "position"), links)

    def replace(self, lists: Mapping[int, Iterable[int]]) -> None:
        """Write the owners first, so that the journal has seen their old lists."""
        delete_rows(self.link, self.owner, lists)
        self.add(lists)


# What is referred to comes before what refers to it.
TABLES: dict[str, type[Model]] = {
    str(model._meta.model_name): model
    for model in (Term, Subject, Teacher, Group, Room, LessonElement, Rule, Pin, Absence, Amendment, Booking)
}
LISTS: dict[str, dict[str, NameList]] = {
    "group": {"parts": NameList(GroupPart, "whole", "part", Group)},
    "lessonelement": {
        "teachers": NameList(ElementTeacher, "element", "teacher", Teacher),
        "groups": NameList(ElementGroup, "element", "group", Group),
        "rooms": NameList(ElementRoom, "element", "room", Room),
    },
}
SETTINGS = (
    "name",
    "is_public",
    "source_name",
    "version",
    "hours_per_period",
    *(field.name for field in Calendar._meta.fields),
)


def fields_of(table: str) -> tuple[str, ...]:
    if table == "term":
        return SETTINGS
    return tuple(field.name for field in TABLES[table]._meta.fields if field.name not in ("id", "term"))


def take_snapshots(term: Term, table: str, ids: Collection[int]) -> dict[int, Snapshot]:
    """Of those rows that exist and belong to the term."""
    fields = fields_of(table)
    if table == "term":
        return {term.pk: _with_dates_as_text(Term.objects.values(*fields).get(pk=term.pk))}
    found: dict[int, Snapshot] = {}
    for batch in batches(ids):
        wanted = set(batch)
        rows = TABLES[table]._default_manager.filter(_around("pk", batch)).order_by()
        for pk, term_id, *values in rows.values_list("pk", "term", *fields):
            if term_id == term.pk and pk in wanted:
                found[pk] = dict(zip(fields, values, strict=True)) | {key: [] for key in LISTS.get(table, ())}
        for key, (link, owner, member, _) in LISTS.get(table, {}).items():
            links = link._default_manager.filter(_around(owner, batch))
            for pk, *pair in links.values_list(owner, member, f"{member}__name"):
                if pk in found:
                    found[pk][key].append(pair)
    if any(isinstance(field, DateField) for field in TABLES[table]._meta.fields):
        return {pk: _with_dates_as_text(row) for pk, row in found.items()}
    return found


def _with_dates_as_text(row: Mapping[str, Any]) -> Snapshot:
    return {name: str(value) if isinstance(value, date) else value for name, value in row.items()}


def _around(field: str, ids: Sequence[int]) -> Q:
    """These sorted ids, and perhaps some between them: a range is far cheaper to send and to plan."""
    is_dense = ids[-1] - ids[0] < 2 * len(ids)
    return Q(**{f"{field}__gte": ids[0], f"{field}__lte": ids[-1]} if is_dense else {f"{field}__in": ids})


def same(table: str, field: str, one: Any, other: Any) -> bool:
    """A list still holds the same rows after one of them is renamed."""
    if field in LISTS.get(table, ()):
        return [pk for pk, _ in one] == [pk for pk, _ in other]
    return bool(one == other)


def lesson_label(lesson: Mapping[str, Any]) -> str:
    people = ([name for _, name in lesson[key]] for key in ("teachers", "groups"))
    return label_of(lesson["key"], lesson["subject"], lesson["kind"]).in_sentence(*people)
