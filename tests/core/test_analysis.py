import pytest

from scheduling.core.analysis import IndependentSet, analyse, counted_groups
from scheduling.core.load import Group, Teacher
from scheduling.core.term_weeks import TermSpan
from tests.core.loads import lesson, load, sample


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("overloaded.csv", (4, 6, 8, False, 2, {"Teacher A": 2}, 2)),
        ("triangle.txt", (2, 2, 1, True, 0, {}, 1)),
        ("first-fit-trap.txt", (2, 2, 2, True, 0, {}, 1)),
        ("planning-export.clean.csv", (7, 8, 6, True, 0, {}, 1)),
    ],
)
def test_the_figures_of_the_samples(name, figures):
    found = analyse(sample(name))

    assert figures == (
        *(found.a_min, found.a_max, found.b_max, found.compact, found.delta_n),
        *(found.overloaded, len(found.independent_sets)),
    )


def test_a_split_group_has_the_load_of_its_busiest_part():
    lessons = (lesson("all", "A", "G"), lesson("a", "B", "G1", count=3), lesson("b", "C", "G2", count=2))

    assert analyse(load(*lessons, groups=[Group("G", parts=("G1", "G2"))])).group_loads == {"G": 4}


def test_a_year_is_counted_as_its_groups():
    groups = [Group("Year", parts=("G", "H")), Group("G", parts=("G1", "G2"))]

    found = analyse(load(lesson("all", "A", "Year"), lesson("lab", "B", "G1"), groups=groups))

    assert found.group_loads == {"G": 2, "H": 1}


@pytest.mark.parametrize(
    ("most_parts", "apart", "counted"),
    [(None, 2, ["Year"]), (3, 2, ["Year"]), (2, 1, ["Year"]), (2, 2, ["G", "H", "K"])],
)
def test_a_wide_group_that_is_mostly_taught_apart_can_be_taken_for_a_year(most_parts, apart, counted):
    lessons = (lesson("all", "A", "Year"), lesson("own", "B", "G", count=apart))
    problem = load(*lessons, groups=[Group("Year", parts=("G", "H", "K"))])

    assert list(counted_groups(problem, most_parts)) == counted


def test_a_group_that_is_split_in_two_ways_is_one_group():
    groups = [Group("G", parts=("L", "M")), Group("L", parts=("x", "y")), Group("M", parts=("y", "z"))]

    assert analyse(load(lesson("both", "A", "L M"), groups=groups)).group_loads == {"G": 1}


def test_a_long_lesson_counts_each_of_its_periods():
    found = analyse(load(lesson("lab", "A", "G", count=2, length=3)))

    assert (found.meetings, found.a_max, found.b_max, found.lower_bound) == (2, 6, 6, 6)


def test_whoever_has_no_lesson_is_not_counted():
    found = analyse(load(lesson("a", "A", "G"), teachers=[Teacher("Idle")], groups=[Group("Away")]))

    assert (found.group_loads, found.teacher_loads, found.a_min) == ({"G": 1}, {"A": 1}, 1)


def test_vacancies_link_no_groups_but_their_streams_do():
    lessons = (lesson("a", "", "G"), lesson("b", "", "H K"), lesson("c", "A", "K"))

    assert analyse(load(*lessons)).independent_sets == (
        IndependentSet(("H", "K"), ("A",)),
        IndependentSet(("G",), ()),
    )


def test_an_empty_load_is_compact():
    found = analyse(load())

    assert (found.compact, found.lower_bound, found.independent_sets) == (True, 0, ())


def test_with_term_weeks_the_figures_are_those_of_the_busiest_turn():
    lessons = (
        lesson("early", "A", "G", count=2, term_weeks=(1, 2)),
        lesson("late", "B", "H", count=4, term_weeks=(3, 4, 5)),
        lesson("once", "B", "K", length=2, term_weeks=(4,)),
    )

    found = analyse(load(*lessons, grid=(2, 2, 3), span=TermSpan(5)))

    assert (found.term_weeks, found.week_loads, found.meetings) == ((3, 4), (1, 1, 2, 4, 2), 7)
    assert (found.group_loads, found.teacher_loads) == ({"G": 0, "H": 4, "K": 2}, {"A": 0, "B": 6})
    assert (found.a_min, found.overloaded) == (2, {"B": 2})
    assert [(turn.term_weeks, turn.b_max) for turn in found.other_turns] == [((1, 2), 2), ((5,), 2)]


def test_a_turn_counts_only_the_meetings_that_must_fall_in_it():
    problem = load(lesson("a", "A", "G", count=3), groups=[Group("G", term_weeks=(1, 2, 3))], grid=(2, 2, 3))

    found = analyse(problem)

    assert [turn.a_max for turn in (found, *found.other_turns)] == [3, 1]
