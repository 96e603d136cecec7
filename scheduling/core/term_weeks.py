"""The weeks of a term, counted from 1. A set of them is an integer in which bit n stands for week n."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from scheduling.core.cell_masks import indices
from scheduling.core.text import gettext as _

EVERY_WEEK = -1
# Fewer alternate weeks than this are quicker to read as a list.
SHORTEST_ALTERNATION = 4


@dataclass(frozen=True)
class TermSpan:
    """How the term's weeks fall on the cycle. Weeks off have no number, so they play no part."""

    weeks: int = 0
    """How many it has, or 0 if nobody has said."""
    first: int = 0
    """The week of the cycle, from 0, on which its first week falls."""

    def cycle_week(self, term_week: int, cycle: int) -> int:
        return (self.first + term_week - 1) % cycle

    def on_each_cycle_week(self, cycle: int) -> tuple[int, ...]:
        """For each week of a cycle of this length, the term weeks that fall on it."""
        firsts = (1 + (week - self.first) % cycle for week in range(cycle))
        return tuple(term_week_bits(range(first, self.weeks + 1, cycle)) for first in firsts)


def term_week_bits(term_weeks: Iterable[int]) -> int:
    return sum({1 << week for week in term_weeks})


def listed_bits(term_weeks: Sequence[int]) -> int:
    """Of a lesson or a group, which has every week if it lists none."""
    return term_week_bits(term_weeks) if term_weeks else EVERY_WEEK


def week_numbers(bits: int) -> tuple[int, ...]:
    return tuple(indices(bits))


def alike_weeks(term_weeks: int, lessons: Iterable[int]) -> tuple[int, ...]:
    """Divide the weeks into classes, so that each lesson is held in all of a class or in none of it."""
    classes = [term_weeks]
    for held in lessons:
        classes = [part for each in classes for part in (each & held, each & ~held) if part]
    return tuple(sorted(classes, key=lambda each: each & -each))


def name_weeks(term_weeks: Iterable[int], *, in_words: bool = True) -> str:
    """Such as "1-8, 10, odd 11-17". Without words it has only numbers and ranges, for files."""
    return ", ".join(_runs(sorted(term_weeks), in_words))


def in_term_weeks(sentence: str, term_weeks: int) -> str:
    """Add the weeks to a sentence about something that is so only in some."""
    if term_weeks == EVERY_WEEK:
        return sentence
    if term_weeks.bit_count() == 1:
        words = _("%(sentence)s In term week %(weeks)s.")
    else:
        words = _("%(sentence)s In term weeks %(weeks)s.")
    return words % {"sentence": sentence, "weeks": name_weeks(week_numbers(term_weeks))}


def _runs(weeks: list[int], in_words: bool) -> Iterator[str]:
    while weeks:
        first, length = weeks[0], _run(weeks, 1)
        alternate = _run(weeks, 2)
        # The last of them may rather begin a range.
        alternate -= _run(weeks[alternate - 1 :], 1) > 1
        if length > 1:
            yield f"{first}-{weeks[length - 1]}"
        elif in_words and alternate >= SHORTEST_ALTERNATION:
            length = alternate
            words = _("odd %(first)d-%(last)d") if first % 2 else _("even %(first)d-%(last)d")
            yield words % {"first": first, "last": weeks[length - 1]}
        else:
            yield str(first)
        weeks = weeks[length:]


def _run(weeks: Sequence[int], step: int) -> int:
    return next((at for at, week in enumerate(weeks) if week != weeks[0] + at * step), len(weeks))
