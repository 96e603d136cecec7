"""Whom or what a rule covers."""

from dataclasses import dataclass
from enum import StrEnum

from scheduling.core.load import Element, Person, Role, Room
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.text import listed


class Target(StrEnum):
    TEACHERS = "teachers"
    GROUPS = "groups"
    ROOMS = "rooms"
    LESSONS = "lessons"


@dataclass(frozen=True)
class Scope:
    """All the filters hold together. `None` and "" filter nothing; an empty tuple covers nothing.

    For teachers, groups and rooms, their own names and `department` choose who is covered, and the
    other filters choose which of their lessons count. For lessons, every filter chooses lessons.
    """

    target: Target = Target.LESSONS
    teachers: tuple[str, ...] | None = None
    groups: tuple[str, ...] | None = None
    rooms: tuple[str, ...] | None = None
    elements: tuple[str, ...] | None = None
    """Ids, in the order that rules such as "one after the other" follow."""
    department: str = ""
    subject: str = ""
    kind: str = ""
    tag: str = ""
    length: int | None = None

    def people(self, problem: Problem) -> list[Person]:
        """The teachers, or the smallest parts of groups, that are covered and have lessons."""
        if self.target is Target.TEACHERS:
            found = [Person(Role.TEACHER, name) for name in self._teacher_names(problem)]
        elif self.target is Target.GROUPS:
            found = [Person(Role.GROUP, name) for name in self._part_names(problem)]
        else:
            found = []
        return [person for person in found if person in problem.elements_of]

    def covered_rooms(self, problem: Problem) -> list[Room]:
        names = problem.room if self.rooms is None else dict.fromkeys(self.rooms)
        return [problem.room[name] for name in names if name in problem.room]

    def lessons(self, problem: Problem) -> list[Element]:
        """The elements that are chosen, or that count for any covered person."""
        if self.target in (Target.TEACHERS, Target.GROUPS):
            theirs = {
                each.id: each for person in self.people(problem) for each in problem.elements_of[person]
            }
            return self._counted(problem, list(theirs.values()))
        if self.elements is None:
            return self._counted(problem, list(problem.elements))
        named = [problem.element[key] for key in dict.fromkeys(self.elements) if key in problem.element]
        return self._counted(problem, named)

    def lessons_of(self, problem: Problem, person: Person) -> list[Element]:
        return self._counted(problem, list(problem.elements_of[person]))

    def _teacher_names(self, problem: Problem) -> list[str]:
        names = problem.teacher if self.teachers is None else dict.fromkeys(self.teachers)
        known = (problem.teacher[name] for name in names if name in problem.teacher)
        return [teacher.name for teacher in known if self.department in ("", teacher.department)]

    def _part_names(self, problem: Problem) -> list[str]:
        names = problem.group if self.groups is None else self.groups
        parts = dict.fromkeys(part for name in names for part in problem.smallest_parts.get(name, ()))
        if not self.department:
            return list(parts)
        own = (group.name for group in problem.groups if group.department == self.department)
        in_department = {part for name in own for part in problem.smallest_parts[name]}
        return [part for part in parts if part in in_department]

    def _counted(self, problem: Problem, found: list[Element]) -> list[Element]:
        if self.elements is not None:
            named = set(self.elements)
            found = [each for each in found if each.id in named]
        if self.subject:
            found = [each for each in found if each.subject == self.subject]
        if self.kind:
            found = [each for each in found if each.kind == self.kind]
        if self.tag:
            found = [each for each in found if self.tag in each.tags]
        if self.length is not None:
            found = [each for each in found if each.length == self.length]
        if self.department and self.target in (Target.LESSONS, Target.ROOMS):
            found = [each for each in found if each.department == self.department]
        if self.teachers is not None and self.target is not Target.TEACHERS:
            found = [each for each in found if any(name in self.teachers for name in each.teachers)]
        if self.groups is not None and self.target is not Target.GROUPS:
            parts = {part for name in self.groups for part in problem.smallest_parts.get(name, ())}
            found = [
                each
                for each in found
                if any(not parts.isdisjoint(problem.smallest_parts[name]) for name in each.groups)
            ]
        return found

    def describe(self, problem: Problem) -> str:
        """In words: "Every teacher (department Physics, tag outdoors)"."""
        labels = self.elements and tuple(
            problem.element[key].label if key in problem.element else f"#{key}" for key in self.elements
        )
        names, everyone = {
            Target.TEACHERS: (self.teachers, _("Every teacher")),
            Target.GROUPS: (self.groups, _("Every group")),
            Target.ROOMS: (self.rooms, _("Every room")),
            Target.LESSONS: (labels, _("All lessons")),
        }[self.target]
        filters = [
            (_("department %(name)s"), self.department),
            (_("subject %(name)s"), self.subject),
            (_("kind %(name)s"), self.kind),
            (_("tag %(name)s"), self.tag),
            (_("length %(name)s"), self.length),
            (_("taught by %(name)s"), self.target is not Target.TEACHERS and listed(self.teachers or ())),
            (_("attended by %(name)s"), self.target is not Target.GROUPS and listed(self.groups or ())),
            (_("in %(name)s"), self.target is not Target.LESSONS and listed(labels or (), 3)),
        ]
        who = everyone if names is None else listed(names, 4) or _("Nothing")
        narrowed = ", ".join(words % {"name": value} for words, value in filters if value)
        return f"{who} ({narrowed})" if narrowed else who
