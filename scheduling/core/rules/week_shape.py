"""The shape of a week of a teacher or group. Each week of the cycle is judged alone."""

from abc import abstractmethod
from collections.abc import Iterator
from itertools import chain, pairwise

from scheduling.core.base_problem import BaseProblem
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Rule, rule_kind
from scheduling.core.rules.day_shape import within_periods
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.person_day import PersonDay
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, ngettext


class WeekRule(Rule):
    family = Family.SHAPE
    targets = PEOPLE

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        length = layout.grid.days
        for person in layout.people(self.scope):
            diary = layout.diary(person, self.scope)
            for week in range(layout.grid.weeks):
                if (amount := self.amount(diary.shapes[week * length : (week + 1) * length])) > 0:
                    days = (diary.days.get((week, day), ()) for day in range(length))
                    yield Breach(self, amount, tuple(chain.from_iterable(days)), person, week)

    @abstractmethod
    def amount(self, days: list[PersonDay]) -> int:
        """How far the week breaks the rule. Zero or less keeps it."""


@rule_kind
class WindowsAWeek(WeekRule):
    """A week has few windows. Each one more is a breach."""

    kind = "windows_a_week"
    title = gettext_noop("Windows a week")
    most: int = parameters.number(gettext_noop("At most"))

    def demand(self, problem: BaseProblem) -> str:
        if not self.most:
            return _("no windows all week")
        words = ngettext("at most %(n)d window a week", "at most %(n)d windows a week", self.most)
        return words % {"n": self.most}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d window too many", "%(n)d windows too many", amount)

    def amount(self, days: list[PersonDay]) -> int:
        return sum(day.windows for day in days) - self.most


@rule_kind
class MaxDays(WeekRule):
    """Few days of the week have lessons, or lessons in the given periods. Each one more is a breach."""

    kind = "max_days"
    title = gettext_noop("Most days a week")
    most: int = parameters.number(gettext_noop("At most"))
    periods: frozenset[int] = parameters.periods(gettext_noop("Count only these periods"))

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("at most %(n)d day a week", "at most %(n)d days a week", self.most)
        return within_periods(problem, words % {"n": self.most}, self.periods)

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d day too many", "%(n)d days too many", amount)

    def amount(self, days: list[PersonDay]) -> int:
        return sum(day.lessons(self.periods) > 0 for day in days) - self.most


@rule_kind
class MinDays(WeekRule):
    """Enough days of the week have lessons. Each one missing is a breach."""

    kind = "min_days"
    title = gettext_noop("Fewest days a week")
    least: int = parameters.number(gettext_noop("At least"), least=1)

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("at least %(n)d day a week", "at least %(n)d days a week", self.least)
        return words % {"n": self.least}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d day too few", "%(n)d days too few", amount)

    def amount(self, days: list[PersonDay]) -> int:
        return self.least - sum(bool(day.busy) for day in days)


@rule_kind
class NoDaysRunning(WeekRule):
    """No two days in a row of one week both have lessons. Each two that do are a breach."""

    kind = "no_days_running"
    title = gettext_noop("No two days in a row")

    def demand(self, problem: BaseProblem) -> str:
        return _("never two days in a row")

    def amount(self, days: list[PersonDay]) -> int:
        return sum(bool(today.busy and tomorrow.busy) for today, tomorrow in pairwise(days))


@rule_kind
class MaxSpan(WeekRule):
    """A day is short, from its first lesson to its last. Each period more is a breach."""

    kind = "max_span"
    title = gettext_noop("Longest day")
    most: int = parameters.number(gettext_noop("At most, in periods"), least=1)
    one_longer_day: bool = parameters.flag(gettext_noop("One day a week may be one period longer"))

    def demand(self, problem: BaseProblem) -> str:
        words = ngettext("a day spans at most %(n)d period", "a day spans at most %(n)d periods", self.most)
        demand = words % {"n": self.most}
        return (
            _("%(demand)s, or one more once a week") % {"demand": demand} if self.one_longer_day else demand
        )

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d period too long", "%(n)d periods too long", amount)

    def amount(self, days: list[PersonDay]) -> int:
        return sum(max(0, day.span - self.most) for day in days) - self.one_longer_day


@rule_kind
class EarlyStart(WeekRule):
    """A day starts at its first open period, or now and then at its second. Each later day is a breach."""

    kind = "early_start"
    title = gettext_noop("Start early")
    second_period_days: int = parameters.number(gettext_noop("Days that may start one period later"), 0)

    def demand(self, problem: BaseProblem) -> str:
        days = self.second_period_days
        if not days:
            return _("start at the first open period")
        return ngettext(
            "start at the first open period, or at the second on %(n)d day a week",
            "start at the first open period, or at the second on %(n)d days a week",
            days,
        ) % {"n": days}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d day starts late", "%(n)d days start late", amount)

    def amount(self, days: list[PersonDay]) -> int:
        delays = [day.free_among(0, day.first) for day in days if day.busy]
        return sum(delay > 0 for delay in delays) - min(delays.count(1), self.second_period_days)


@rule_kind
class MinRest(Rule):
    """Enough periods lie between one day's last lesson and the next day's first. Each missing is a breach."""

    kind = "min_rest"
    title = gettext_noop("Rest between days")
    family = Family.SHAPE
    targets = PEOPLE
    least: int = parameters.number(gettext_noop("At least, in periods"), least=1)
    across_weeks: bool = parameters.flag(gettext_noop("Also from a week's last day to the next week's first"))

    def demand(self, problem: BaseProblem) -> str:
        return ngettext(
            "at least %(n)d period of rest between days",
            "at least %(n)d periods of rest between days",
            self.least,
        ) % {"n": self.least}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d period too few", "%(n)d periods too few", amount)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        for person in layout.people(self.scope):
            diary = layout.diary(person, self.scope)
            days = diary.shapes
            for number, (today, tomorrow) in enumerate(zip(days, days[1:] + days[:1], strict=True)):
                week, day = divmod(number, layout.grid.days)
                if today.busy and tomorrow.busy and (self.across_weeks or day + 1 < layout.grid.days):
                    rest = layout.grid.periods - today.end + tomorrow.first
                    if rest < self.least:
                        next_day = divmod((number + 1) % len(days), layout.grid.days)
                        meetings = (diary.days[week, day][-1], diary.days[next_day][0])
                        yield Breach(self, self.least - rest, meetings, person, week, day)
