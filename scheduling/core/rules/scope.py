"""Whom or what a rule covers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import groupby

from scheduling.core.base_problem import BaseProblem
from scheduling.core.labels import kind_name
from scheduling.core.load import Element, Person, Role, Room
from scheduling.core.rules.memo import per_problem
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext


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

    @cached_property
    def narrows_lessons(self) -> bool:
        """For teachers or groups: whether some of their lessons may not count."""
        others = self.groups if self.target is Target.TEACHERS else self.teachers
        return any((self.subject, self.kind, self.tag)) or (others, self.elements, self.length) != (None,) * 3

    def people(self, problem: BaseProblem) -> list[Person]:
        """The teachers, or the smallest parts of groups, that are covered and have lessons that count."""
        return list(_people(problem, self))

    def people_among(self, problem: BaseProblem, candidates: Iterable[Person]) -> list[Person]:
        covered = _people(problem, self)
        return [person for person in candidates if person in covered]

    def covered_rooms(self, problem: BaseProblem) -> list[Room]:
        names = problem.room if self.rooms is None else dict.fromkeys(self.rooms)
        return [problem.room[name] for name in names if name in problem.room]

    def lessons(self, problem: BaseProblem) -> list[Element]:
        """The elements that are chosen, or that count for any covered person."""
        return list(_lessons(problem, self))

    def ids(self, problem: BaseProblem) -> frozenset[str]:
        """The ids of its lessons."""
        return _ids(problem, self)

    def lessons_of(self, problem: BaseProblem, person: Person) -> list[Element]:
        found = list(problem.elements_of[person])
        return _counted(problem, self, found) if self.narrows_lessons else found

    def why_empty(self, problem: BaseProblem) -> str:
        """Why it holds no lesson or no room. Empty if it holds some."""
        if () in (self.teachers, self.groups, self.rooms, self.elements):
            return _("All that it named has been deleted.")
        if self.target is Target.ROOMS and not self.covered_rooms(problem):
            return _("The term has no such room.")
        if _lessons(problem, self):
            return ""
        for words, name, alone in (
            (_("No lesson has the subject “%(name)s”."), self.subject, Scope(subject=self.subject)),
            (_("No lesson is of the kind “%(name)s”."), kind_name(self.kind), Scope(kind=self.kind)),
            (_("No lesson has the tag “%(name)s”."), self.tag, Scope(tag=self.tag)),
        ):
            if name and not _lessons(problem, alone):
                return words % {"name": name}
        return _("No lesson that is timetabled fits it.")

    def describe(self, problem: BaseProblem) -> str:
        """In words: "Every teacher (department Physics, tag outdoors)"."""
        labels = self.elements and tuple(_labels(problem, self.elements))
        names, everyone, nobody = {
            Target.TEACHERS: (self.teachers, _("Every teacher"), _("No teachers left")),
            Target.GROUPS: (self.groups, _("Every group"), _("No groups left")),
            Target.ROOMS: (self.rooms, _("Every room"), _("No rooms left")),
            Target.LESSONS: (labels, _("All lessons"), _("No lessons left")),
        }[self.target]
        filters = [
            (_("department %(name)s"), self.department),
            (_("subject %(name)s"), self.subject),
            (_("kind %(name)s"), kind_name(self.kind or "")),
            (_("tag %(name)s"), self.tag),
            (_("length %(name)s"), self.length),
            (_("taught by %(name)s"), self.target is not Target.TEACHERS and listed(self.teachers or ())),
            (_("attended by %(name)s"), self.target is not Target.GROUPS and listed(self.groups or ())),
            (_("in %(name)s"), self.target is not Target.LESSONS and listed(labels or (), 3)),
        ]
        who = everyone if names is None else listed(names, 4) or nobody
        narrowed = ", ".join(words % {"name": value} for words, value in filters if value)
        return f"{who} ({narrowed})" if narrowed else who


def _labels(problem: BaseProblem, keys: Iterable[str]) -> Iterator[str]:
    """The parts of a split FET activity all have one label, which is said once."""
    labels = (problem.element[key].label if key in problem.element else f"#{key}" for key in keys)
    for label, run in groupby(labels):
        times = len(list(run))
        several = ngettext("%(n)d lesson of %(lesson)s", "%(n)d lessons of %(lesson)s", times)
        yield label if times == 1 else several % {"n": times, "lesson": label}


@per_problem
def _people(problem: BaseProblem, scope: Scope) -> dict[Person, None]:
    if scope.target is Target.TEACHERS:
        found = [Person(Role.TEACHER, name) for name in _teacher_names(problem, scope)]
    elif scope.target is Target.GROUPS:
        found = [Person(Role.GROUP, name) for name in _part_names(problem, scope)]
    else:
        found = []
    return dict.fromkeys(
        each for each in found if each in problem.elements_of and scope.lessons_of(problem, each)
    )


@per_problem
def _lessons(problem: BaseProblem, scope: Scope) -> list[Element]:
    if scope.target in (Target.TEACHERS, Target.GROUPS):
        theirs = {each.id: each for person in _people(problem, scope) for each in problem.elements_of[person]}
        found = list(theirs.values())
    elif scope.elements is None:
        found = list(problem.elements)
    else:
        found = [problem.element[key] for key in dict.fromkeys(scope.elements) if key in problem.element]
    return _counted(problem, scope, found)


@per_problem
def _ids(problem: BaseProblem, scope: Scope) -> frozenset[str]:
    return frozenset(element.id for element in _lessons(problem, scope))


def _teacher_names(problem: BaseProblem, scope: Scope) -> list[str]:
    names = problem.teacher if scope.teachers is None else scope.teachers
    known = (problem.teacher[name] for name in names if name in problem.teacher)
    return [teacher.name for teacher in known if scope.department in ("", teacher.department)]


def _part_names(problem: BaseProblem, scope: Scope) -> list[str]:
    names = problem.group if scope.groups is None else scope.groups
    parts = dict.fromkeys(part for name in names for part in problem.smallest_parts.get(name, ()))
    if not scope.department:
        return list(parts)
    own = (group.name for group in problem.groups if group.department == scope.department)
    in_department = {part for name in own for part in problem.smallest_parts[name]}
    return [part for part in parts if part in in_department]


def _counted(problem: BaseProblem, scope: Scope, found: list[Element]) -> list[Element]:
    if scope.elements is not None:
        named = set(scope.elements)
        found = [each for each in found if each.id in named]
    if scope.subject:
        found = [each for each in found if each.subject == scope.subject]
    if scope.kind:
        found = [each for each in found if each.kind == scope.kind]
    if scope.tag:
        found = [each for each in found if scope.tag in each.tags]
    if scope.length is not None:
        found = [each for each in found if each.length == scope.length]
    if scope.department and scope.target in (Target.LESSONS, Target.ROOMS):
        found = [each for each in found if each.department == scope.department]
    if scope.teachers is not None and scope.target is not Target.TEACHERS:
        teachers = set(scope.teachers)
        found = [each for each in found if not teachers.isdisjoint(each.teachers)]
    if scope.groups is not None and scope.target is not Target.GROUPS:
        attended = _ids(problem, Scope(Target.GROUPS, groups=scope.groups))
        found = [each for each in found if each.id in attended]
    return found
