from scheduling.core import limits
from scheduling.core.bells import bells_for


def test_times_are_read_from_the_names_of_periods():
    assert bells_for(["8:00-8:45", "9.00", "10:00"]) == [
        ["08:00", "08:45"],
        ["09:00", "10:00"],
        ["10:00", "11:00"],
    ]


def test_any_number_of_periods_fits_in_a_day():
    for periods in range(1, limits.MAX_PERIODS + 1):
        times = [time for bell in bells_for(["p"] * periods) for time in bell]
        assert times == sorted(times)
        assert times[-1] < "24:00"


def test_periods_named_8_9_10_are_hours_but_not_those_named_1_2_3():
    assert bells_for(["8", "9", "10"]) == [["08:00", "09:00"], ["09:00", "10:00"], ["10:00", "11:00"]]
    assert bells_for(["1", "2", "3"])[0] == ["08:30", "10:00"]
