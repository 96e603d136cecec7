"""The shape of one day of a teacher or group."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cache

from scheduling.core.base_problem import BaseProblem
from scheduling.core.cell_names import name_periods
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Rule, rule_kind
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.person_day import PersonDay
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext


class DayRule(Rule):
    family = Family.SHAPE
    targets = PEOPLE

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        # Thousands of days have a few dozen shapes between them.
        amount_of = cache(self.amount)
        for person in layout.people(self.scope):
            diary = layout.diary(person, self.scope)
            for number, amount in enumerate(map(amount_of, diary.shapes)):
                if amount > 0:
                    day = divmod(number, layout.grid.days)
                    yield Breach(self, amount, tuple(diary.days.get(day, ())), person, *day)

    @abstractmethod
    def amount(self, day: PersonDay) -> int:
        """How far the day breaks the rule. Zero or less keeps it."""


@rule_kind
class WindowsADay(DayRule):
    """A day has few windows: open, free periods between two lessons. Each one more is a breach."""

    kind = "windows_a_day"
    title = gettext_noop("Windows a day")
    most: int = parameters.number(gettext_noop("At most"), 0)

    def demand(self, problem: BaseProblem) -> str:
        if not self.most:
            return _("no windows")
        return ngettext("at most %(n)d window a day", "at most %(n)d windows a day", self.most) % {
            "n": self.most
        }

    def finding(self, amount: int) -> str:
        if not self.most:
            return ngettext("%(n)d window", "%(n)d windows", amount)
        return ngettext("%(n)d window too many", "%(n)d windows too many", amount)

    def amount(self, day: PersonDay) -> int:
        return day.windows - self.most


@rule_kind
class MaxLessons(DayRule):
    """A day, or a part of it, has few periods of lessons. Each one more is a breach."""

    kind = "max_lessons"
    title = gettext_noop("Most lessons a day")
    most: int = parameters.number(gettext_noop("At most"))
    periods: frozenset[int] = parameters.periods(gettext_noop("Count only these periods"))
    once: bool = parameters.flag(gettext_noop("Count a day once, however many lessons too many it has"))

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("at most %(n)d lesson a day", "at most %(n)d lessons a day", self.most)
        return within_periods(problem, words % {"n": self.most}, self.periods)

    def finding(self, amount: int) -> str:
        if self.once:
            return _("too many lessons")
        return ngettext("%(n)d lesson too many", "%(n)d lessons too many", amount)

    def amount(self, day: PersonDay) -> int:
        excess = day.lessons(self.periods) - self.most
        return min(1, excess) if self.once else excess


@rule_kind
class MinLessons(DayRule):
    """A day with lessons has enough periods of them. Each one missing is a breach."""

    kind = "min_lessons"
    title = gettext_noop("Fewest lessons a day")
    least: int = parameters.number(gettext_noop("At least"), least=1)
    every_day: bool = parameters.flag(gettext_noop("Allow no free day"))

    def demand(self, problem: BaseProblem) -> str:
        if self.every_day:
            words = ngettext(
                "at least %(n)d lesson every day", "at least %(n)d lessons every day", self.least
            )
        else:
            words = ngettext(
                "at least %(n)d lesson on a day with any",
                "at least %(n)d lessons on a day with any",
                self.least,
            )
        return words % {"n": self.least}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d lesson too few", "%(n)d lessons too few", amount)

    def amount(self, day: PersonDay) -> int:
        return self.least - day.lessons() if day.busy or self.every_day else 0


@rule_kind
class MaxRun(DayRule):
    """Lessons do not run on for long without a pause. Each period beyond the limit is a breach."""

    kind = "max_run"
    title = gettext_noop("Longest run of lessons")
    most: int = parameters.number(gettext_noop("At most"), least=1)
    once: bool = parameters.flag(gettext_noop("Count a run once, however long it is"))

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("at most %(n)d lesson in a row", "at most %(n)d lessons in a row", self.most)
        return words % {"n": self.most}

    def finding(self, amount: int) -> str:
        if self.once:
            return ngettext("%(n)d run too long", "%(n)d runs too long", amount)
        return ngettext("%(n)d lesson too many", "%(n)d lessons too many", amount)

    def amount(self, day: PersonDay) -> int:
        excesses = [len(run) - self.most for run in f"{day.busy:b}".split("0") if len(run) > self.most]
        return len(excesses) if self.once else sum(excesses)


@rule_kind
class NoIsolated(DayRule):
    """Each period of lessons has another just before or after it. Each that has none is a breach."""

    kind = "no_isolated"
    title = gettext_noop("No isolated lessons")

    def demand(self, problem: BaseProblem) -> str:
        return _("no isolated lessons")

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d isolated lesson", "%(n)d isolated lessons", amount)

    def amount(self, day: PersonDay) -> int:
        return (day.busy & ~(day.busy << 1 | day.busy >> 1)).bit_count()


@rule_kind
class FewDays(DayRule):
    """Lessons are packed into few days. Each day with one is a breach."""

    kind = "few_days"
    title = gettext_noop("Few days with lessons")
    unavoidable = True

    def demand(self, problem: BaseProblem) -> str:
        return _("as few days with lessons as possible")

    def amount(self, day: PersonDay) -> int:
        return int(bool(day.busy))


def within_periods(problem: BaseProblem, demand: str, periods: frozenset[int]) -> str:
    if not periods:
        return demand
    return _("%(demand)s in periods %(periods)s") % {
        "demand": demand,
        "periods": name_periods(problem.grid, periods),
    }
