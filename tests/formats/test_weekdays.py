import pytest

from scheduling.formats.weekdays import weekdays_of


@pytest.mark.parametrize(
    ("names", "first", "offsets"),
    [
        ("Monday Wednesday Friday", 0, (0, 2, 4)),
        ("Вторник Четверг", 0, (1, 3)),
        ("Luni Marti Miercuri", 0, (0, 1, 2)),
        ("Sunday Monday Tuesday", 6, (0, 1, 2)),
        ("Mon1 Tue1 Mon2 Tue2", 0, (0, 1, 7, 8)),
        ("Thứ-2 Thứ-3 Thứ-4", 0, (0, 1, 2)),
        ("D1 D2 D3", 0, (0, 1, 2)),
    ],
)
def test_days_fall_on_the_weekdays_that_they_are_named_after(names, first, offsets):
    assert weekdays_of(tuple(names.split())) == (first, offsets)


@pytest.mark.parametrize("names", ["Mon-1 Mon-2 Tue-1 Tue-2", "1 2 3 4 5 6 7 8"])
def test_split_days_and_long_nameless_weeks_have_no_weekdays(names):
    assert weekdays_of(tuple(names.split())) is None
