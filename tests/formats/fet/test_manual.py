"""The table in docs/rules.md stays in step with the kinds and with the table of FET's types."""

import re

import pytest

from scheduling.core.rules import KINDS
from scheduling.formats.fet.table import ROWS, TYPES
from tests.support.needs import REPOSITORY

MANUAL = (REPOSITORY / "docs" / "rules.md").read_text(encoding="utf-8")
WHO = ("Teachers", "Teacher", "Students", "StudentsSet")


def meaning(kind):
    return " ".join(kind.__doc__.split())


def fet_types(kind):
    """The four types of one constraint on people are shortened to one, with a star."""
    names = [row.name for row in ROWS if row.kind is kind]
    for ending in [name.removeprefix(WHO[0]) for name in names if name.startswith(WHO[0])]:
        family = {who + ending for who in WHO}
        if family <= set(names):
            names = list(dict.fromkeys(f"*{ending}" if name in family else name for name in names))
    return ", ".join(f"`{name}`" for name in names)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_the_manual_has_the_row_of_each_kind(kind):
    parameters = ", ".join(f"`{name}`" for name in kind.parameters())
    cells = [
        kind.family.capitalize(),
        f"{kind.title} (`{kind.kind}`)",
        meaning(kind),
        parameters,
        fet_types(kind),
    ]

    assert f"| {' | '.join(cells)} |" in MANUAL


def test_the_types_listed_as_unsupported_are_so():
    [row] = [line for line in MANUAL.splitlines() if line.startswith("| None |")]
    names = [name.replace("*", WHO[0]) for name in re.findall(r"`([\w*]+)`", row)]

    assert names
    assert [name for name in names if f"Constraint{name}" in TYPES] == []
