"""The search's own measure of each kind of rule. Importing this registers them all."""

from scheduling.core.search.kernels import (  # noqa: F401
    day_shape,
    lesson_pairs,
    lesson_sets,
    lesson_ties,
    lookahead,
    walking,
    week_shape,
    where,
)
