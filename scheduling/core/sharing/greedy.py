"""A first plan, made at once. The optimiser starts from it, and it stands if there is no time for that."""

from collections import Counter, defaultdict
from collections.abc import Container, Sequence

from scheduling.core.load import Element
from scheduling.core.sharing.staff import Share, Staff
from scheduling.core.sharing.transfers import Transfer

Wanted = tuple[Element, str | None]
"""A lesson, and the overloaded teacher who could give it up, or `None` if it is vacant."""


def greedy_transfers(staff: Staff, wanted: Sequence[Wanted], indivisible: Container[str]) -> list[Transfer]:
    """Give away whole lessons, the largest first, and then parts of what is left."""
    excess: dict[str | None, int] = defaultdict(int)
    excess.update(staff.analysis.overloaded.items())
    excess[None] = sum(element.periods for element, giver in wanted if giver is None)
    taken: dict[str, list[Share]] = defaultdict(list)
    moved: Counter[Wanted] = Counter()
    transfers: dict[tuple[str, str], Transfer] = {}
    for whole in (True, False):
        for element, giver in sorted(wanted, key=lambda each: (each[1] is None, -each[0].periods)):
            for taker in staff.able(element, giver) if excess[giver] > 0 else ():
                left = element.count - moved[element, giver]
                if not left or excess[giver] <= 0:
                    break
                fitting = (
                    n for n in range(left, 0, -1) if staff.has_room(taker, [*taken[taker], (element, n)])
                )
                meetings = next(fitting, 0)
                may_split = not whole and element.id not in indivisible
                if (
                    meetings
                    and (meetings == element.count or may_split)
                    and (element.id, taker) not in transfers
                ):
                    transfers[element.id, taker] = Transfer(element.id, giver, taker, meetings)
                    moved[element, giver] += meetings
                    taken[taker].append((element, meetings))
                    excess[giver] -= staff.handed_over(element, meetings, giver)
    return list(transfers.values())
