"""What the constraints that came after FET 6.8 mean. The answers are those of FET 7.12.

FET itself is asked too where one that new is installed, which Debian's stable releases do not yet have.
"""

import re
import subprocess

import pytest

from benchmarks.fet_cl import ask_fet
from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.core.timetable import Timetable
from scheduling.formats.fet import read_fet
from tests.formats.fet.school import among, at, constraint, school, slots
from tests.formats.fet.test_meanings import PATIENCE_SECONDS, REFUSED, away, held, locks, meetings, pause
from tests.support import needs

VERSION = (7, 12)
OTHERS = {"teacher": "U", "students": "B"}
SHIFTS = ("Mo h1, Mo h2", "Mo h3, Mo h4", "Mo h5")
FIRST_AND_SECOND = {
    **slots("Selected_Time_Slot_in_First_Set", SHIFTS[0], count="Number_of_Selected_Time_Slots_in_First_Set"),
    **slots(
        "Selected_Time_Slot_in_Second_Set", SHIFTS[1], count="Number_of_Selected_Time_Slots_in_Second_Set"
    ),
}


def selected(times):
    return slots("Selected_Time_Slot", times)


def single_gaps(most=0, times="Mo h2, Mo h3, Tu h2"):
    return constraint(
        "TeacherMaxSingleGapsInSelectedTimeSlots", Teacher="T", Max_Single_Gaps=most, **selected(times)
    )


def early_gaps(most=0):
    return constraint("StudentsSetMaxSingleEarlyGaps", Students="A", Max_Single_Gaps=most)


def shifts(most, name="TeachersOccupy", weight=100, sets=SHIFTS, **whose):
    return constraint(
        f"{name}MaxSetsOfTimeSlotsFromSelection",
        weight,
        **whose,
        Maximum_Number_of_Occupied_Sets=most,
        Number_of_Selected_Sets_of_Time_Slots=len(sets),
        Selected_Set_of_Time_Slots=[selected(each) for each in sets],
    )


def tags_a_day(most, tags=("lab", "gym")):
    return constraint(
        "StudentsMaxActivityTagsPerDayFromSet",
        Maximum_Allowed_Activity_Tags=most,
        Number_of_Activity_Tags=len(tags),
        Activity_Tag=list(tags),
    )


def next_within(days, circular="false", weight=100):
    return constraint(
        "MaxDaysBetweenEachPairOfConsecutiveActivities",
        weight,
        **among(1, 2, 3),
        MaxDays=days,
        Circular=circular,
    )


def students(most):
    return constraint(
        "ActivitiesMaxTotalNumberOfStudentsInSelectedTimeSlots",
        **among(1, 2),
        **selected("Mo h1, Mo h2"),
        Max_Total_Number_of_Students=most,
    )


def walks(start, end):
    return constraint(
        "TeacherMaxBuildingChangesPerDayInInterval",
        Teacher="T",
        Interval_Start_Hour=start,
        Interval_End_Hour=end,
        Max_Building_Changes_Per_Day=0,
    )


RUNNING = constraint("TeachersNoTwoConsecutiveDays")
SPAN = constraint("ActivitiesMaxHourlySpan", **among(1, 2), MaxHourlySpan=2)
OVERLAP = constraint("ActivitiesOverlapCompletelyOrDoNotOverlap", **among(1, 2))
EDGE = constraint("ActivityBeginsOrEndsStudentsDay", Activity_Id=1)
EXCLUSIVE = constraint("TeachersPairOfMutuallyExclusiveSetsOfTimeSlots", **FIRST_AND_SECOND)
EXCLUSIVE_SLOTS = constraint(
    "TeachersPairOfMutuallyExclusiveTimeSlots",
    First_Time_Slot={"Day": "Mo", "Hour": "h1"},
    Second_Time_Slot={"Day": "Tu", "Hour": "h1"},
)
HOURS_IN_INTERVAL = constraint(
    "TeachersMaxHoursDailyInInterval", Interval_Start_Hour="h2", Interval_End_Hour="h4", Maximum_Hours_Daily=1
)
LAB_AND_GYM = [at("Mo h1", Activity_Tag="gym"), at("Mo h6", Activity_Tag="lab")]

