"""Evening out who takes the lessons of a plan."""

from collections import Counter
from collections.abc import Sequence

from scheduling.core.sharing.staff import Staff
from scheduling.core.sharing.transfers import Transfer


def spread(staff: Staff, plan: Sequence[Transfer]) -> list[Transfer]:
    """Hand each transfer on to a colleague who gains less, while there is one. No other aim suffers by it."""
    transfers, element = list(plan), staff.problem.element
    gained: Counter[str] = Counter()
    for each in transfers:
        gained[each.taker] += each.meetings * element[each.element].length
    joined = {(each.element, each.taker) for each in transfers}
    settled = False
    while not settled:
        settled = True
        for index, (key, giver, taker, meetings) in enumerate(transfers):
            lesson = element[key]
            periods = meetings * lesson.length
            colleagues = [
                name
                for name in staff.able(lesson, giver)
                if gained[name] + periods <= min(gained[taker] - 1, staff.spare(name))
                and staff.is_outsider(name, lesson, giver) <= staff.is_outsider(taker, lesson, giver)
                and (key, name) not in joined
            ]
            if colleagues:
                other = min(colleagues, key=gained.__getitem__)
                gained.update({other: periods, taker: -periods})
                joined ^= {(key, taker), (key, other)}
                transfers[index], settled = Transfer(key, giver, other, meetings), False
    return transfers
