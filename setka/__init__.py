"""Setka from Python, with no database. `docs/python.md` says what is public: these names, and no others."""

from scheduling.core.analysis import analyse
from scheduling.core.errors import InputError
from setka.library import InputWarning, check, read_problem, read_result, solve, write_result

__all__ = [
    "InputError",
    "InputWarning",
    "analyse",
    "check",
    "read_problem",
    "read_result",
    "solve",
    "write_result",
]
