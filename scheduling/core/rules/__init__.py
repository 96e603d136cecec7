"""What each rule means, and how to word a breach. Importing this registers every kind in `KINDS`."""

from scheduling.core.rules import (  # noqa: F401
    cell_limits,
    day_shape,
    lesson_pairs,
    lesson_sets,
    lesson_spans,
    lesson_ties,
    single_periods,
    walking,
    week_shape,
    when,
    where,
)
from scheduling.core.rules.base import KINDS, Breach, Family, Rule
from scheduling.core.rules.defaults import DEFAULT_RULES
from scheduling.core.rules.scope import Scope, Target

__all__ = ["DEFAULT_RULES", "KINDS", "Breach", "Family", "Rule", "Scope", "Target"]
