"""The paper's figures for a load: who is busiest, whether it is compact, and what is independent."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

from scheduling.core.load import Group
from scheduling.core.problem import Problem
from scheduling.core.turns import Turn, busiest_turn, turns_of, week_loads


class IndependentSet(NamedTuple):
    """Groups that share no teacher and no lesson with the rest (theorem 3)."""

    groups: tuple[str, ...]
    teachers: tuple[str, ...]


@dataclass(frozen=True)
class Loads:
    """Loads are periods in one turn of the cycle. Whoever has no lesson in the whole term is left out."""

    group_loads: Mapping[str, int]
    """The paper's a_i. A split group's load is that of its busiest part."""
    teacher_loads: Mapping[str, int]
    """The paper's b_j."""
    _: KW_ONLY
    term_weeks: tuple[int, ...] = ()
    """Those of the turn. Empty if the load lists none, so that all turns are alike."""

    @cached_property
    def a_min(self) -> int:
        return min(filter(None, self.group_loads.values()), default=0)

    @cached_property
    def a_max(self) -> int:
        return max(self.group_loads.values(), default=0)

    @cached_property
    def b_max(self) -> int:
        return max(self.teacher_loads.values(), default=0)

    @property
    def compact(self) -> bool:
        return self.b_max <= self.a_max

    @property
    def delta_n(self) -> int:
        """The cells by which the busiest teacher lengthens the timetable."""
        return max(0, self.b_max - self.a_max)

    @property
    def lower_bound(self) -> int:
        """No timetable has fewer blocks. With streams, even the best one may have more."""
        return max(self.a_max, self.b_max)

    @cached_property
    def overloaded(self) -> Mapping[str, int]:
        """For each teacher who is busier than every group, the excess. The worst comes first."""
        excess = {name: load - self.a_max for name, load in self.teacher_loads.items() if load > self.a_max}
        return dict(sorted(excess.items(), key=lambda each: (-each[1], each[0])))


@dataclass(frozen=True)
class Analysis(Loads):
    """Its loads are those of the busiest turn."""

    meetings: int
    independent_sets: tuple[IndependentSet, ...]
    week_loads: tuple[int, ...] = ()
    """The periods of teaching in each term week, if the load lists any."""
    other_turns: tuple[Loads, ...] = ()

    @property
    def other_overloaded_weeks(self) -> list[int]:
        """The term weeks of the other turns that are not compact."""
        return sorted(week for turn in self.other_turns if not turn.compact for week in turn.term_weeks)


def analyse(problem: Problem) -> Analysis:
    turns = turns_of(problem)
    busiest = busiest_turn(turns)
    loads = loads_in(problem, busiest)
    return Analysis(
        loads.group_loads,
        loads.teacher_loads,
        term_weeks=loads.term_weeks,
        meetings=sum(element.count for element in problem.elements),
        independent_sets=_independent_sets(problem, list(loads.group_loads), list(loads.teacher_loads)),
        week_loads=week_loads(problem),
        other_turns=tuple(loads_in(problem, turn) for turn in turns if turn is not busiest),
    )


def loads_in(problem: Problem, turn: Turn) -> Loads:
    # Many rows share their teachers or their groups, so each combination is looked into once.
    by_teachers: dict[tuple[str, ...], int] = defaultdict(int)
    by_groups: dict[tuple[str, ...], int] = defaultdict(int)
    for element in problem.elements:
        periods = turn.periods[element.id]
        by_teachers[element.teachers] += periods
        by_groups[element.groups] += periods

    teacher_loads: Counter[str] = Counter()
    for teachers, periods in by_teachers.items():
        for name in teachers:
            teacher_loads[name] += periods
    group_loads = counted_loads(problem, loads_of_parts(problem, by_groups.items()))
    return Loads(group_loads, dict(teacher_loads), term_weeks=turn.term_weeks)


def loads_of_parts(problem: Problem, taught: Iterable[tuple[Iterable[str], int]]) -> Counter[str]:
    """The periods of each smallest part, from lists of groups and the periods that they spend together."""
    loads: Counter[str] = Counter()
    for groups, periods in taught:
        for part in {part for name in groups for part in problem.smallest_parts[name]}:
            loads[part] += periods
    return loads


def counted_loads(problem: Problem, part_loads: Counter[str]) -> dict[str, int]:
    return {
        name: max(loads)
        for name in counted_groups(problem)
        if (loads := [part_loads[part] for part in problem.smallest_parts[name] if part in part_loads])
    }


def counted_groups(problem: Problem, most_parts: int | None = None) -> Iterator[str]:
    """The groups in the paper's sense: the outermost ones, but a year gives way to its groups.

    A year is known by its shape: its parts do not overlap, and some have parts of their own. With
    `most_parts`, so is a group of more smallest parts than that, if they are mostly taught apart.
    """
    taught = [] if most_parts is None else [(each.groups, each.periods) for each in problem.elements]
    part_loads = loads_of_parts(problem, taught)
    together: Counter[str] = Counter()
    for groups, periods in taught:
        together.update(dict.fromkeys(groups, periods))

    def is_year(group: Group) -> bool:
        smallest = problem.smallest_parts[group.name]
        three_levels = any(problem.group[part].parts for part in group.parts)
        if three_levels and sum(len(problem.smallest_parts[part]) for part in group.parts) == len(smallest):
            return True
        is_wide = most_parts is not None and len(smallest) > most_parts
        return is_wide and 2 * together[group.name] < max(part_loads[part] for part in smallest)

    inner = {part for group in problem.groups for part in group.parts}
    for group in problem.groups:
        if group.name not in inner:
            yield from group.parts if is_year(group) else [group.name]


def _independent_sets(problem: Problem, groups: list[str], teachers: list[str]) -> tuple[IndependentSet, ...]:
    """The connected parts of the graph of who meets whom, the largest first."""
    group = {name: number for number, name in enumerate(problem.group)}
    teacher = {name: number for number, name in enumerate(teachers, len(group))}
    leader = list(range(len(group) + len(teacher)))

    def find(node: int) -> int:
        while leader[node] != node:
            leader[node] = node = leader[leader[node]]
        return node

    def unite(nodes: list[int]) -> None:
        for node in nodes[1:]:
            leader[find(node)] = find(nodes[0])

    for element in problem.elements:
        unite([*map(teacher.__getitem__, element.teachers), *map(group.__getitem__, element.groups)])
    for name in {*groups, *(name for element in problem.elements for name in element.groups)}:
        unite([group[name], *map(group.__getitem__, problem.smallest_parts[name])])

    members: dict[int, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for name in groups:
        members[find(group[name])][0].append(name)
    for name in teachers:
        members[find(teacher[name])][1].append(name)
    found = (IndependentSet(tuple(names), tuple(staff)) for names, staff in members.values() if names)
    return tuple(sorted(found, key=lambda each: -len(each.groups)))


def headline_figures(analysis: Analysis) -> dict[str, object]:
    """As `setka analyse --json` and the API give them."""
    by_weeks = {"busiest_weeks": list(analysis.term_weeks), "week_loads": list(analysis.week_loads)}
    return {
        "groups": len(analysis.group_loads),
        "teachers": len(analysis.teacher_loads),
        "meetings": analysis.meetings,
        "a_min": analysis.a_min,
        "a_max": analysis.a_max,
        "b_max": analysis.b_max,
        "compact": analysis.compact,
        "delta_n": analysis.delta_n,
        "overloaded": list(analysis.overloaded),
        "independent_sets": len(analysis.independent_sets),
        "lower_bound": analysis.lower_bound,
        **(by_weeks if analysis.term_weeks else {}),
    }
