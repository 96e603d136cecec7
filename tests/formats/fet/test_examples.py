"""Examples that come with FET, read where they are installed."""

import pytest

from benchmarks.fet_cl import ask_fet, locked_timetable
from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.formats.fet import read_as_fet_does, read_fet, write_fet
from tests.support import needs

# FET solves each of these at once.
QUICK = [
    "Algeria/Mechanical-Batna_Univ/ET2012-2013-S1.fet",
    "Greece/Corfu/THE-2008-2009-exams-sep.fet",
    "Greece/Didymoteicho/6th-Primary-School.fet",
    "India/Chennai/Anna-University/timetable_July_Nov_09_9.fet",
]


def test_the_smaller_examples_are_read_without_a_warning():
    paths = [path for path in needs.fet_examples().rglob("*.fet") if path.stat().st_size < 180_000]

    assert len(paths) > 10
    assert [path.name for path in paths if read_fet(path.name, path.read_bytes())[1]] == []


def test_an_example_of_another_mode_is_refused_by_name():
    path = min((needs.fet_examples().parent / "FET-6-terms").rglob("*.fet"))

    with pytest.raises(InputError, match="Terms mode"):
        read_fet(path.name, path.read_bytes())


@pytest.mark.parametrize("name", QUICK)
def test_check_accepts_what_fet_finds_and_fet_accepts_it_back(name):
    needs.fet()
    data = (needs.fet_examples() / name).read_bytes()
    problem, _warnings = read_fet(name, data)
    found = ask_fet(data)
    timetable = locked_timetable(problem, found.locked)
    verdict = check(problem, timetable)
    exported, losses = write_fet(problem, timetable)

    assert verdict.complete
    assert verdict.cost == pytest.approx(found.cost, abs=1)
    assert losses == []
    assert ask_fet(exported).cost is not None
    assert check(read_as_fet_does(name, exported), timetable).cost == verdict.cost
