"""How a FET constraint says whom or what it covers, for reading and for writing."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product

from scheduling.core.load import Element, Role
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from scheduling.formats.fet.document import Node, Tags
from scheduling.formats.fet.names import DefinedNames


class NamelessError(Exception):
    """The constraint names no subject or tag, so FET applies it to nothing."""


class Cover(ABC):
    @abstractmethod
    def read(self, node: Node, names: DefinedNames) -> Iterable[Scope]:
        """The scope of each rule that the constraint becomes."""

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        """The tags of each constraint that a rule becomes, or `None` if this cover cannot say it."""
        return None


class Everything(Cover):
    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        return [Scope()]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        return [[]] if scope == Scope() else None


@dataclass(frozen=True)
class People(Cover):
    """One teacher or set of students, or all of them if there is no `name`. `tag` narrows their lessons."""

    target: Target
    name: str = ""
    tag: str = ""

    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        tag = node.name(self.tag) if self.tag else ""
        if not self.name:
            return [Scope(self.target, tag=tag)]
        if self.target is Target.TEACHERS:
            return [Scope(self.target, teachers=(names.teacher(node.text(self.name)),), tag=tag)]
        return [Scope(self.target, groups=(names.group(node.text(self.name)),), tag=tag)]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        by_teacher = self.target is Target.TEACHERS
        named = scope.teachers if by_teacher else scope.groups
        if scope.target is not self.target or bool(scope.tag) != bool(self.tag):
            return None
        if replace(scope, tag="").narrows_lessons:
            return None
        tag = [(self.tag, scope.tag)] if self.tag else []
        if not self.name:
            return [tag] if named is None else None
        everyone = problem.teacher if by_teacher else problem.group
        return [[(self.name, name), *tag] for name in (everyone if named is None else named)]


@dataclass(frozen=True)
class EachPerson(Cover):
    """The lessons of each teacher, or of each smallest part of a group, as a set of their own."""

    people: Cover

    def read(self, node: Node, names: DefinedNames) -> Iterator[Scope]:
        for scope in self.people.read(node, names):
            for role, name in scope.people(names.problem):
                yield Scope(teachers=(name,)) if role is Role.TEACHER else Scope(groups=(name,))


@dataclass(frozen=True)
class RoomCover(Cover):
    """A room, for everyone or for one teacher."""

    teacher: str = ""

    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        teachers = (names.teacher(node.text(self.teacher)),) if self.teacher else None
        return [Scope(Target.ROOMS, rooms=(names.room(node.text("Room")),), teachers=teachers)]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        teachers = scope.teachers if self.teacher else None
        if scope != Scope(Target.ROOMS, rooms=scope.rooms, teachers=teachers):
            return None
        owners = [[]] if teachers is None else [[(self.teacher, name)] for name in teachers]
        return [[*owner, ("Room", room.name)] for owner in owners for room in scope.covered_rooms(problem)]


class OneActivity(Cover):
    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        return [Scope(elements=(names.activity(node.text("Activity_Id")),))]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        if scope.target is not Target.LESSONS:
            return None
        return [[("Activity_Id", key)] for key in _ids(scope, problem)]


class Activities(Cover):
    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        return [Scope(elements=names.ids(node, "Activity_Id"))]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        ids = _ids(scope, problem)
        return [[("Number_of_Activities", len(ids)), *(("Activity_Id", key) for key in ids)]]


@dataclass(frozen=True)
class Numbered(Cover):
    """Two or three activities, each under a tag of its own."""

    count: int

    @property
    def tags(self) -> tuple[str, ...]:
        return ("First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")[: self.count]

    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        return [Scope(elements=tuple(names.activity(node.text(tag)) for tag in self.tags))]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        ids = _ids(scope, problem)
        return [list(zip(self.tags, ids, strict=True))] if len(ids) == self.count else None


class TwoSets(Cover):
    """Each activity of one set with each of another."""

    def read(self, node: Node, names: DefinedNames) -> Iterator[Scope]:
        sets = [
            [key for listing in node.all(tag) for key in names.ids(listing, "Activity_Id")]
            for tag in ("First_Activities_Ids_Set", "Second_Activities_Ids_Set")
        ]
        return (Scope(elements=pair) for pair in product(*sets))


class TwoTags(Cover):
    """Each two activities that have different ones of some tags, unless they share a person anyway."""

    def read(self, node: Node, names: DefinedNames) -> Iterator[Scope]:
        problem = names.problem
        tagged = [Scope(tag=tag).lessons(problem) for tag in node.texts("Activity_Tag") if tag]
        for firsts, seconds in combinations(tagged, 2):
            for first in firsts:
                people = set(problem.people_of[first.id])
                apart = (each for each in seconds if people.isdisjoint(problem.people_of[each.id]))
                yield from (Scope(elements=(first.id, each.id)) for each in apart)


@dataclass(frozen=True)
class OfSubject(Cover):
    """The activities of a subject, with a tag, or both."""

    subject: str = ""
    tag: str = ""

    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        """In a scope an empty name would mean any. In FET it is a name, which no tag can have."""
        subject, tag = (name and node.text(name, "") for name in (self.subject, self.tag))
        if self.tag and not tag:
            raise NamelessError
        if subject or not self.subject:
            return [Scope(subject=subject, tag=tag)]
        if not (ids := tuple(each.id for each in Scope(tag=tag).lessons(names.problem) if not each.subject)):
            raise NamelessError
        return [Scope(elements=ids)]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        pairs = [(self.subject, scope.subject), (self.tag, scope.tag)]
        if scope != Scope(subject=scope.subject, tag=scope.tag) or any(bool(a) != bool(b) for a, b in pairs):
            return None
        return [[(tag, name) for tag, name in pairs if tag]]


@dataclass(frozen=True)
class Filter(Cover):
    """The activities that match a teacher, students, subject, tag and duration, any of which may be blank."""

    has_duration: bool = True

    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        teacher, students = node.text("Teacher", ""), node.text("Students", "")
        scope = Scope(
            teachers=(names.teacher(teacher),) if teacher else None,
            groups=(names.group(students),) if students else None,
            subject=node.text("Subject", ""),
            tag=node.text("Activity_Tag", ""),
            length=None if node.text("Duration", "").strip() in ("", "-1") else node.number("Duration"),
        )
        return [scope]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        if scope.target is not Target.LESSONS or scope.elements is not None:
            return None
        [teacher, *more_teachers], [students, *more_students] = scope.teachers or [""], scope.groups or [""]
        # FET refuses a filter that matches no activity.
        if (
            more_teachers
            or more_students
            or not scope.ids(problem)
            or (scope.length and not self.has_duration)
        ):
            return None
        names = {
            "Teacher": teacher,
            "Students": students,
            "Subject": scope.subject,
            "Activity_Tag": scope.tag,
        }
        duration = [("Duration", str(scope.length or ""))] * self.has_duration
        return [[*((f"{tag}_Name", name) for tag, name in names.items()), *duration]]


class Component(Filter):
    """Of the activities that match, the first of each course, or the second, and so on."""

    def read(self, node: Node, names: DefinedNames) -> list[Scope]:
        [scope] = super().read(node, names)
        number = node.number("Component_Number")
        chosen = (each.id for each in scope.lessons(names.problem) if _component(each) == number)
        return [Scope(elements=tuple(chosen))]


def _ids(scope: Scope, problem: Problem) -> list[str]:
    """A scope that lists activities may list inactive ones."""
    return [each.id for each in scope.lessons(problem)] if scope.elements is None else list(scope.elements)


def _component(element: Element) -> int:
    return int(element.id) - int(element.series or element.id) + 1
