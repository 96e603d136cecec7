"""The fewest transfers that make a load compact and fill its vacancies."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from scheduling.core.cp_sat import CpSatBudget
from scheduling.core.load import Person, Role
from scheduling.core.problem import Problem
from scheduling.core.sharing.greedy import Wanted, greedy_transfers
from scheduling.core.sharing.optimising import Optimiser
from scheduling.core.sharing.spreading import spread
from scheduling.core.sharing.staff import Staff
from scheduling.core.sharing.transfers import SharingPlan, Shortage, Transfer, indivisible_lessons

_MOST_RELAYED = 600


def share_load(
    problem: Problem, *, seconds: float = 5, should_stop: Callable[[], bool] | None = None
) -> SharingPlan:
    """Relieve overloaded teachers first, then fill vacancies, by few transfers within departments.

    Where direct transfers are not enough, colleagues pass lessons on to make room.
    """
    budget = CpSatBudget(seconds, should_stop)
    staff = Staff(problem)
    overloaded = staff.analysis.overloaded
    wanted = [
        (element, giver)
        for element in problem.elements
        for giver in element.teachers or [None]
        if giver is None or (giver in overloaded and staff.relief(element, element.count))
    ]
    # Nobody can tell which part of a lesson falls in a turn that holds only some of its meetings.
    partly = (each.id for each in problem.elements if 0 < staff.relief(each, each.count) < each.periods)
    indivisible = indivisible_lessons(problem).union(partly)
    optimiser = Optimiser(staff, wanted, indivisible, greedy_transfers(staff, wanted, indivisible))
    fewest = optimiser.improve(budget.share(0.6))
    plan = _plan(staff, wanted, optimiser.best, fewest=fewest)
    relayed, is_all = _lessons_of_relays(staff, wanted) if plan.shortages else ([], True)
    if not relayed:
        return plan
    optimiser = Optimiser(staff, [*wanted, *relayed], indivisible, optimiser.best)
    fewest = optimiser.improve(budget) and is_all
    # The far end of a chain comes first, so that each transfer in turn finds room.
    distance = {giver: number for number, (_element, giver) in enumerate(relayed, 1)}
    transfers = sorted(optimiser.best, key=lambda each: -distance.get(each.giver, 0))
    return _plan(staff, wanted, transfers, fewest=fewest)


def _lessons_of_relays(staff: Staff, wanted: list[Wanted]) -> tuple[list[Wanted], bool]:
    """The lessons that colleagues could pass on to make room, the nearest first, and whether that is all."""
    reached, relays = list(wanted), set()
    for element, giver in reached:
        for name in staff.able(element, giver):
            if name not in relays and not staff.has_too_much(name):
                if len(reached) - len(wanted) >= _MOST_RELAYED:
                    return reached[len(wanted) :], False
                relays.add(name)
                reached += [
                    (each, name) for each in staff.problem.elements_of.get(Person(Role.TEACHER, name), ())
                ]
    return reached[len(wanted) :], True


def _plan(staff: Staff, wanted: list[Wanted], transfers: list[Transfer], *, fewest: bool) -> SharingPlan:
    transfers = spread(staff, transfers)
    before = Counter(staff.analysis.teacher_loads)
    after = before.copy()
    for transfer in transfers:
        periods = staff.relief(staff.problem.element[transfer.element], transfer.meetings)
        after[transfer.taker] += periods
        if transfer.giver:
            after[transfer.giver] -= periods
    names = [
        *staff.analysis.overloaded,
        *(name for each in transfers for name in (each.giver, each.taker) if name),
    ]
    return SharingPlan(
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