CASES = {
    "a single gap": (held("Mo h1, Mo h3"), [single_gaps()], REFUSED),
    "a double gap": (held("Mo h1, Mo h4"), [single_gaps()], 0),
    "a single gap elsewhere": (held("Mo h3, Mo h5"), [single_gaps()], 0),
    "a break is no single gap": (held("Mo h1, Mo h3"), [single_gaps(), pause("Mo h2")], 0),
    "a single gap between closed hours": (
        held("Mo h1, Mo h5"),
        [single_gaps(), away("Mo h2, Mo h4")],
        REFUSED,
    ),
    "single gaps add up over the week": (held("Mo h1, Mo h3, Tu h1, Tu h3"), [single_gaps(1)], REFUSED),
    "a start at the second hour": (held("Mo h2"), [early_gaps()], REFUSED),
    "one such start is allowed": (held("Mo h2, Tu h3"), [early_gaps(1)], 0),
    "a start at the second open hour": (held("Mo h3"), [early_gaps(), pause("Mo h2")], REFUSED),
    "two days in a row": (held("Mo h1, Tu h1"), [RUNNING], REFUSED),
    "the week does not wrap": (held("Mo h1, We h1"), [RUNNING], 0),
    "two tags on one day": (LAB_AND_GYM, [tags_a_day(1)], REFUSED),
    "two tags are allowed": (LAB_AND_GYM, [tags_a_day(2)], 0),
    "one tag twice": (held("Mo h1, Mo h2", Activity_Tag="gym"), [tags_a_day(1)], 0),
    "within the span": (held("Mo h1, Tu h2"), [SPAN], 0),
    "beyond the span": (held("Mo h1, Tu h3"), [SPAN], REFUSED),
    "a whole overlap": ([at("Mo h1", Duration=2), at("Mo h1", Duration=2, **OTHERS)], [OVERLAP], 0),
    "half an overlap": ([at("Mo h1", Duration=2), at("Mo h2", Duration=2, **OTHERS)], [OVERLAP], REFUSED),
    "the next in time, not in the list": (held("Mo h1, We h1, Tu h1"), [next_within(1)], 0),
    "a long wait": (held("Mo h1, We h1, We h2"), [next_within(1, weight=50)], 50),
    "a wait of 0 days is one of 1": (held("Mo h1, Tu h1, We h2"), [next_within(0)], 0),
    "round the week": (held("Mo h1, Tu h1, Tu h2"), [next_within(1, "true")], REFUSED),
    "round the week from one day": (held("Mo h1, Mo h2, Mo h3"), [next_within(2, "true")], REFUSED),
    "first for some and last for others": (
        [at("Mo h2", students="A"), at("Mo h1"), at("Mo h3", students="A2")],
        [EDGE],
        0,
    ),
    "in the middle of the day": (held("Mo h2, Mo h1, Mo h3"), [EDGE], REFUSED),
    "students are counted hour by hour": ([at("Mo h1"), at("Mo h2", **OTHERS)], [students(10)], 0),
    "too many students": ([at("Mo h1"), at("Mo h1", **OTHERS)], [students(19)], REFUSED),
    "both exclusive sets": (held("Mo h1, Mo h4"), [EXCLUSIVE], REFUSED),
    "each teacher has one of them": ([at("Mo h1"), at("Mo h4", **OTHERS)], [EXCLUSIVE], 0),
    "both exclusive slots": (held("Mo h1, Tu h1"), [EXCLUSIVE_SLOTS], REFUSED),
    "two hours in the interval": (held("Mo h2, Mo h3"), [HOURS_IN_INTERVAL], REFUSED),
    "the interval's end is outside it": (held("Mo h3, Mo h4"), [HOURS_IN_INTERVAL], 0),
    "two shifts of three": (held("Mo h1, Mo h3"), [shifts(2)], 0),
    "all three shifts": (held("Mo h1, Mo h3, Mo h5"), [shifts(2, "TeacherOccupies", Teacher="T")], REFUSED),
    "two shifts for one": (held("Mo h1, Mo h5"), [shifts(1, "ActivitiesOccupy", **among(1, 2))], REFUSED),
    "an activity across two shifts": ([at("Mo h2", Duration=2)], [shifts(3)], REFUSED),
    "a walk within the interval": (held("Mo h2 N1, Mo h3 S1"), [walks("h2", "h4")], REFUSED),
    "a walk out of it": (held("Mo h3 N1, Mo h4 S1"), [walks("h2", "h4")], 0),
    "a long activity reaches into it": (
        [at("Mo h1 N1", Duration=2), at("Mo h3 S1")],
        [walks("h2", "")],
        REFUSED,
    ),
}


def test_check_judges():
    def judged(lessons, constraints):
        problem, warnings = read_fet("a.fet", school(lessons, constraints))
        verdict = check(problem, Timetable(tuple(meetings(lessons))))
        assert warnings == []
        return verdict.cost if verdict.complete else REFUSED

    assert {name: judged(*case[:2]) for name, case in CASES.items()} == {
        name: case[2] for name, case in CASES.items()
    }


def test_a_fet_that_knows_them_agrees():
    said = subprocess.run([needs.fet(), "--version"], capture_output=True, text=True, check=True).stdout
    if tuple(map(int, re.search(r"(\d+)\.(\d+)", said).groups())) < VERSION:
        pytest.skip("needs FET 7.12 or later")
    for name, (lessons, constraints, cost) in CASES.items():
        data = school(lessons, [*constraints, *locks(lessons)], version="7.12.0")
        answer = ask_fet(data, cpu_seconds=PATIENCE_SECONDS if cost is REFUSED else 10)
        assert answer.cost == cost, name
        assert "cannot read" not in answer.said, name


def test_a_limit_that_no_rule_can_say_is_named():
    four = (*SHIFTS, "Mo h6")
    with pytest.raises(
        InputError,
        match=r"/Maximum_Number_of_Occupied_Sets=3 \(1\), .*/Maximum_Allowed_Activity_Tags=2 \(1\)",
    ):
        read_fet("a.fet", school([at()], [shifts(3, sets=four), tags_a_day(2, ["lab", "gym", "art"])]))
    [warning] = read_fet("a.fet", school([at()], [shifts(3, weight=50, sets=four)]))[1]

    assert "Maximum_Number_of_Occupied_Sets=3 is not supported" in warning
