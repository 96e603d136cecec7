"""The lemmas and theorems of Naats (1974), and the places where the paper promises too much."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from benchmarks.explain import institute
from scheduling.core import naats
from scheduling.core.analysis import analyse
from scheduling.core.blocks import Positions, blocks_of, compatible
from scheduling.core.check import check
from scheduling.core.grid import Grid
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.notation import read_notation
from tests.core.loads import lesson, load, sample

SEEDS = range(10)


def written(text):
    return read_notation(text, Grid.of())


def random_load(seed, most_groups=3):
    random = Random(seed)
    groups = (" ".join(random.sample("1234", random.randint(1, most_groups))) for _ in range(7))
    return load(
        *(lesson(str(n), random.choice("ABCD"), each) for n, each in enumerate(groups)), grid=(2, 6, 7)
    )


def formed(problem):
    return blocks_of(problem, naats.place(problem))


def fewest_blocks(problem):
    def fit(blocks, elements):
        if not elements:
            return True
        return any(
            fit([[*each, elements[0]] if each is block else each for each in blocks], elements[1:])
            for block in blocks
            if all(compatible(problem, elements[0], other) for other in block)
        )

    return next(n for n in range(1, 99) if fit([[] for _ in range(n)], problem.elements))


def test_lemma_1_an_element_is_not_compatible_with_itself():
    problem = written("A {10}")

    assert not compatible(problem, *problem.elements * 2)


def test_lemma_2_compatibility_is_not_transitive():
    problem = written("A {10} B {02} C {10}")
    a, b, c = problem.elements

    assert [compatible(problem, *pair) for pair in [(a, b), (b, c), (a, c)]] == [True, True, False]


@pytest.mark.parametrize("seed", SEEDS)
def test_lemma_3_a_hyperelement_is_compatible_with_no_element_of_its_block(seed):
    problem = random_load(seed)

    for block in formed(problem):
        own = map(Positions(problem).hyperelement, block.elements)
        assert not any(map(block.hyperelement.compatible, own))


def test_lemma_4_the_only_element_of_a_block_is_its_hyperelement():
    problem = written("A {120} A {003}")
    positions = Positions(problem)

    assert [positions.notation(block.hyperelement) for block in formed(problem)] == ["A {120}", "A {003}"]


@pytest.mark.parametrize("seed", SEEDS)
def test_lemma_5_the_blocks_of_one_set_of_groups_are_incompatible(seed):
    for one, other in combinations(formed(random_load(seed)), 2):
        assert not one.hyperelement.compatible(other.hyperelement)


@pytest.mark.parametrize("seed", SEEDS)
def test_theorem_1_one_test_of_the_hyperelement_stands_for_the_whole_block(seed):
    problem = random_load(seed, most_groups=2)

    for block, element in product(formed(problem), problem.elements):
        with_each = all(compatible(problem, element, other) for other in block.elements)
        assert block.hyperelement.compatible(Positions(problem).hyperelement(element)) == with_each


def test_theorem_2_an_element_with_every_group_is_a_full_block_alone():
    first, second = formed(written("A {123} B {100} C {020}"))

    assert (len(first.elements), first.full, second.full) == (1, True, False)


def test_theorem_3_independent_sets_can_be_timetabled_apart():
    problem = naats.as_in_the_paper(sample("overloaded.csv"))
    meetings = ()
    for groups, _teachers in analyse(problem).independent_sets:
        own = tuple(each for each in problem.elements if set(each.groups) <= set(groups))
        meetings += naats.place(replace(problem, elements=own)).meetings

    assert check(problem, Timetable(meetings)).complete


def test_theorem_4_an_overloaded_teacher_lengthens_the_timetable_by_delta_n():
    problem = sample("overloaded.csv")
    found = analyse(problem)

    assert len(formed(problem)) == found.b_max == found.a_max + found.delta_n


@pytest.mark.parametrize("seed", SEEDS)
def test_without_streams_the_bound_is_reached_and_with_them_it_is_a_bound(seed):
    plain, streamed = random_load(seed, most_groups=1), random_load(seed)

    assert fewest_blocks(plain) == analyse(plain).lower_bound
    assert fewest_blocks(streamed) >= analyse(streamed).lower_bound


def test_different_characteristics_are_not_enough_they_must_be_disjoint():
    problem = written("A {12300000} B {10345000}")

    assert not compatible(problem, *problem.elements)


def test_streams_can_need_more_blocks_than_the_bound():
    problem = sample("triangle.txt")

    assert (analyse(problem).lower_bound, fewest_blocks(problem)) == (2, 3)


def test_the_procedure_misses_the_bound_even_without_streams():
    problem = sample("first-fit-trap.txt")

    assert (len(formed(problem)), fewest_blocks(problem)) == (3, 2)


def test_the_procedure_takes_43_blocks_for_an_institute_that_needs_36():
    problem = institute(groups=200, seed=1)

    assert (len(formed(problem)), analyse(problem).lower_bound) == (43, 36)


def test_a_min_is_only_an_upper_bound_on_the_full_blocks():
    triangle = sample("triangle.txt")
    assert (analyse(triangle).a_min, sum(block.full for block in formed(triangle))) == (2, 0)
    for problem in map(random_load, SEEDS):
        assert sum(block.full for block in formed(problem)) <= analyse(problem).a_min


def test_a_compact_load_can_have_windows():
    problem = written("A {12} B {10} C {12}")
    in_order = Timetable(tuple(Meeting(e.id, problem.grid.cell(n)) for n, e in enumerate(problem.elements)))

    assert analyse(problem).compact
    assert check(problem, in_order).group_windows == 1
