import pytest

from scheduling.core.errors import InputError
from scheduling.core.plans import fit_plan, once_in_each
from scheduling.core.term_weeks import TermSpan, name_weeks

TERM = TermSpan(17)


@pytest.mark.parametrize(
    ("planned", "offered", "cycle", "count", "weeks"),
    [
        (9, (), 2, 1, "odd 1-17"),
        (8, (), 2, 1, "1-16"),
        (17, (), 2, 2, ""),
        (12, (), 2, 2, "1-12"),
        (25, (), 2, 3, ""),
        (26, (), 2, 4, "1-13"),
        (4, (3, 11), 2, 2, "3, 11"),
        (4, range(9, 18), 2, 1, "9-16"),
        (9, (), 1, 1, "1-9"),
        (9, (), 4, 2, "odd 1-17"),
        (4, (), 4, 1, "1-16"),
    ],
)
def test_a_plan_takes_the_least_count_and_ends_when_it_is_met(planned, offered, cycle, count, weeks):
    fitted = fit_plan(planned, offered, TERM, cycle)
    assert (fitted.meetings, name_weeks(fitted.term_weeks)) == (count, weeks)


def test_a_plan_keeps_to_the_lessons_weeks_of_the_cycle():
    assert fit_plan(8, (), TERM, 2, cycle_weeks=[1]) == (1, ())
    assert fit_plan(2, (), TermSpan(17, first=1), 2, cycle_weeks=[1]) == (1, (1, 3))
    with pytest.raises(InputError, match="no week"):
        fit_plan(2, (3, 11), TERM, 2, cycle_weeks=[1])


def test_once_in_each_week_counts_the_weeks_of_the_cycle_that_they_fall_on():
    assert [once_in_each(weeks, TERM, 2) for weeks in [(3, 11), (1, 2, 3), ()]] == [1, 2, 2]
