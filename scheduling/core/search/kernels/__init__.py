"""The search's own measure of each kind of rule. Importing this registers them all."""

from scheduling.core.search.kernels import (  # noqa: F401
    cell_limits,
    day_shape,
    lesson_pairs,
    lesson_sets,
    lesson_spans,
    lesson_ties,
    lookahead,
    single_periods,
    walking,
    week_shape,
    where,
)
