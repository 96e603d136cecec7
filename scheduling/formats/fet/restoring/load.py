"""The load of a file that Setka wrote: FET's word on all that FET sees, and Setka's on the rest."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import TypeVar

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.fet import fingerprints
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.enclosure import Enclosure, NotCarriedError, marked_row
from scheduling.formats.fet.load import LEVELS

Row = TypeVar("Row", Teacher, Group, Room)


class RestoredLoad:
    def __init__(self, enclosure: Enclosure, root: Node, week: Problem) -> None:
        self.enclosure, self.week, self.old = enclosure, week, enclosure.problem
        old = self.old
        levels = (root.all("Students_List", *LEVELS[:depth]) for depth in (1, 2, 3))
        self.former = {
            "teacher": _renamed(root.all("Teachers_List", "Teacher"), list(old.teacher)),
            "students": _renamed((node for level in levels for node in level), list(old.group)),
            "room": _renamed(root.all("Rooms_List", "Room"), list(old.room)),
            "subject": _renamed(root.all("Subjects_List", "Subject"), enclosure.subjects),
        }
        self._later = {kind: {was: now for now, was in names.items()} for kind, names in self.former.items()}
        self.kinds = {each.kind for each in old.elements + old.inactive_elements} - {""}
        self._set_aside = set(enclosure.set_aside)
        self._written_active = old.element.keys() - self._set_aside
        self.warnings: list[str] = []
        self.deleted: set[str] = set()
        """The ids of the activities that are gone."""
        self.activities_of: dict[str, list[str]] = {}
        self.parts_of: dict[str, list[str]] = defaultdict(list)
        """For each exported lesson's id, the ids of what is left of it."""
        highest = max((int(key) for key in enclosure.lessons if key.isdecimal() and len(key) < 16), default=0)
        self._fresh_keys = map(str, count(highest + 1))
        lessons = list(self._lessons())
        self.lesson_of = {each: key for key, ids in self.activities_of.items() for each in ids}
        self.problem = Problem(
            self._grid(),
            tuple(each for each, active in lessons if active),
            tuple(self._teachers()),
            tuple(self._groups()),
            tuple(self._rooms()),
            inactive_elements=tuple(each for each, active in lessons if not active),
            name=week.name,
            span=old.span,
        )

    def names(self, listed_in: str, old: Iterable[str]) -> tuple[str, ...]:
        """What they are called now."""
        return tuple(self._later[listed_in].get(name, name) for name in old)

    def cell(self, in_long_week: Cell) -> Cell:
        return Cell(*divmod(in_long_week.day, self.old.grid.days), in_long_week.period)

    def _grid(self) -> Grid:
        grid, hours, written = self.old.grid, self.week.grid.period_names, self.enclosure
        if self.week.grid.day_names != written.days or hours[: len(written.hours)] != written.hours:
            raise NotCarriedError(_("Its days or hours were changed."))
        return replace(grid, period_names=grid.period_names + hours[len(written.hours) :])

    def _paired(
        self, listed_in: str, old: Mapping[str, Row], new: Mapping[str, Row]
    ) -> Iterator[tuple[Row | None, Row]]:
        """The file's rows in the term's order, each with the row that it was."""
        was = dict(zip(self.names(listed_in, old), old.values(), strict=True))
        return ((was.get(name), new[name]) for name in {**was, **new} if name in new)

    def _teachers(self) -> Iterator[Teacher]:
        for old, new in self._paired("teacher", self.old.teacher, self.week.teacher):
            if old is None:
                yield new
            else:  # To FET a limit of 0 is none.
                limit = old.limit if (old.limit or None) == new.limit else new.limit
                yield replace(old, name=new.name, limit=limit, subjects=new.subjects)

    def _rooms(self) -> Iterator[Room]:
        for old, new in self._paired("room", self.old.room, self.week.room):
            yield replace(new, kind=old.kind, general=old.general) if old else new

    def _groups(self) -> Iterator[Group]:
        """FET has just three levels. While it has the same students in each group, the term's parts stay."""
        pairs = list(self._paired("students", self.old.group, self.week.group))
        used = {name for each in self.week.elements + self.week.inactive_elements for name in each.groups}
        same = sum(old is not None for old, _new in pairs) == len(self.old.groups) and all(
            {*self.names("students", self.old.smallest_parts[old.name])}
            == {*self.week.smallest_parts[new.name]}
            if old
            else new.name.endswith("+") and new.parts and new.name not in used  # It only fills a level.
            for old, new in pairs
        )
        for old, new in pairs:
            if old:
                parts = self.names("students", old.parts) if same else new.parts
                yield replace(old, name=new.name, size=new.size, parts=parts)
            elif not same:
                yield new

    def _lessons(self) -> Iterator[tuple[Element, bool]]:
        week, edited = self.week, []
        left = {each.id: (each, each.id in week.element) for each in week.elements + week.inactive_elements}
        for old in self.old.elements + self.old.inactive_elements:
            first, fingerprint = self.enclosure.lessons.get(old.id, (0, ""))
            ids = [str(number) for number in range(first, first + old.count)]
            self.deleted.update(key for key in ids if key not in left)
            activities = [left.pop(key) for key in ids if key in left]
            if old.id in self._set_aside:
                activities = [(each, True) for each, _active in activities]
            if activities and fingerprints.of_activities(activities, self.former) == fingerprint:
                self.parts_of[old.id], self.activities_of[old.id] = [old.id], ids
                yield self._with_names(old, activities[0][0]), activities[0][1]
                continue
            edited.append(old.label)
            for (lesson, active), own in self._alike(old, activities).items():
                key = next(self._fresh_keys) if self.parts_of[old.id] else old.id
                self.parts_of[old.id].append(key)
                yield self._joined(lesson, key, own), active
        for activity, active in left.values():
            lesson = self._edited(Element("", series=activity.series), activity)
            lesson = self._joined(lesson, next(self._fresh_keys), [activity])
            edited.append(lesson.label)
            yield lesson, active
        if edited:
            message = _(
                "These lessons were added, changed or deleted in FET, and are read as edited: %(names)s."
            )
            self.warnings.append(message % {"names": listed(edited)})

    def _alike(
        self, old: Element, activities: list[tuple[Element, bool]]
    ) -> dict[tuple[Element, bool], list[Element]]:
        """Activities that were edited in different ways are no longer one lesson."""
        found = defaultdict(list)
        for activity, active in activities:
            found[self._edited(old, activity), active].append(activity)
        return found

    def _with_names(self, old: Element, activity: Element) -> Element:
        subject = (
            "" if not old.subject and activity.subject == self.enclosure.no_subject else activity.subject
        )
        rooms = tuple(name for name in self.names("room", old.rooms) if name in self.week.room)
        return replace(old, teachers=activity.teachers, groups=activity.groups, subject=subject, rooms=rooms)

    def _edited(self, old: Element, activity: Element) -> Element:
        week_tags, room_tags = self.enclosure.week_tags, self.enclosure.room_tags
        tags = [tag for tag in activity.tags if tag not in week_tags and tag not in room_tags]
        kinds = (tag for tag in tags if tag in self.kinds and tag not in old.tags)
        kind = old.kind if old.kind in tags else next(kinds, "")
        had_tag = old.id in self._written_active and not old.rooms and old.room_kind in room_tags.values()
        room_kinds = [room_tags[tag] for tag in activity.tags if room_tags.get(tag)]
        return replace(
            self._with_names(old, activity),
            kind=kind,
            tags=tuple(tag for tag in tags if tag != kind or tag in old.tags),
            length=activity.length,
            size=activity.size,
            room_kind=room_kinds[-1] if room_kinds else "" if had_tag else old.room_kind,
        )

    def _joined(self, lesson: Element, key: str, activities: list[Element]) -> Element:
        self.activities_of[key] = [each.id for each in activities]
        every, week_tags = set(range(self.old.grid.weeks)), self.enclosure.week_tags
        # An inactive lesson was written without the tags of its weeks.
        usual = every if lesson.id in self._written_active or not lesson.weeks else set(lesson.weeks)
        weeks: set[int] = set()
        for each in activities:
            weeks |= {week for tag in each.tags for week in week_tags.get(tag, ())} or usual
        listed_weeks = () if weeks == every else tuple(sorted(weeks))
        return replace(lesson, id=key, count=len(activities), weeks=listed_weeks)


def _renamed(nodes: Iterable[Node], old: Sequence[str]) -> dict[str, str]:
    """For each new name, the one that its row was exported with. A copy of a row is not that row."""
    names: dict[int, list[str]] = defaultdict(list)
    for node in nodes:
        if (number := marked_row(node.text("Comments", ""))) is not None and 0 <= number < len(old):
            names[number].append(node.text("Name"))
    return {own[0]: old[number] for number, own in names.items() if old[number] not in own}
