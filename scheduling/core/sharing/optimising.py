"""Improving a plan with CP-SAT, one aim after another."""

from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import OPTIMAL, CpModel, IntVar, LinearExpr, LinearExprT

from scheduling.core.cp_sat import Answer, CpSatBudget
from scheduling.core.load import Element
from scheduling.core.sharing.greedy import Wanted
from scheduling.core.sharing.staff import Staff
from scheduling.core.sharing.transfers import Transfer

# In a larger problem, each lesson is offered only to the takers who suit it best.
_MOST_OFFERS = 2_000
_FEWEST_TAKERS = 2
# The aims up to and including the number of transfers.
_DECISIVE_AIMS = 3


class _Offer(NamedTuple):
    element: Element
    giver: str | None
    taker: str
    made: IntVar
    whole: IntVar
    meetings: IntVar


class Optimiser:
    def __init__(
        self, staff: Staff, wanted: Sequence[Wanted], indivisible: Container[str], start: list[Transfer]
    ) -> None:
        self.staff = staff
        self.best = start
        self.model = CpModel()
        self.offers: list[_Offer] = []
        self.all_offered = True
        self.left_over = {
            name: self.model.new_int_var(0, n, "") for name, n in staff.analysis.overloaded.items()
        }
        # A teacher who is not overloaded gives lessons away only to make room for others.
        relays = {giver for _element, giver in wanted} - {None, *staff.analysis.overloaded}
        chosen = defaultdict(list)
        for transfer in start:
            chosen[transfer.element, transfer.giver].append(transfer.taker)
        width = max(_FEWEST_TAKERS, _MOST_OFFERS // max(1, len(wanted)))
        for element, giver in wanted:
            able = staff.able(element, giver)
            takers = [name for name in able if name in relays or staff.has_room(name, [(element, 1)])]
            self.all_offered &= len(takers) <= width
            for taker in dict.fromkeys([*chosen[element.id, giver], *takers[:width]]):
                self._offer(element, giver, taker, divisible=element.id not in indivisible)

    def improve(self, budget: CpSatBudget) -> bool:
        """Replace `best` by better plans, and say whether it is proved to have the fewest transfers."""
        proved = []
        for number, aim in enumerate(self._aims() if self.offers else ()):
            if budget.spent():
                return False
            self._suggest_best()
            self.model.minimize(aim)
            answer, solver = budget.share(0.4).run(self.model, thorough=True)
            proved.append(answer is Answer.POSSIBLE and solver.response_proto.status == OPTIMAL)
            if answer is Answer.POSSIBLE:
                found = [
                    Transfer(each.element.id, each.giver, each.taker, solver.value(each.meetings))
                    for each in self.offers
                    if solver.value(each.made)
                ]
                self.best = min(self.best, found, key=self._scores)
            self.model.add(aim <= self._scores(self.best)[number])
        return self.all_offered and all(proved[:_DECISIVE_AIMS])

    def _offer(self, element: Element, giver: str | None, taker: str, *, divisible: bool) -> None:
        model = self.model
        made, meetings = model.new_bool_var(""), model.new_int_var(0, element.count, "")
        whole = model.new_bool_var("")
        model.add(meetings <= element.count * made)
        model.add(meetings >= element.count * whole)
        model.add(meetings >= made)
        if not divisible:
            model.add(whole == made)
        self.offers.append(_Offer(element, giver, taker, made, whole, meetings))

    def _aims(self) -> list[LinearExprT]:
        """Keep everyone within bounds, and give what is to be minimised, the most important first."""
        model, staff, offers = self.model, self.staff, self.offers
        given, moved, joined = defaultdict(list), defaultdict(list), defaultdict(list)
        for offer in offers:
            relief = self._periods(offer, 0, offer.whole)
            given[offer.giver].append(relief if offer.giver else offer.meetings * offer.element.length)
            moved[offer.element, offer.giver].append(offer.meetings)
            joined[offer.element.id, offer.taker].append(offer.made)
        for turn in range(len(staff.turns)):
            self._keep_room(turn)
        for (element, _giver), meetings in moved.items():
            model.add(sum(meetings) <= element.count)
        for ways in joined.values():
            model.add_at_most_one(ways)
        for name, excess in staff.analysis.overloaded.items():
            model.add(self.left_over[name] >= excess - sum(given[name]))
        return [
            sum(self.left_over.values()),
            -sum(given[None]),
            sum(each.made for each in offers),
            sum(each.made for each in offers if staff.is_outsider(each.taker, each.element, each.giver)),
            sum(each.made - each.whole for each in offers),
            sum(periods for own in given.values() for periods in own),
        ]

    def _keep_room(self, turn: int) -> None:
        given, taken = defaultdict(list), defaultdict(list)
        for offer in self.offers:
            given[offer.giver].append(self._periods(offer, turn, offer.whole))
            taken[offer.taker].append(self._periods(offer, turn, offer.made))
        for name, periods in taken.items():
            self.model.add(sum(periods) - sum(given[name]) <= self.staff.spare(name, turn))

    def _periods(self, offer: _Offer, turn: int, counts: IntVar) -> LinearExpr:
        """Of a lesson that is held in only a part of the turn, all of that part if it `counts`."""
        periods = self.staff.turns[turn].periods[offer.element.id]
        is_full = periods == offer.element.periods
        return offer.meetings * offer.element.length if is_full else periods * counts

    def _scores(self, transfers: list[Transfer]) -> list[int]:
        """The value of each aim for a plan."""
        element, given = self.staff.problem.element, self._given(transfers)
        return [
            sum(max(0, excess - given[name]) for name, excess in self.staff.analysis.overloaded.items()),
            -given[None],
            len(transfers),
            sum(self.staff.is_outsider(each.taker, element[each.element], each.giver) for each in transfers),
            sum(each.meetings < element[each.element].count for each in transfers),
            given.total(),
        ]

    def _given(self, transfers: list[Transfer]) -> Counter[str | None]:
        given: Counter[str | None] = Counter()
        for each in transfers:
            element = self.staff.problem.element[each.element]
            given[each.giver] += self.staff.handed_over(element, each.meetings, each.giver)
        return given

    def _suggest_best(self) -> None:
        self.model.proto.clear_solution_hint()
        meetings = {each[:3]: each.meetings for each in self.best}
        for offer in self.offers:
            moved = meetings.get((offer.element.id, offer.giver, offer.taker), 0)
            self.model.add_hint(offer.meetings, moved)
            self.model.add_hint(offer.made, moved > 0)
            self.model.add_hint(offer.whole, moved == offer.element.count)
        given = self._given(self.best)
        for name, excess in self.staff.analysis.overloaded.items():
            self.model.add_hint(self.left_over[name], max(0, excess - given[name]))
