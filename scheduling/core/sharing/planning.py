"""The fewest transfers that make a load compact and fill its vacancies."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from scheduling.core.explain.budget import Budget
from scheduling.core.problem import Problem
from scheduling.core.sharing.greedy import Wanted, greedy_transfers
from scheduling.core.sharing.optimising import Optimiser
from scheduling.core.sharing.staff import Staff
from scheduling.core.sharing.transfers import Plan, Shortage, Transfer


def share_load(
    problem: Problem, *, seconds: float = 5, should_stop: Callable[[], bool] | None = None
) -> Plan:
    """Relieve overloaded teachers first, then fill vacancies, by few transfers within departments."""
    budget = Budget(seconds, should_stop)
    staff = Staff(problem)
    overloaded = staff.analysis.overloaded
    wanted = [
        (element, giver)
        for element in problem.elements
        for giver in element.teachers or [None]
        if giver is None or giver in overloaded
    ]
    # Splitting a lesson that is pinned, or that a rule names, would change what was asked of it.
    indivisible = {pin.element for pin in problem.pins}
    indivisible.update(key for rule in problem.rules for key in rule.scope.elements or ())
    indivisible.update(element.id for element, _giver in wanted if len(element.teachers) > 1)
    optimiser = Optimiser(staff, wanted, indivisible, greedy_transfers(staff, wanted, indivisible))
    fewest = optimiser.improve(budget)
    transfers = optimiser.best

    before = Counter(staff.analysis.teacher_loads)
    after = before.copy()
    for transfer in transfers:
        periods = transfer.meetings * problem.element[transfer.element].length
        after[transfer.taker] += periods
        if transfer.giver:
            after[transfer.giver] -= periods
    names = [*overloaded, *(transfer.taker for transfer in transfers)]
    return Plan(
        tuple(transfers),
        tuple(_shortages(staff, wanted, transfers, after)),
        loads={name: (before[name], after[name]) for name in names},
        a_max=staff.analysis.a_max,
        fewest=fewest,
    )


def _shortages(
    staff: Staff, wanted: list[Wanted], transfers: list[Transfer], loads: Counter[str]
) -> Iterator[Shortage]:
    moved: Counter[tuple[str, str | None]] = Counter()
    for transfer in transfers:
        moved[transfer.element, transfer.giver] += transfer.meetings
    left = defaultdict(list)
    for element, giver in wanted:
        if meetings := element.count - moved[element.id, giver]:
            left[giver, "" if giver else element.subject].append((element, meetings * element.length))
    for (giver, _subject), lessons in left.items():
        periods = loads[giver] - staff.analysis.a_max if giver else sum(each for _lesson, each in lessons)
        if periods > 0:
            subjects = dict.fromkeys(lesson.subject for lesson, _periods in lessons if lesson.subject)
            able = dict.fromkeys(name for lesson, _periods in lessons for name in staff.able(lesson, giver))
            yield Shortage(giver, tuple(subjects), periods, tuple(able))
