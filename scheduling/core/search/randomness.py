"""Random numbers that depend on the seed alone."""

import math

from numpy import int64, uint64

from scheduling.core.search.native.jit import inlined
from scheduling.core.search.tables import Search


@inlined
def random_bits(search: Search) -> int:
    """The top 32 bits of Knuth's 64-bit linear congruential generator."""
    state = uint64(search.state.random) * uint64(6364136223846793005) + uint64(1442695040888963407)
    search.state.random = int(int64(state))
    return int(int64(state >> uint64(32)))


@inlined
def below(search: Search, bound: int) -> int:
    return (random_bits(search) * bound) >> 32


@inlined
def percent(search: Search, chance: int) -> bool:
    return below(search, 100) < chance


@inlined
def exponential(search: Search) -> float:
    return -math.log((random_bits(search) + 1) / 4294967296.0)
