"""A small random problem with a wish of every kind."""

from dataclasses import replace

from scheduling.core.errors import InputError
from scheduling.core.rules import KINDS
from tests.core.rules.samples import random_load, random_rule


def one_of_each_kind(chance):
    load = random_load(chance)
    return replace(load, rules=tuple(_valid_rule(chance, load, KINDS[name]) for name in sorted(KINDS)))


def _valid_rule(chance, load, kind):
    for _try in range(100):
        try:
            return random_rule(chance, load, kind, weight=chance.randint(1, 9))
        except InputError:
            continue
    raise AssertionError(f"No valid {kind.__name__} was drawn.")
