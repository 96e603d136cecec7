"""The fewest transfers that make a load compact and fill its vacancies."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ortools.sat.python.cp_model import OPTIMAL, CpModel, IntVar, LinearExprT

from scheduling.core.explain.budget import Answer, Budget
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.sharing.staff import Staff
from scheduling.core.sharing.transfers import Plan, Shortage, Transfer

# In a larger problem, each lesson is offered only to the takers who suit it best.
_MOST_OFFERS = 3_000
_FEWEST_TAKERS = 3


class _Offer(NamedTuple):
    element: Element
    giver: str | None
    taker: str
    made: IntVar
    whole: IntVar
    meetings: IntVar


def share_load(
    problem: Problem, *, seconds: float = 5, should_stop: Callable[[], bool] | None = None
) -> Plan:
    """Relieve overloaded teachers first, then fill vacancies, by few transfers within departments."""
    staff = Staff(problem)
    overloaded = staff.analysis.overloaded
    wanted = [
        (element, giver)
        for element in problem.elements
        for giver in element.teachers or [None]
        if giver is None or giver in overloaded
    ]
    model = CpModel()
    offers, all_offered = _make_offers(model, staff, wanted)
    transfers, proved = _optimise(model, offers, _aims(model, staff, offers), Budget(seconds, should_stop))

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
        fewest=proved and all_offered,
    )


def _make_offers(
    model: CpModel, staff: Staff, wanted: list[tuple[Element, str | None]]
) -> tuple[list[_Offer], bool]:
    problem = staff.problem
    # Splitting a lesson that is pinned, or that a rule names, would change what was asked of it.
    indivisible = {pin.element for pin in problem.pins}
    indivisible.update(key for rule in problem.rules for key in rule.scope.elements or ())
    width = max(_FEWEST_TAKERS, _MOST_OFFERS // max(1, len(wanted)))
    asked: Counter[str] = Counter()
    offers, all_offered = [], True
    for element, giver in wanted:
        takers = [name for name in staff.able(element, giver) if staff.spare(name) >= element.length]
        if len(takers) > width:
            all_offered = False
            takers.sort(
                key=lambda name: (staff.is_outsider(name, element, giver), asked[name] / staff.spare(name))
            )
        for taker in takers[:width]:
            asked[taker] += element.periods
            made, whole = model.new_bool_var(""), model.new_bool_var("")
            meetings = model.new_int_var(0, element.count, "")
            model.add(meetings <= element.count * made)
            model.add(meetings >= element.count * whole)
            model.add(meetings >= made)
            if element.id in indivisible or len(element.teachers) > 1:
                model.add(whole == made)
            offers.append(_Offer(element, giver, taker, made, whole, meetings))
    return offers, all_offered


def _aims(model: CpModel, staff: Staff, offers: list[_Offer]) -> list[LinearExprT]:
    """Keep everyone within bounds, and give what is to be minimised, the most important first."""
    given, taken, moved, joined = defaultdict(list), defaultdict(list), defaultdict(list), defaultdict(list)
    for offer in offers:
        periods = offer.meetings * offer.element.length
        given[offer.giver].append(periods)
        taken[offer.taker].append(periods)
        moved[offer.element, offer.giver].append(offer.meetings)
        joined[offer.element.id, offer.taker].append(offer.made)
    for name, periods_taken in taken.items():
        model.add(sum(periods_taken) <= staff.spare(name))
    for (element, _giver), meetings in moved.items():
        model.add(sum(meetings) <= element.count)
    for ways in joined.values():
        model.add_at_most_one(ways)
    left_over = []
    for name, excess in staff.analysis.overloaded.items():
        left_over.append(model.new_int_var(0, excess, ""))
        model.add(left_over[-1] >= excess - sum(given[name]))
    outside = [each.made for each in offers if staff.is_outsider(each.taker, each.element, each.giver)]
    return [
        sum(left_over),
        -sum(given[None]),
        sum(offer.made for offer in offers),
        sum(outside),
        sum(offer.made - offer.whole for offer in offers),
        sum(offer.meetings * offer.element.length for offer in offers),
    ]


def _optimise(
    model: CpModel, offers: list[_Offer], aims: list[LinearExprT], budget: Budget
) -> tuple[list[Transfer], bool]:
    transfers: list[Transfer] = []
    proved = []
    for aim in aims if offers else ():
        model.minimize(aim)
        answer, solver = budget.share(0.4).run(model, thorough=True)
        proved.append(answer is Answer.POSSIBLE and solver.response_proto.status == OPTIMAL)
        if answer is Answer.POSSIBLE:
            model.add(aim <= solver.value(aim))
            model.proto.clear_solution_hint()
            for index, value in enumerate(solver.response_proto.solution):
                model.add_hint(model.get_int_var_from_proto_index(index), value)
            transfers = [
                Transfer(offer.element.id, offer.giver, offer.taker, solver.value(offer.meetings))
                for offer in offers
                if solver.value(offer.made)
            ]
    return transfers, all(proved[:3])


def _shortages(
    staff: Staff, wanted: list[tuple[Element, str | None]], transfers: list[Transfer], loads: Counter[str]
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
