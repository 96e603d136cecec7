"""Which streams make a load need more blocks than the paper's bound, max(a_max, b_max)."""

from collections.abc import Callable
from dataclasses import replace

from scheduling.core import limits
from scheduling.core.analysis import loads_in
from scheduling.core.explain.diagnosis import explain
from scheduling.core.grid import Grid
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.rules.when import Closed
from scheduling.core.term_weeks import listed_bits
from scheduling.core.turns import busiest_turn, turns_of


def streams_forcing_blocks(
    problem: Problem, *, seconds: float = 5, should_stop: Callable[[], bool] | None = None
) -> Conflict | None:
    """Lessons that cannot be packed into that many blocks by any means, if that can be proved in time."""
    turn = busiest_turn(turns_of(problem))
    bound = loads_in(problem, turn).lower_bound
    days = -(-bound // limits.MAX_PERIODS)
    if not 0 < days * limits.MAX_PERIODS <= limits.MAX_CELLS:
        return None
    grid = Grid.of(1, days, -(-bound // days))
    # The paper's own problem: bare elements, and as many cells as the bound.
    bare = Problem(
        grid,
        tuple(
            Element(each.id, each.teachers, each.groups, count=min(turn.periods[each.id], bound))
            for each in problem.elements
            if (each.teachers or each.groups) and turn.periods[each.id]
        ),
        problem.teachers,
        tuple(replace(each, term_weeks=()) for each in problem.groups),
        rules=(Closed(cells=frozenset(map(grid.cell, range(bound, grid.size)))),),
    )
    for conflict in explain(bare, seconds=seconds, should_stop=should_stop).conflicts:
        found = replace(conflict, cause=Cause.BLOCKS, rules=(), needed=bound + 1, available=bound)
        return replace(found, term_weeks=listed_bits(turn.term_weeks))
    return None
