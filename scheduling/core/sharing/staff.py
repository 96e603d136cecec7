"""Who could take a lesson over, and how much more each teacher can take."""

from collections import defaultdict
from collections.abc import Sequence

from scheduling.core.analysis import analyse
from scheduling.core.cell_masks import bits_of
from scheduling.core.load import Element, Person, Role
from scheduling.core.problem import Problem
from scheduling.core.proofs.counting.people import Limits
from scheduling.core.rules import Rule, Target
from scheduling.core.turns import busiest_turn, turns_of

Share = tuple[Element, int]
"""A lesson, and how many of its meetings."""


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
        closed, breaks = problem.closed_cells, problem.break_cells
        turns = turns_of(problem)
        busiest = busiest_turn(turns)
        self.turns = [busiest, *(each for each in turns if each is not busiest)]
        """Overloads are those of the first, the busiest. A taker must have room in all."""
        self._spare: dict[str, list[int]] = {}
        grid, musts = problem.grid, _musts_on_teachers(problem)
        for teacher in problem.teachers:
            away = closed.get(Person(Role.TEACHER, teacher.name), breaks)
            time = Limits.of(grid, musts[teacher.name]).time_in_each_week(grid, ~bits_of(grid, away))
            most = sum(time) if teacher.limit is None else min(sum(time), teacher.limit)
            self._spare[teacher.name] = [
                min(most, max(self.analysis.a_max, loads.a_max)) - loads.teacher_loads.get(teacher.name, 0)
                for loads in (self.analysis, *self.analysis.other_turns)
            ]

    def spare(self, name: str, turn: int = 0) -> int:
        """The periods that a teacher can take within their limit and musts, and not be overloaded."""
        return max(0, self._spare[name][turn])

    def has_room(self, name: str, taken: Sequence[Share], given: Sequence[Share] = ()) -> bool:
        """In every turn of the cycle."""
        return all(
            sum(self.burden(*each, turn) for each in taken) - sum(self.relief(*each, turn) for each in given)
            <= self.spare(name, turn)
            for turn in range(len(self.turns))
        )

    def burden(self, element: Element, meetings: int, turn: int = 0) -> int:
        """The most periods that some of a lesson's meetings have in a turn."""
        return min(meetings * element.length, self.turns[turn].periods[element.id])

    def relief(self, element: Element, meetings: int, turn: int = 0) -> int:
        """The fewest."""
        return max(0, self.turns[turn].periods[element.id] - (element.count - meetings) * element.length)

    def handed_over(self, element: Element, meetings: int, giver: str | None) -> int:
        """The periods by which a transfer lessens an overload, or the vacancies."""
        return meetings * element.length if giver is None else self.relief(element, meetings)

    def has_too_much(self, name: str) -> bool:
        return self._spare[name][0] < 0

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


def _musts_on_teachers(problem: Problem) -> dict[str, list[Rule]]:
    """Those on all of a teacher's lessons, whether or not they have any yet."""
    found = defaultdict(list)
    for rule in problem.rules_in_force:
        scope = rule.scope
        if rule.must and scope.target is Target.TEACHERS and not scope.narrows_lessons:
            for name in problem.teacher if scope.teachers is None else scope.teachers:
                if name in problem.teacher and scope.department in ("", problem.teacher[name].department):
                    found[name].append(rule)
    return found


def _plain(subject: str) -> str:
    return " ".join(subject.casefold().split())
