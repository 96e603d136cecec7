"""Checks on command-line values, in the form that argparse wants."""

from argparse import ArgumentTypeError
from collections.abc import Callable

MOST_WORKERS = 64


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
            raise ArgumentTypeError(f"must be a whole number from {least} to {most}, not {text!r}")
        return int(text)

    return parse
