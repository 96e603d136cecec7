"""Join a track's musts on the shape of its days into one that looks further ahead."""

from collections.abc import Iterable

from scheduling.core.rules.day_shape import MaxLessons, MinLessons, WindowsADay
from scheduling.core.rules.week_shape import EarlyStart, MinDays, WindowsAWeek
from scheduling.core.search.encode.demands import Demand
from scheduling.core.search.kernels.lookahead import UNLIMITED, WeekPlan
from scheduling.core.search.kernels.registry import KERNELS


def week_plan(demands: Iterable[Demand], periods: int) -> Demand | None:
    """`None` if there are not two musts to join."""
    musts = [each for each in demands if each.must]

    def settings(kind: type) -> list[tuple[int, ...]]:
        return [each.settings for each in musts if each.kernel is KERNELS[kind]]

    least, every_day = max(settings(MinLessons), default=(0, 0))
    whole_day = (1 << periods) - 1
    plan = WeekPlan(
        least=least,
        every_day=every_day,
        most=min((most for most, part, _ in settings(MaxLessons) if part == whole_day), default=UNLIMITED),
        day_windows=min(settings(WindowsADay), default=[UNLIMITED])[0],
        week_windows=min(settings(WindowsAWeek), default=[UNLIMITED])[0],
        starts_early=bool(settings(EarlyStart)),
        late_days=min(settings(EarlyStart), default=[0])[0],
        least_days=max(settings(MinDays), default=[0])[0],
    )
    limits_windows = min(plan.day_windows, plan.week_windows) < UNLIMITED
    parts = [least > 1, plan.most < UNLIMITED, limits_windows, plan.starts_early, plan.least_days > 0]
    return Demand(KERNELS[WeekPlan], plan, must=True) if sum(parts) > 1 else None
