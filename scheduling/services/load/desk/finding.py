"""Which rows a table shows, and in what order."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db.models import F, Q, QuerySet

from scheduling.core.labels import kind_name
from scheduling.models import ElementGroup, ElementTeacher, Term
from scheduling.models.base import natural_key
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, REFERRING, SUBJECTS, TEACHERS, Kind
from scheduling.services.load.desk.names import folded
from scheduling.services.load.lesson_weeks import held_in_week, shared_weeks, uneven_streams
from scheduling.services.load.planned_hours import off_plan
from scheduling.services.load.workload import room_workload, subject_workload, workload_of
from scheduling.services.transactions.snapshots import LISTS

_LESSON_TEXTS = ("subject", "kind", "department", "room_kind")
_SEARCHED = {
    "teacher": ("name", "department", "subjects"),
    "group": ("name", "department"),
    "room": ("name", "building", "kind"),
    "subject": ("name",),
}
_LINKS = LISTS["lessonelement"]
_WORKED_OUT: dict[str, Callable[[Term], Iterable[int]]] = {
    "some-weeks": shared_weeks,
    "uneven": uneven_streams,
    "off-plan": off_plan,
}


@dataclass(frozen=True)
class Query:
    """All its filters hold together, and an empty one filters nothing."""

    q: str = ""
    """Words, each of which must be somewhere in the row."""
    chosen: Sequence[str] = ()
    """The keys of lessons, or the names of other rows."""
    teacher: str = ""
    group: str = ""
    room: str = ""
    subject: str = ""
    kind: str = ""
    department: str = ""
    building: str = ""
    week: int = 0
    """A week of the term in which a lesson may meet."""
    only: str = ""
    sort: str = ""
    """A field, or "load". A minus before it reverses the order."""


def find_ids(term: Term, kind: Kind, query: Query) -> list[int]:
    """Text sorts naturally, which no database does by itself; so this orders ids, and a page reads a few."""
    rows = _filtered(term, kind, query)
    ids: list[int] = list(rows.values_list("pk", flat=True))
    for kept in map(set, _by_weeks(term, query)):
        ids = [pk for pk in ids if pk in kept]
    words = [folded(word) for word in query.q.replace(",", " ").split()]
    if words and kind is not LESSONS:
        texts = {pk: folded(_joined(each)) for pk, *each in rows.values_list("pk", *_SEARCHED[kind.table])}
        ids = [pk for pk in ids if all(word in texts[pk] for word in words)]
    elif words:
        found = _search_lessons(term, words)
        ids = [pk for pk in ids if pk in found]
    if field := query.sort.removeprefix("-"):
        keys = _sort_keys(term, kind, rows, field)
        filled = sorted((pk for pk in ids if pk in keys), key=keys.__getitem__, reverse=field != query.sort)
        ids = filled + [pk for pk in ids if pk not in keys]
    return ids


def load_finder(term: Term, kind: Kind) -> Callable[[str], int]:
    """Gives the periods of the teacher, group, room or subject with a name, in its busiest cycle."""
    if kind is GROUPS:
        return workload_of(term).of_group
    if kind is TEACHERS:
        figures = workload_of(term).teacher_peaks
    else:
        figures = subject_workload(term) if kind is SUBJECTS else room_workload(term)
    return lambda name: figures.get(name, 0)


def _by_weeks(term: Term, query: Query) -> Iterator[Iterable[int]]:
    """What each filter leaves that the database cannot work out."""
    if query.week:
        yield held_in_week(term, query.week)
    if query.only in _WORKED_OUT:
        yield _WORKED_OUT[query.only](term)


def _filtered(term: Term, kind: Kind, query: Query) -> QuerySet[Any]:
    rows = kind.rows(term)
    if query.chosen:
        rows = rows.filter(**{"key__in" if kind is LESSONS else "name__in": query.chosen})
    if query.only and query.only not in _WORKED_OUT:
        rows = rows.filter(_only(term, kind, query.only))
    rows = rows.filter(
        **{name: value for name in ("subject", "kind", "building") if (value := getattr(query, name))}
    )
    if kind is not LESSONS:
        return rows.filter(department=query.department) if query.department else rows
    if query.department:
        taught = _naming("teachers", term.teachers.filter(department=query.department))
        attended = _naming("groups", term.groups.filter(department=query.department))
        rows = rows.filter(Q(department=query.department) | taught | attended)
    if query.teacher:
        rows = rows.filter(_naming("teachers", term.teachers.filter(name=query.teacher)))
    if query.room:
        rows = rows.filter(_naming("rooms", term.rooms.filter(name=query.room)))
    if query.group:
        workload = workload_of(term)
        names, problem = workload.group_names, workload.groups
        students = set(problem.smallest_parts.get(query.group, ()))
        sharing = [pk for pk, name in names.items() if students.intersection(problem.smallest_parts[name])]
        rows = rows.filter(_naming("groups", sharing))
    return rows


def _only(term: Term, kind: Kind, which: str) -> Q:
    if which == "overloaded":
        overloaded = term.teachers.filter(name__in=list(workload_of(term).overloaded))
        return _naming("teachers", overloaded) if kind is LESSONS else Q(pk__in=overloaded)
    if which == "unused" and kind is SUBJECTS:
        return ~Q(name__in=term.elements.values("subject"))
    if which == "unused":
        link, _owner, member, _model = _LINKS[kind.listed_in]
        return ~Q(pk__in=link._default_manager.filter(element__term=term).values(member))
    return {
        "vacant": ~Q(pk__in=ElementTeacher.objects.filter(element__term=term).values("element")),
        "streams": Q(pk__in=ElementGroup.objects.filter(element__term=term, position=1).values("element")),
        "listing": ~Q(term_weeks=[]),
        "resting": Q(active=False),
        "outermost": Q(whole_links=None),
    }[which]


def _naming(field: str, members: Iterable[Any]) -> Q:
    link, owner, member, _model = _LINKS[field]
    return Q(pk__in=link._default_manager.filter(**{f"{member}__in": members}).values(owner))


def _search_lessons(term: Term, words: Sequence[str]) -> set[int]:
    lessons = term.elements.order_by()
    names = {
        field: list(REFERRING[field].rows(term).order_by().values_list("pk", "name")) for field in _LINKS
    }
    texts = {text for each in lessons.values_list(*_LESSON_TEXTS).distinct() for text in each}
    # Unlike the texts above, these may differ in every row.
    rest = lessons.exclude(tags=[], link="", note="").values_list("pk", "tags", "link", "note")
    own_texts = {pk: folded(_joined(each)) for pk, *each in rest}
    found = []
    for word in words:
        matches = Q(key=word)
        if matching := [text for text in texts if word in folded(f"{text} {kind_name(text)}")]:
            for field in _LESSON_TEXTS:
                matches |= Q(**{f"{field}__in": matching})
        for field, known in names.items():
            matches |= _naming(field, [pk for pk, name in known if word in folded(name)])
        own = {pk for pk, text in own_texts.items() if word in text}
        found.append(own.union(lessons.filter(matches).values_list("pk", flat=True)))
    return set.intersection(*found)


def _sort_keys(term: Term, kind: Kind, rows: QuerySet[Any], field: str) -> Mapping[int, Any]:
    """For the rows whose field is not empty. A list of names sorts by its first."""
    if field == "load":
        load_of = load_finder(term, kind)
        return {pk: load_of(name) for pk, name in rows.order_by().values_list("pk", "name")}
    if field in LISTS.get(kind.table, ()):
        link, owner, member, model = LISTS[kind.table][field]
        members = model._default_manager.filter(term=term).values_list("pk", flat=True)
        rank = {pk: place for place, pk in enumerate(members)}
        firsts = link._default_manager.filter(**{f"{member}__term": term}, position=0).order_by()
        return {pk: rank.get(first, 0) for pk, first in firsts.values_list(owner, member)}
    if field == "planned_hours":
        return dict(
            rows.filter(planned__isnull=False).order_by().values_list("pk", F("planned") * F("length"))
        )
    natural = cache(natural_key)
    return {
        pk: value if isinstance(value, int) else natural(value if isinstance(value, str) else _joined(value))
        for pk, value in rows.order_by().values_list("pk", field)
        if value not in (None, "", [])
    }


def _joined(values: Iterable[Any]) -> str:
    return " ".join(_joined(each) if isinstance(each, list) else str(each) for each in values)
