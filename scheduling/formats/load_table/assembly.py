"""Make the problem out of the lessons that the rows state."""

from collections.abc import Mapping, Sequence

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.present import Slots
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import TermSpan
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.bad_cells import BadCells
from scheduling.formats.load_table.buildings import rooms_of
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.load_table.limits import MAX_NAME_LENGTH
from scheduling.formats.load_table.report import Notes, Place


def assemble(
    lessons: Sequence[LessonEntry], groups: Mapping[str, Group], grid: Grid, span: TermSpan
) -> Problem:
    elements = [(_element(lesson, groups), lesson.active) for lesson in lessons]
    lists_weeks = any(each.term_weeks for each in lessons) or any(each.term_weeks for each in groups.values())
    return Problem(
        grid=grid,
        elements=tuple(element for element, active in elements if active),
        inactive_elements=tuple(element for element, active in elements if not active),
        teachers=_teachers(lessons),
        groups=tuple(groups.values()),
        rooms=rooms_of(lessons),
        span=span if lists_weeks else TermSpan(),
    )


def _teachers(lessons: Sequence[LessonEntry]) -> tuple[Teacher, ...]:
    """A table gives departments to lessons. A teacher whose lessons are all of one belongs to it."""
    departments: dict[str, set[str]] = {}
    for lesson in lessons:
        for name in lesson.teachers:
            departments.setdefault(name, set()).update({lesson.department} - {""})
    return tuple(Teacher(name, own.pop() if len(own) == 1 else "") for name, own in departments.items())


def places_by_id(
    lessons: Sequence[LessonEntry], columns: Mapping[str, int | None], bad_cells: BadCells
) -> dict[str, Place]:
    """`columns` has each sheet's column of ids."""
    places: dict[str, Place] = {}
    for lesson in lessons:
        if lesson.id in places:
            cause = _("The id “%(id)s” is on line %(line)s already.")
            cause %= {"id": lesson.id, "line": places[lesson.id]}
            bad_cells.add(lesson.place, columns.get(lesson.place.sheet), cause)
        places.setdefault(str(lesson.id), lesson.place)
    bad_cells.refuse()
    return places


def warn_of_repeats(lessons: Sequence[LessonEntry], warnings: Notes) -> None:
    first: dict[tuple[object, ...], LessonEntry] = {}
    for each in lessons:
        when = (each.count, each.length, each.weeks, each.term_weeks, each.slots)
        key = (each.teachers, each.groups, each.subject, each.kind, when)
        if (original := first.setdefault(key, each)) is not each:
            text = _("The row repeats line %(line)s. Both are timetabled.")
            warnings.add(text % {"line": original.place}, each.place)


def slots_by_id(lessons: Sequence[LessonEntry], problem: Problem, warnings: Notes) -> Slots:
    """The present timetable, with a warning where a row leaves it open."""
    placed = [each for each in lessons if each.slots and each.active]
    for lesson in placed:
        places = len(lesson.slots) * len(problem.weeks_of(problem.element[lesson.id]))
        if lesson.count > places:
            text = _("The lesson has more meetings than its row places. The rest are left unplaced.")
            warnings.add(text, lesson.place)
        elif lesson.count < places:
            text = _("The row does not say in which weeks the lesson is held, so it is put in the first.")
            warnings.add(text, lesson.place)
        if len(lesson.rooms) > 1:
            warnings.add(_("The row names several rooms, and the lesson is put in the first."), lesson.place)
    return {str(each.id): each.slots for each in placed}


def warn_of_lone_subgroups(
    lessons: Sequence[LessonEntry], groups: Mapping[str, Group], warnings: Notes
) -> None:
    """The other subgroup's rows may be missing, or the column may hold the number of subgroups."""
    for lesson in lessons:
        for group, subgroup in lesson.groups:
            if subgroup and not lesson.slots and len(groups[group].parts) == 1:
                text = _("Group %(group)s has lessons for subgroup %(subgroup)s, and for no other.")
                warnings.add(text % {"group": group, "subgroup": subgroup}, lesson.place)


def _element(lesson: LessonEntry, groups: Mapping[str, Group]) -> Element:
    names = tuple(dict.fromkeys(full_name(*group) for group in lesson.groups))
    if max(map(len, (lesson.id, *names))) > MAX_NAME_LENGTH:
        cause = _("The id, or a group with its subgroup, is longer than %(most)d characters.")
        raise lesson.place.error(cause % {"most": MAX_NAME_LENGTH})
    follows_groups = lesson.size is None or lesson.size == sum(groups[name].size for name in names)
    return Element(
        id=str(lesson.id),
        teachers=lesson.teachers,
        groups=names,
        subject=lesson.subject,
        kind=lesson.kind,
        tags=lesson.tags,
        count=lesson.count,
        length=lesson.length,
        weeks=lesson.weeks,
        rooms=lesson.rooms,
        room_kind=str(lesson.room_kind),
        size=None if follows_groups else lesson.size,
        department=lesson.department,
        series=str(lesson.series),
        term_weeks=lesson.term_weeks,
        may_shift_within=lesson.may_shift_within,
        planned=lesson.planned,
        link=str(lesson.link),
        note=str(lesson.note),
    )
