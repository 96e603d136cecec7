"""A generated institute, and what its students would mind."""

import subprocess
import sys
from functools import cache

from benchmarks import make_institute
from scheduling.formats.reading import read_problem


@cache
def institute(groups, grid=None):
    command = [sys.executable, make_institute.__file__, "--groups", str(groups)]
    return read_problem("load.csv", subprocess.check_output(command), grid=grid).problem


def group_faults(verdict):
    return [breach for breach in verdict.breaches if breach.rule.weight >= 150]
