"""Work out a day's periods from the times at which an office's lessons start and end."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from scheduling.core.bells import DAY_END
from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.present.times import StatedTime

# Times that are no further apart than this are one bell.
LEEWAY = 10


class Bell(NamedTuple):
    """In minutes from midnight."""

    starts: int
    ends: int


def periods_for(times: Counter[StatedTime], bells: Sequence[Bell], least: int) -> list[Bell]:
    """At least so many periods. They are the term's `bells` for as far as the times agree with those."""
    timed = Counter({each: n for each, n in times.items() if each.starts is not None})
    if timed and all(each.first is not None for each in timed):
        return _numbered(timed, bells, least) or _extended(bells, least)
    found = _stated(timed, bells)
    last_end = max((each.ends or 0 for each in timed), default=0)
    if all(any(_is_same(each, bell) for bell in bells) for each in found):
        return _extended(bells, least, last_end)
    agreeing = sum(any(_is_same(each, bell) for bell in bells) for each in found)
    usable = (bell for bell in bells if 2 * agreeing >= len(found) or bell.ends <= found[0].starts)
    kept = [bell for bell in usable if not any(_overlap(bell, each) for each in found)]
    return _extended(_without_gaps(sorted([*found, *kept])), least, last_end)


def periods_taken(time: StatedTime, bells: Sequence[Bell]) -> tuple[int, int | None]:
    """The first period, and how many there are if the row says so."""
    first = time.first
    if first is None:
        first = min(range(len(bells)), key=lambda each: abs(bells[each].starts - (time.starts or 0)))
    if time.last is not None:
        return first, time.last - first + 1
    if time.ends is None or abs(bells[first].starts - (time.starts or 0)) > LEEWAY:
        return first, None
    return first, max(1, sum(bell.starts + LEEWAY < time.ends for bell in bells[first:]))


def _stated(times: Counter[StatedTime], bells: Sequence[Bell]) -> list[Bell]:
    """One period for each time at which lessons start. It ends with the shortest of them."""
    lengths = [each.ends - (each.starts or 0) for each in times.elements() if each.ends]
    usual = mode(lengths) if lengths else bells[0].ends - bells[0].starts
    found = []
    for start, following in pairwise([*_starts(times), DAY_END]):
        ends = [each.ends for each in times if each.ends and abs((each.starts or 0) - start) <= LEEWAY]
        own = next((bell for bell in bells if bell.starts == start), None)
        end = min(ends, default=start + usual)
        if own and (not ends or any(abs(end - bell.ends) <= LEEWAY for bell in bells if bell >= own)):
            end = own.ends
        elif end - start >= 2 * usual:
            end = start + usual
        found.append(Bell(start, min(max(end, start + LEEWAY), following)))
    return found


def _starts(times: Counter[StatedTime]) -> list[int]:
    """Of those that are one bell, the commonest."""
    uses: Counter[int] = Counter()
    for each, n in times.items():
        uses[each.starts or 0] += n
    starts: list[int] = []
    for start, _n in uses.most_common():
        if all(abs(start - other) > LEEWAY for other in starts):
            starts.append(start)
    return sorted(starts)


def _numbered(times: Counter[StatedTime], bells: Sequence[Bell], least: int) -> list[Bell]:
    """Where rows give both a period and its time. Nothing, if those do not make a day."""
    commonest = {each.first: each for each, _n in reversed(times.most_common()) if each.last is None}
    stated = {first: each.starts for first, each in commonest.items() if first is not None and each.starts}
    lengths = [each.ends - (each.starts or 0) for each in commonest.values() if each.ends]
    length = min(lengths, default=bells[0].ends - bells[0].starts)
    bells = _extended(bells, least)
    if all(_is_same(Bell(start, start + length), bells[first]) for first, start in stated.items()):
        return list(bells)
    starts = _spread(stated, length)
    found = [Bell(start, min(start + length, following)) for start, following in pairwise([*starts, DAY_END])]
    return _extended(found, least) if all(0 <= each.starts < each.ends for each in found) else []


def _spread(starts: Mapping[int, int], length: int) -> list[int]:
    """A start for each period up to the last. One that has none is just before the next."""
    found = [starts[max(starts)]]
    for period in reversed(range(max(starts))):
        found.insert(0, starts.get(period, found[0] - length - LEEWAY))
    return found


def _without_gaps(bells: Sequence[Bell]) -> list[Bell]:
    """A pause that could hold a period is one in which no lesson happens to start."""
    length, pause = _pattern(bells)
    found = [bells[0]]
    for bell in bells[1:]:
        missing = (bell.starts - found[-1].ends) // length
        spare = bell.starts - found[-1].ends - missing * length
        for _each in range(missing):
            start = found[-1].ends + min(pause, spare // missing)
            found.append(Bell(start, start + length))
        found.append(bell)
    return found


def _extended(bells: Sequence[Bell], least: int, until: int = 0) -> list[Bell]:
    """More of the same, or shorter ones where the day would run out."""
    (length, pause), found = _pattern(bells), list(bells)
    while len(found) < least or found[-1].ends + pause + LEEWAY < until:
        step = min(length + pause, (DAY_END - found[-1].ends) // max(1, least - len(found)))
        if step < 1:
            raise InputError(_("The day has no room for %(n)d periods at these times.") % {"n": least})
        start = found[-1].ends + min(pause, step // 2)
        found.append(Bell(start, found[-1].ends + step))
    return found


def _pattern(bells: Sequence[Bell]) -> tuple[int, int]:
    """The usual length of a period, and the shortest pause."""
    pauses: Iterable[int] = (later.starts - earlier.ends for earlier, later in pairwise(bells))
    length = max(LEEWAY, mode(bell.ends - bell.starts for bell in bells))
    return length, max(0, min([*pauses, 15]))


def _is_same(one: Bell, other: Bell) -> bool:
    return one.starts == other.starts and abs(one.ends - other.ends) <= LEEWAY


def _overlap(one: Bell, other: Bell) -> bool:
    return one.starts < other.ends and other.starts < one.ends
