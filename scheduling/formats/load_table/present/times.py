"""Read the period, or the time on the clock, that a row's cells give."""

import re
from typing import NamedTuple

from scheduling.core.bells import DAY_END, FIRST_HOURS
from scheduling.core.errors import InputError
from scheduling.core.limits import MAX_PERIODS
from scheduling.core.text import gettext as _

_NOON = 12 * 60
_HALF = r"(?: ?(?P<half>[ap])\.?m\b\.?)"
# A spreadsheet shows 8.30 as 8.3, and a time with its seconds.
_CLOCK = re.compile(
    rf"(?<!\d)(?P<hour>\d\d?)(?:[:.h](?P<minute>[0-5]\d?)(?::\d\d)?(?!\d)|(?= ?[ap]\.?m\b)){_HALF}?"
)
_FILLER = re.compile(
    r"(?<=\d)(?:-?а?я|st|nd|rd|th)\b|пар[аы]?|урок\w*|period|lesson|slot|from|\b[pс]\b|[№#().:]"
)
_ROMAN = {
    name: str(n)
    for n, name in enumerate(["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"], 1)
}


class StatedTime(NamedTuple):
    """What a row does not say is None."""

    first: int | None = None
    """Its first period, counted from 0."""
    last: int | None = None
    starts: int | None = None
    """In minutes from midnight."""
    ends: int | None = None


def read_time(
    period: str, time: str, end: str, *, bare_hours: bool = False, counted_from: int = 1
) -> StatedTime:
    """Either of the first two cells may hold a period, a time or both. `bare_hours` makes 9-10 a time."""
    text = " ".join(filter(None, [period, time, end]))
    time, end = (_as_clock(each, bare_hours) for each in (time, end))
    said = re.sub(
        r"[‐-―−]|\b(?:to|до|по)\b", "-", f"{_as_clock(period, False)} ; {time} ; {end}"[:200].casefold()
    )
    clocks = _minutes(list(_CLOCK.finditer(said)))
    rest = re.sub(
        r"\b[ivx]+\b", lambda found: _ROMAN.get(found[0], "?"), _FILLER.sub(" ", _CLOCK.sub(" ", said))
    )
    numbers = [int(each) - counted_from for each in re.findall(r"\d{1,9}", rest)]
    if re.search(r"[^\d\s,;/-]", rest) or not (clocks or numbers) or not _are_in_order(clocks, numbers, rest):
        cause = _("“%(text)s” is neither a period nor a time. Write it like 2, 3-4 or 8:30-10:00.")
        raise InputError(cause % {"text": text[:50]})
    if not all(0 <= number < MAX_PERIODS for number in numbers):
        cause = _("“%(text)s” is not a period: they are counted from 1 to %(most)d.")
        raise InputError(cause % {"text": text[:50], "most": MAX_PERIODS})
    return StatedTime(*_ends(numbers), *_ends(clocks))


def are_bare_hours(texts: set[str]) -> bool:
    """Whether a column of times is written as 9-10 and 14."""
    firsts = [int(found[0]) for text in texts if (found := re.match(r"\d\d?(?![\d:.h])", text))]
    return bool(firsts) and (max(firsts) > 8 or min(firsts) in FIRST_HOURS)


def _as_clock(text: str, bare_hours: bool) -> str:
    text = (
        re.sub(r"(?<![\d:.])([012]?\d)-?([0-5][059])(?=\s*[-–—]|$)", r"\1:\2", text)
        if _is_run_together(text)
        else text
    )
    text = re.sub(r"^(\d\d?),([0-5]\d?)$", r"\1.\2", text) if bare_hours else text
    text = re.sub(r"(?<![\d:.])(\d\d?) ?h(?= ?[-–—]|$)", r"\1:00", text)
    text = re.sub(r"^(\d\d?)[.,]0$", r"\1", text)
    return re.sub(r"(?<![\d:.h])(\d\d?)(?![\d:.h])", r"\1:00", text) if bare_hours else text


def _is_run_together(text: str) -> bool:
    """Such as 0830-1000 or 8-30 – 10-00."""
    return bool(re.fullmatch(r"\d{3,4}(?: ?[-–—] ?\d{3,4})?|\d\d?-\d\d ?[-–—] ?\d\d?-\d\d", text))


def _minutes(clocks: list[re.Match[str]]) -> list[int]:
    found = []
    for clock in clocks:
        minutes = int(clock["hour"]) * 60 + int((clock["minute"] or "").ljust(2, "0"))
        if clock["half"]:
            minutes = minutes % _NOON + _NOON * (clock["half"] == "p")
        elif int(clock["hour"]) < FIRST_HOURS[0]:  # No lesson is at two in the morning.
            minutes += _NOON
        found.append(minutes)
    if len(clocks) == 2 and clocks[1]["half"] and not clocks[0]["half"] and found[0] + _NOON < found[1]:
        found[0] += _NOON
    return found


def _are_in_order(clocks: list[int], numbers: list[int], rest: str) -> bool:
    """A list of periods must have no gap: it is one long lesson."""
    is_range = len(numbers) == 2 and re.search(r"\d\s*-\s*\d", rest) and numbers[0] <= numbers[1]
    in_a_row = all(number == numbers[0] + at for at, number in enumerate(numbers))
    rises = clocks == sorted(clocks) and (len(clocks) < 2 or clocks[0] < clocks[-1])
    return (
        rises
        and all(each <= DAY_END for each in clocks)
        and DAY_END not in clocks[:1]
        and bool(is_range or in_a_row)
    )


def _ends(values: list[int]) -> tuple[int | None, int | None]:
    return values[0] if values else None, values[-1] if len(values) > 1 else None
