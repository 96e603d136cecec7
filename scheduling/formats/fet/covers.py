"""How a FET constraint says whom or what it covers, for reading and for writing."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from itertools import combinations, product

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.fields import Tags
from scheduling.formats.fet.names import Names


class Cover(ABC):
    @abstractmethod
    def read(self, node: Node, names: Names) -> list[Scope]:
        """The scope of each rule that the constraint becomes."""

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        """The tags of each constraint that a rule becomes, or `None` if this cover cannot say it."""
        return None


class Everything(Cover):
    def read(self, node: Node, names: Names) -> list[Scope]:
        return [Scope()]

    def write(self, scope: Scope, problem: Problem) -> list[Tags] | None:
        return [[]] if scope == Scope() else None


@dataclass(frozen=True)
class People(Cover):
    """One teacher or set of students, or all of them if there is no `name`. `tag` narrows their lessons."""

    target: Target
    name: str = ""
    tag: str = ""

    def read(self, node: Node, names: Names) -> list[Scope]:
        tag = node.text(self.tag) if self.tag else ""
        if not self.name:
            return [Scope(self.target, tag=tag)]
        if self.target is Target.TEACHERS:
            return [Scope(self.target, teachers=(names.teacher(node.text(self.name)),), tag=tag)]
        return [Scope(self.target, groups=(names.group(node.text(self.name)),), tag=tag)]


@dataclass(frozen=True)
class Place(Cover):
    """A room, for everyone or for one teacher."""

    teacher: str = ""

    def read(self, node: Node, names: Names) -> list[Scope]:
        teachers = (names.teacher(node.text(self.teacher)),) if self.teacher else None
        return [Scope(Target.ROOMS, rooms=(names.room(node.text("Room")),), teachers=teachers)]


class OneActivity(Cover):
    def read(self, node: Node, names: Names) -> list[Scope]:
        node.text("Activity_Id")
        return [Scope(elements=names.ids(node, "Activity_Id")[:1])]


class Activities(Cover):
    def read(self, node: Node, names: Names) -> list[Scope]:
        return [Scope(elements=names.ids(node, "Activity_Id"))]


@dataclass(frozen=True)
class Numbered(Cover):
    """Two or three activities, each under a tag of its own."""

    count: int

    @property
    def tags(self) -> tuple[str, ...]:
        return ("First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")[: self.count]

    def read(self, node: Node, names: Names) -> list[Scope]:
        for tag in self.tags:
            node.text(tag)
        return [Scope(elements=tuple(names.ids(node, tag)[0] for tag in self.tags))]


class TwoSets(Cover):
    """Each activity of one set with each of another."""

    def read(self, node: Node, names: Names) -> list[Scope]:
        sets = [
            [key for listing in node.all(tag) for key in names.ids(listing, "Activity_Id")]
            for tag in ("First_Activities_Ids_Set", "Second_Activities_Ids_Set")
        ]
        return [Scope(elements=pair) for pair in product(*sets)]


@dataclass(frozen=True)
class Subject(Cover):
    """The activities of a subject, with a tag, or both."""

    subject: str = ""
    tag: str = ""

    def read(self, node: Node, names: Names) -> list[Scope]:
        return [Scope(subject=self.subject and node.text(self.subject), tag=self.tag and node.text(self.tag))]


class Filter(Cover):
    """The activities that match a teacher, students, subject, tag and duration, any of which may be blank."""

    def read(self, node: Node, names: Names) -> list[Scope]:
        teacher, students = node.text("Teacher", ""), node.text("Students", "")
        scope = Scope(
            teachers=(names.teacher(teacher),) if teacher else None,
            groups=(names.group(students),) if students else None,
            subject=node.text("Subject", ""),
            tag=node.text("Activity_Tag", ""),
            length=None if node.text("Duration", "").strip() in ("", "-1") else node.number("Duration"),
        )
        return [scope]


class Component(Filter):
    """Of the activities that match, the first of each course, or the second, and so on."""

    def read(self, node: Node, names: Names) -> list[Scope]:
        [scope] = super().read(node, names)
        number = node.number("Component_Number")
        chosen = (each.id for each in scope.lessons(names.problem) if _component(each) == number)
        return [Scope(elements=tuple(chosen))]


def _component(element: Element) -> int:
    return int(element.id) - int(element.series or element.id) + 1
