"""Who could take a lesson over, and how much more each teacher can take."""

from collections import defaultdict

from scheduling.core.analysis import analyse
from scheduling.core.load import Element, Person, Role
from scheduling.core.problem import Problem
from scheduling.core.rules.when import break_cells, closed_cells


class Staff:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.analysis = analyse(problem)
        self._of_subject: dict[str, dict[str, None]] = defaultdict(dict)
        for teacher in problem.teachers:
            for subject in teacher.subjects:
                self._of_subject[_plain(subject)][teacher.name] = None
        for element in problem.elements:
            self._of_subject[_plain(element.subject)].update(dict.fromkeys(element.teachers))
        closed, breaks = closed_cells(problem), break_cells(problem)
        self._spare = {}
        for teacher in problem.teachers:
            away = closed.get(Person(Role.TEACHER, teacher.name), breaks)
            most = min(self.analysis.a_max, problem.grid.size - sum(cell in problem.grid for cell in away))
            most = most if teacher.limit is None else min(most, teacher.limit)
            self._spare[teacher.name] = most - self.analysis.teacher_loads.get(teacher.name, 0)

    def spare(self, name: str) -> int:
        """The periods that a teacher can take within their limit and open cells, and not be overloaded."""
        return max(0, self._spare[name])

    def has_too_much(self, name: str) -> bool:
        return self._spare[name] < 0

    def able(self, element: Element, leaving: str | None) -> list[str]:
        """Those who list the lesson's subject or teach it: its department's first, then the freest."""
        names = self._of_subject[_plain(element.subject)] if element.subject else {}
        return sorted(
            (name for name in names if name not in element.teachers),
            key=lambda name: (self.is_outsider(name, element, leaving), -self.spare(name)),
        )

    def is_outsider(self, name: str, element: Element, leaving: str | None) -> bool:
        department = element.department or (self.problem.teacher[leaving].department if leaving else "")
        return department not in ("", self.problem.teacher[name].department)


def _plain(subject: str) -> str:
    return " ".join(subject.casefold().split())
