import pytest

from benchmarks.explain import PLANTINGS, institute
from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.proposals import propose_fixes
from scheduling.core.solve import compile_search


@pytest.fixture(scope="module")
def one_year():
    return institute(groups=8, seed=1)


@pytest.mark.parametrize("plant", PLANTINGS)
def test_a_planted_contradiction_is_named_without_bystanders(plant, one_year):
    problem, guilty = plant(one_year)

    (conflict,) = explain(problem, seconds=120).conflicts

    assert conflict.minimal
    assert set(conflict.elements) <= guilty


def test_with_an_offered_fix_the_institute_can_be_timetabled(one_year):
    problem, _guilty = PLANTINGS[1](one_year)
    compile_search()

    first, *_others = propose_fixes(problem, explain(problem).conflicts, seconds=120).found

    assert first.completes
