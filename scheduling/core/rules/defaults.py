"""The rules of a new term, and of a load table or the paper's notation on the command line."""

from scheduling.core.rules.base import Rule
from scheduling.core.rules.day_shape import FewDays, MaxLessons, MinLessons, WindowsADay
from scheduling.core.rules.lesson_sets import SameDayLimit
from scheduling.core.rules.scope import Scope, Target
from scheduling.core.rules.when import EarlyPeriods

_GROUPS = Scope(Target.GROUPS)
_TEACHERS = Scope(Target.TEACHERS)

# The first four weigh more than a move can gain from the rest, so students' days are never traded away.
DEFAULT_RULES: tuple[Rule, ...] = (
    WindowsADay(scope=_GROUPS, weight=300),
    MaxLessons(scope=_GROUPS, most=4, weight=250),
    MinLessons(scope=_GROUPS, least=2, weight=200),
    SameDayLimit(each=True, most=1, weight=150),
    WindowsADay(scope=_TEACHERS, weight=6),
    MaxLessons(scope=_TEACHERS, most=4, weight=5),
    FewDays(scope=_TEACHERS, weight=3),
    EarlyPeriods(weight=1),
)
