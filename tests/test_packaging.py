"""What is declared, installed and promised is what Setka needs."""

import ast
import os
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from tests.support import needs
from tests.support.needs import REPOSITORY

PROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text("utf-8"))["project"]
PACKAGES = ("accounts", "config", "scheduling", "setka")


def imported_in(folders):
    for path in (path for folder in folders for path in (REPOSITORY / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (each.name.partition(".")[0] for each in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


def test_everything_that_is_imported_is_declared():
    declared = {canonicalize_name(Requirement(each).name) for each in PROJECT["dependencies"]}
    providers = packages_distributions()
    foreign = set(imported_in(PACKAGES)) - {*PACKAGES, *sys.stdlib_module_names, "_typeshed"}
    assert not {name for name in foreign if declared.isdisjoint(map(canonicalize_name, providers[name]))}


def test_one_range_of_pythons_is_stated_everywhere():
    allowed = list(SpecifierSet(PROJECT["requires-python"]).filter(f"3.{minor}" for minor in range(30)))
    assert [each.rpartition(" ")[2] for each in PROJECT["classifiers"] if ":: 3." in each] == allowed
    for name in ("README.md", "Makefile", "docs/operations.md"):
        assert f"Python {allowed[0]} to {allowed[-1]}" in (REPOSITORY / name).read_text("utf-8"), name


@pytest.mark.parametrize(("target", "has_tools"), [("run", False), ("test", True), ("lint", True)])
def test_only_development_installs_the_development_tools(target, has_tools):
    command = [needs.program("make", package="make"), "--dry-run", "--always-make", target]
    outside_make = {**os.environ, "MAKEFLAGS": ""}
    plan = subprocess.check_output(command, cwd=REPOSITORY, env=outside_make, text=True)
    assert ("pip install" in plan, "[dev]" in plan) == (True, has_tools)
