import re
import shutil
from inspect import signature

import pytest

import setka
from tests.support.needs import REPOSITORY

MANUAL = (REPOSITORY / "docs/python.md").read_text()
DATA = REPOSITORY / "tests/data"


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(DATA, tmp_path / "tests/data")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})  # noqa: S102
    overloaded, verdict, *_ = capsys.readouterr().out.splitlines()
    assert overloaded == "{'Teacher A': 2}"
    assert verdict.startswith("True ")


def test_the_manual_gives_every_function_as_it_is():
    for name in setka.__all__:
        if name.islower():
            found = signature(getattr(setka, name))
            bare = [each.replace(annotation=each.empty) for each in found.parameters.values()]
            written = str(found.replace(parameters=bare, return_annotation=found.empty)).replace("'", '"')
            assert f"`{name}{written}`" in MANUAL


def test_every_attribute_in_the_manual_exists():
    problem = setka.read_problem(DATA / "overloaded.csv")
    result = setka.solve(problem, first=True)
    meeting = result.timetable.meetings[0]
    objects = {
        "Problem": problem,
        "Element": problem.elements[0],
        "Grid": problem.grid,
        "Analysis": setka.analyse(problem),
        "Result": result,
        "Timetable": result.timetable,
        "Meeting": meeting,
        "Cell": meeting.cell,
        "Verdict": result.verdict,
        "Fault, breach": result.verdict.breaches[0],
    }
    for title, value in objects.items():
        [row] = re.findall(rf"^\| {title} \|(.*)", MANUAL, re.MULTILINE)
        assert [name for name in re.findall(r"`(\w+)", row) if not hasattr(value, name)] == []


def test_a_doubtful_row_is_a_warning():
    with pytest.warns(setka.InputWarning, match="planning-export.csv"):
        setka.read_problem(DATA / "planning-export.csv")


@pytest.mark.parametrize(
    ("name", "value"), [("seconds", -1), ("seconds", float("nan")), ("workers", 0), ("method", "x")]
)
def test_a_wrong_argument_is_named(name, value):
    with pytest.raises(setka.InputError, match=name):
        setka.solve(setka.read_problem(DATA / "triangle.txt"), **{name: value})
