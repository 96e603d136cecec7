"""Which lessons are solved anew while the rest stay frozen."""

from collections.abc import Container, Iterator
from dataclasses import astuple, dataclass

from scheduling.core.problem import Problem
from scheduling.core.rules import Scope, Target


@dataclass(frozen=True)
class Selection:
    """A lesson is selected if any of the lists takes it in."""

    departments: tuple[str, ...] = ()
    """Each stands for its own lessons, and for those of its groups and teachers."""
    groups: tuple[str, ...] = ()
    teachers: tuple[str, ...] = ()
    lessons: tuple[str, ...] = ()

    def unknown(self, problem: Problem) -> Iterator[str]:
        known: list[Container[str]] = [
            departments_in(problem),
            problem.group,
            problem.teacher,
            problem.element,
        ]
        for names, among in zip(astuple(self), known, strict=True):
            yield from (name for name in names if name not in among)

    def ids(self, problem: Problem) -> frozenset[str]:
        scopes = [
            Scope(Target.GROUPS, groups=self.groups),
            Scope(Target.TEACHERS, teachers=self.teachers),
            Scope(elements=self.lessons),
            *(
                Scope(target, department=name)
                for name in filter(None, self.departments)
                for target in (Target.GROUPS, Target.TEACHERS, Target.LESSONS)
            ),
        ]
        return frozenset(key for scope in scopes for key in scope.ids(problem))


def departments_in(problem: Problem) -> set[str]:
    rows = (problem.groups, problem.teachers, problem.elements)
    return {each.department for some in rows for each in some} - {""}
