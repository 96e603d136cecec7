"""Which departments a lesson concerns."""

from collections import defaultdict
from collections.abc import Mapping

from scheduling.core.load import Person, Role
from scheduling.core.problem import Problem
from scheduling.core.rules.memo import per_problem


def departments_of(problem: Problem, key: str) -> set[str]:
    """Its own, its teachers', and those of every group that has students in it."""
    found = {name for person in problem.people_of[key] for name in departments_of_person(problem, person)}
    return (found | {problem.element[key].department}) - {""}


def departments_of_person(problem: Problem, person: Person) -> set[str]:
    """A teacher's own, or those of the groups that some students belong to."""
    return _by_person(problem)[person] - {""}


@per_problem
def _by_person(problem: Problem) -> Mapping[Person, set[str]]:
    found = defaultdict(set)
    for teacher in problem.teachers:
        found[Person(Role.TEACHER, teacher.name)].add(teacher.department)
    for group in problem.groups:
        for part in problem.smallest_parts[group.name]:
            found[Person(Role.GROUP, part)].add(group.department)
    return found
