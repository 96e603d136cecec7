"""Evening out who takes the lessons of a plan."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from scheduling.core.sharing.staff import Share, Staff
from scheduling.core.sharing.transfers import Transfer


def spread(staff: Staff, plan: Sequence[Transfer]) -> list[Transfer]:
    """Hand each transfer on to a colleague who gains less, while there is one. No other aim suffers by it."""
    transfers, element = list(plan), staff.problem.element
    gained: Counter[str] = Counter()
    taken: dict[str, list[Share]] = defaultdict(list)
    for each in transfers:
        taken[each.taker].append((element[each.element], each.meetings))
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
                if gained[name] + periods < gained[taker]
                and staff.is_outsider(name, lesson, giver) <= staff.is_outsider(taker, lesson, giver)
                and (key, name) not in joined
                and staff.has_room(name, [*taken[name], (lesson, meetings)])
            ]
            if colleagues:
                other = min(colleagues, key=gained.__getitem__)
                gained.update({other: periods, taker: -periods})
                taken[taker].remove((lesson, meetings))
                taken[other].append((lesson, meetings))
                joined ^= {(key, taker), (key, other)}
                transfers[index], settled = Transfer(key, giver, other, meetings), False
    return transfers
