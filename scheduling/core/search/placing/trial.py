"""Find out what a bundle would evict at one start, without changing the timetable."""

from scheduling.core.search.holders import first_in_way, holder_of, next_in_way
from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.native.records import Ints, Longs, Record
from scheduling.core.search.randomness import below
from scheduling.core.search.scoring import is_broken
from scheduling.core.search.state import hide, may_have, set_cells, set_suite, show, toggle_days
from scheduling.core.search.tables import FORBIDDEN, NO_ROOM, NOBODY, NOWHERE, Search


class Trial(Record):
    weight: Longs
    """For each bundle, the price of evicting it."""
    number: int = 0
    price: int = 0
    evictions: int = 0
    evicted: Ints
    evicted_in: Longs
    """For each bundle, the number of the last trial that evicted it."""
    room_taken_in: Longs
    """For each room and cell, the number of the last trial that took it."""
    room_taken_for: Longs
    """The classes for which that trial took it."""
    suspects: Ints


@kernel
def try_start(search: Search, trial: Trial, bundle: int, start: int, ceiling: int) -> int:
    """The price of the evictions, which are left in the trial. Give up once it reaches the ceiling."""
    trial.number += 1
    trial.price = trial.evictions = 0
    claims, classes = search.bundles.claims[bundle], search.bundles.claim_classes[bundle]
    for index in range(len(claims)):
        entry = first_in_way(search.state.people, claims[index] + start, classes[index])
        while entry != NOBODY:
            _evict(search, trial, holder_of(search.state.people, entry))
            entry = next_in_way(search.state.people, entry, classes[index])
    show(search, bundle, start)
    for lesson in search.bundles.lessons[bundle]:
        set_suite(search, lesson, NO_ROOM)
    for lesson in search.bundles.lessons[bundle]:
        if trial.price < ceiling:
            _take_suite(search, trial, lesson, start)
    for must in search.bundles.musts[bundle]:
        if trial.price >= ceiling:
            break
        if is_broken(search, must):
            _mend(search, trial, bundle, must)
    hide(search, bundle, start)
    for other in trial.evicted[: trial.evictions]:
        show(search, other, search.state.start[other])
    return trial.price


@inlined
def is_fixed(search: Search, bundle: int) -> bool:
    return search.bundles.is_fixed[bundle] != 0


@inlined
def _is_standing(trial: Trial, bundle: int) -> bool:
    return trial.evicted_in[bundle] != trial.number


@kernel
def _evict(search: Search, trial: Trial, bundle: int) -> None:
    if _is_standing(trial, bundle):
        hide(search, bundle, search.state.start[bundle])
        trial.evicted_in[bundle] = trial.number
        trial.evicted[trial.evictions] = bundle
        trial.evictions += 1
        trial.price += trial.weight[bundle]


@kernel
def _take_suite(search: Search, trial: Trial, lesson: int, start: int) -> None:
    suite = _best_suite(search, trial, lesson, start)
    if suite == NOWHERE:
        trial.price = FORBIDDEN
        return
    set_suite(search, lesson, suite)
    rooms, holders = search.rooms, search.state.rooms
    for room in rooms.suite_rooms[suite]:
        for cell in rooms.cells[lesson]:
            place, classes = (
                room + start + cell,
                rooms.classes[lesson] & search.calendar.classes_at[start + cell],
            )
            trial.room_taken_for[place] = _taken_for(trial, place) | classes
            trial.room_taken_in[place] = trial.number
            entry = first_in_way(holders, place, classes)
            while entry != NOBODY:
                _evict(search, trial, rooms.bundle[holder_of(holders, entry)])
                entry = next_in_way(holders, entry, classes)


@inlined
def _taken_for(trial: Trial, place: int) -> int:
    return trial.room_taken_for[place] if trial.room_taken_in[place] == trial.number else 0


