import pytest

from scheduling.core.errors import InputError
from scheduling.core.rules import DEFAULT_RULES
from scheduling.formats.reading import read_problem


def read(text, encoding="utf-8"):
    return read_problem("load.TXT", text.encode(encoding))


def test_each_element_is_one_meeting_and_unused_positions_are_no_groups():
    problem, _warnings, own_rules, *_ = read(
        "# Autumn\r\n\r\nА {00045000}\r\nB, C{00040000}; {10000000}", "utf-16"
    )

    assert [(each.id, each.teachers, each.groups) for each in problem.elements] == [
        ("1", ("А",), ("4", "5")),
        ("2", ("B", "C"), ("4",)),
        ("3", (), ("1",)),
    ]
    assert list(problem.group) == ["1", "4", "5"]
    assert (problem.rules, own_rules) == (DEFAULT_RULES, False)


@pytest.mark.parametrize("text", ["A {1000000000B}", "A {1 0 0 0 0 0 0 0 0 0 11}"])
def test_groups_past_the_ninth(text):
    assert read(text).problem.elements[0].groups == ("1", "11")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("B {12", "is not an element"),
        ("B {21}", "Position 1 in braces holds “2”"),
        ("B {00}", "has no group"),
        ("B {120}", "is 3 here, but 2 in the first"),
    ],
)
def test_a_bad_line_is_named(line, cause):
    with pytest.raises(InputError, match=f"^load.TXT, line 3: .*{cause}"):
        read(f"A {{10}}\n\n{line}\n")


def test_a_file_without_lessons_is_refused():
    with pytest.raises(InputError, match="no lessons"):
        read("# Nothing yet\n")
