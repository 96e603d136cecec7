import pytest

from scheduling.core.search.native.jit import entry
from scheduling.core.search.native.machine import (
    bit_length,
    count_bits,
    lowest_bit,
    read_shared,
    set_if_zero,
    switch,
)
from tests.core.search.native.shelf import new_shelf

by_number = switch([lambda given: -given, lambda given, times, plus: given * times + plus], inline=False)


@entry
def inspect_bits(bits):
    return count_bits(bits), lowest_bit(bits), bit_length(bits)


@entry
def claim(shelf, value):
    return set_if_zero(shelf.large, 1, value), read_shared(shelf.large, 1)


@entry
def choose(shelf, number):
    return by_number(number, shelf.large, 10)


@pytest.mark.parametrize(
    ("bits", "found"), [(0, (0, 64, 0)), (0b10110, (3, 1, 5)), (1 << 62, (1, 62, 63)), (-1, (64, 0, 64))]
)
def test_bits_are_counted_and_found(bits, found):
    assert inspect_bits(bits) == found


def test_only_the_first_claim_sets_a_shared_item():
    shelf = new_shelf()

    assert [claim(shelf, 5), claim(shelf, 6)] == [(True, 5), (False, 5)]


def test_a_switch_calls_by_number_and_adds_the_settings():
    shelf = new_shelf(large=[3, 4])

    assert [choose(shelf, 0), choose(shelf, 1)] == [-10, 34]