@inlined
def _best_suite(search: Search, trial: Trial, lesson: int, start: int) -> int:
    """The first free suite on the lesson's menu, or else the one that is cheapest to empty."""
    bundle, home = search.rooms.bundle[lesson], search.rooms.home[lesson]
    if home != NOWHERE and _price_of_suite(search, trial, lesson, start, home, 1) == 0:
        set_suite(search, lesson, home)
        if not _breaks_room_must(search, bundle):
            return home
    best, best_price = NOWHERE, FORBIDDEN
    for suite in search.rooms.choices[search.rooms.menu[lesson]]:
        price = _price_of_suite(search, trial, lesson, start, suite, best_price)
        if price < best_price and len(search.bundles.room_constraints[bundle]):
            set_suite(search, lesson, suite)
            if _breaks_room_must(search, bundle):
                price += 1 + below(search, 2 * trial.weight[bundle])
        if price == 0:
            return suite
        if price < best_price:
            best, best_price = suite, price
    return best


@kernel
def _price_of_suite(search: Search, trial: Trial, lesson: int, start: int, suite: int, ceiling: int) -> int:
    """What it costs to empty. Give up once that reaches the ceiling."""
    if not may_have(search, lesson, start, suite):
        return FORBIDDEN
    rooms, holders, classes = search.rooms, search.state.rooms, search.rooms.classes[lesson]
    price, last = 0, NOBODY
    for room in rooms.suite_rooms[suite]:
        for cell in rooms.cells[lesson]:
            if _taken_for(trial, room + start + cell) & classes:
                return FORBIDDEN
            entry = first_in_way(holders, room + start + cell, classes)
            while entry != NOBODY:
                holder = holder_of(holders, entry)
                if holder != last and _is_standing(trial, rooms.bundle[holder]):
                    price += trial.weight[rooms.bundle[holder]]
                    last = holder
                    if price >= ceiling:
                        return price
                entry = next_in_way(holders, entry, classes)
    return price


@kernel
def _breaks_room_must(search: Search, bundle: int) -> bool:
    for constraint in search.bundles.room_constraints[bundle]:
        if search.constraints.must[constraint] and is_broken(search, constraint):
            return True
    return False


@kernel
def _mend(search: Search, trial: Trial, bundle: int, must: int) -> None:
    """Evict the lightest of the must's other bundles that mends it, or else several."""
    suspects = _suspects_lightest_first(search, trial, bundle, must)
    for other in suspects:
        if _is_kept_without(search, must, other):
            _evict(search, trial, other)
            return
    for other in suspects:
        hide(search, other, search.state.start[other])
    if is_broken(search, must):
        trial.price = FORBIDDEN
    for index in range(len(suspects) - 1, -1, -1):
        show(search, suspects[index], search.state.start[suspects[index]])
        if trial.price < FORBIDDEN and is_broken(search, must):
            _evict(search, trial, suspects[index])


@inlined
def _is_kept_without(search: Search, must: int, bundle: int) -> bool:
    """It hides the bundle only where the must looks: on tracks, or in cells."""
    start, constraints = search.state.start[bundle], search.constraints
    reads_track, reads_cells = constraints.track[must] != NOBODY, len(constraints.members[must]) > 0
    if reads_track:
        toggle_days(search, bundle, start)
    if reads_cells:
        set_cells(search, bundle, NOWHERE)
    is_kept = not is_broken(search, must)
    if reads_track:
        toggle_days(search, bundle, start)
    if reads_cells:
        set_cells(search, bundle, start)
    return is_kept


@inlined
def _suspects_lightest_first(search: Search, trial: Trial, bundle: int, must: int) -> Ints:
    suspects, count = trial.suspects, 0
    spare_fixed = not is_fixed(search, bundle)
    for other in search.constraints.bundles[must]:
        if search.state.start[other] == NOWHERE or not _is_standing(trial, other):
            continue
        if spare_fixed and is_fixed(search, other):
            continue
        place = count
        while place and trial.weight[suspects[place - 1]] > trial.weight[other]:
            suspects[place] = suspects[place - 1]
            place -= 1
        suspects[place] = other
        count += 1
    return suspects[:count]
