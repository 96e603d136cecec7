"""What FET's constraints mean. Each case locks a timetable, and asks both `check` and FET itself."""

import pytest

from benchmarks.fet_cl import ask_fet, locked_timetable
from scheduling.core.check import check
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.fet import read_fet
from tests.formats.fet.school import DAYS, HOURS, among, at, choice, constraint, school, slots
from tests.support import needs

REFUSED = None
# FET accepts these timetables in about a hundredth of a second.
PATIENCE_SECONDS = 0.08


def held(places, **tags):
    return [at(place, **tags) for place in places.split(", ")]


def pause(times):
    return constraint("BreakTimes", **slots("Break_Time", times))


def away(times, kind="Teacher", **who):
    return constraint(
        f"{kind}NotAvailableTimes", **who or {"Teacher": "T"}, **slots("Not_Available_Time", times)
    )


def apart(weight, *ids, consecutive=False, days=1):
    flag = str(consecutive).lower()
    return constraint(
        "MinDaysBetweenActivities", weight, Consecutive_If_Same_Day=flag, **among(*ids), MinDays=days
    )


def two(name, weight=100):
    return constraint(f"TwoActivities{name}", weight, First_Activity_Id=1, Second_Activity_Id=2)


def early(days):
    return constraint("StudentsEarlyMaxBeginningsAtSecondHour", Max_Beginnings_At_Second_Hour=days)


def min_hours(empty_days):
    return constraint(
        "StudentsSetMinHoursDaily", Students="A1", Minimum_Hours_Daily=2, Allow_Empty_Days=empty_days
    )


def only_tuesday(name="Activities", weight=50, **filters):
    blank = dict.fromkeys(["Teacher_Name", "Students_Name", "Subject_Name", "Activity_Tag_Name"], "")
    times = slots("Preferred_Time_Slot", "Tu h1", "Preferred_")
    return constraint(f"{name}PreferredTimeSlots", weight, **blank | filters, **times)


def rest(circular):
    return constraint("TeachersMinRestingHours", Minimum_Resting_Hours=2, Circular=circular)


def span(exception):
    return constraint("TeachersMaxSpanPerDay", Max_Span=2, Allow_One_Day_Exception_of_Plus_One=exception)


def home(*rooms, **students):
    name = "StudentsSet" if students else "Teacher"
    return constraint(f"{name}HomeRooms", **students or {"Teacher": "T"}, **choice(*rooms))


def maths_in(room, weight=100):
    return constraint("SubjectPreferredRoom", weight, Subject="Maths", Room=room)


NO_GAPS = constraint("TeachersMaxGapsPerDay", Max_Gaps=0)
ONE_GAP = constraint("StudentsMaxGapsPerWeek", Max_Gaps=1)
ONE_BETWEEN = constraint("MinGapsBetweenActivities", **among(1, 2), MinGaps=1)
NO_RUN = constraint("TeachersMaxHoursContinuously", 50, Maximum_Hours_Continuously=1)
ONE_A_DAY = constraint("StudentsMaxHoursDaily", 50, Maximum_Hours_Daily=1)
HARDLY_TWO = constraint("StudentsMaxHoursDaily", 99, Maximum_Hours_Daily=1)
ONE_BUILDING = constraint("TeachersMaxBuildingChangesPerDay", Max_Building_Changes_Per_Day=0)
WALK = constraint("TeachersMinGapsBetweenBuildingChanges", Min_Gaps_Between_Building_Changes=1)
ONE_ROOM = constraint("StudentsMaxRoomChangesPerWeek", Max_Room_Changes_Per_Week=0)
LAB_THEN_GYM = constraint(
    "TeachersMinGapsBetweenOrderedPairOfActivityTags",
    First_Activity_Tag="lab",
    Second_Activity_Tag="gym",
    MinGaps=2,
)
LAB_OR_GYM = constraint(
    "ActivityTagsNotOverlapping", 50, Number_of_Activity_Tags=2, Activity_Tag=["lab", "gym"]
)
ONE_MIDDAY = constraint(
    "TeachersIntervalMaxDaysPerWeek", Interval_Start_Hour="h3", Interval_End_Hour="h5", Max_Days_Per_Week=1
)
THREE = constraint("ThreeActivitiesGrouped", First_Activity_Id=1, Second_Activity_Id=2, Third_Activity_Id=3)
LAST = constraint("ActivityEndsStudentsDay", Activity_Id=1)
SETS = constraint(
    "TwoSetsOfActivitiesOrdered", 50, First_Activities_Ids_Set=among(1, 2), Second_Activities_Ids_Set=among(3)
)
LAB, GYM = {"Activity_Tag": "lab"}, {"Activity_Tag": "gym"}
GAP, PAIR, TRIPLE = held("Mo h1, Mo h3"), held("Mo h1, Mo h2"), held("Mo h1, Mo h2, Mo h3")

CASES = {
    "a free hour is a gap": (GAP, [NO_GAPS], REFUSED),
    "a strong wish gives way for one subgroup": (PAIR, [HARDLY_TWO], 99),
    "a strong wish is a must for a crowd": (held("Mo h1, Mo h2", students="Y Z"), [HARDLY_TWO], REFUSED),
    "a break is no gap": (GAP, [NO_GAPS, pause("Mo h2")], 0),
    "an unavailable hour is no gap": (GAP, [NO_GAPS, away("Mo h2")], 0),
    "the students' absence is the teacher's gap": (
        GAP,
        [NO_GAPS, away("Mo h2", "StudentsSet", Students="A")],
        REFUSED,
    ),
    "only the first list of unavailable times counts": (held("Mo h1"), [away("Mo h2"), away("Mo h1")], 0),
    "a lesson does not cross a break": (held("Mo h1", Duration=2), [pause("Mo h2")], REFUSED),
    "early is the first open hour": (held("Mo h2"), [early(0), pause("Mo h1")], 0),
    "an allowed late start": (held("Mo h2, Tu h1"), [early(1)], 0),
    "a late start is not paid for with a gap": (held("Mo h2"), [early(0), ONE_GAP], REFUSED),
    "no start at the third hour": (held("Mo h3"), [early(2)], REFUSED),
    "min hours spares an empty day": (PAIR, [min_hours("true")], 0),
    "min hours on a short day": (TRIPLE + held("Tu h1"), [min_hours("true")], REFUSED),
    "min hours without empty days": (TRIPLE + held("Tu h1, Tu h2, Tu h3"), [min_hours("false")], REFUSED),
    "min days costs each day missing": (PAIR + held("Tu h1"), [apart(95, 1, 2, 3, days=2)], 380),
    "min days at 100%": (PAIR, [apart(100, 1, 2, consecutive=True)], REFUSED),
    "two on one day may be apart": (GAP, [apart(95, 1, 2)], 95),
    "consecutive if same day": (PAIR, [apart(95, 1, 2, consecutive=True)], 95),
    "consecutive if same day holds at 0%": (GAP, [apart(0, 1, 2, consecutive=True)], REFUSED),
    "consecutive if same day is not across a break": (
        GAP,
        [apart(95, 1, 2, consecutive=True), pause("Mo h2")],
        REFUSED,
    ),
    "never three a day": (TRIPLE, [apart(95, 1, 2, 3)], REFUSED),
    "never three a day at 0%": (TRIPLE, [apart(0, 1, 2, 3)], REFUSED),
    "three a day by different constraints": (TRIPLE, [apart(95, 1, 2), apart(95, 2, 3)], 190),
    "consecutive across a break": (GAP, [two("Consecutive"), pause("Mo h2")], 0),
    "consecutive across an unavailable hour": (GAP, [two("Consecutive"), away("Mo h2")], REFUSED),
    "grouped in any order across a break": (GAP[::-1], [two("Grouped"), pause("Mo h2")], 0),
    "three grouped with one inactive": ([*GAP, at(Active="false")], [THREE], 0),
    "two sets ordered": (held("We h1, Tu h1, Mo h1"), [SETS], 100),
    "a break is a gap between activities": (GAP, [ONE_BETWEEN, pause("Mo h2")], 0),
    "min gaps": (PAIR, [ONE_BETWEEN], REFUSED),
    "a break ends a run": (GAP, [NO_RUN, pause("Mo h2")], 0),
    "a wish on runs costs once a run": (TRIPLE + held("Mo h5, Mo h6"), [NO_RUN], 100),
    "a wish on hours costs once a subgroup's day": (
        held("Mo h1, Mo h2, Mo h3", students="A"),
        [ONE_A_DAY],
        100,
    ),
    "tags in order, with a lesson between": (
        [at("Mo h1", **LAB), at("Mo h2"), at("Mo h3", **GYM)],
        [LAB_THEN_GYM],
        REFUSED,
    ),
    "tags the other way round": ([at("Mo h1", **GYM), at("Mo h2", **LAB)], [LAB_THEN_GYM], 0),
    "only different tags may not overlap": (
        [at("Mo h1", **LAB), at("Mo h1", "U", "B", **LAB), at("Mo h1", "V", "Z", **GYM)],
        [LAB_OR_GYM],
        100,
    ),
    "rest over the weekend": (held("Mo h1, We h6"), [rest("false")], 0),
    "circular rest": (held("Mo h1, We h6"), [rest("true")], REFUSED),
    "a break is in the span": (GAP, [span("false"), pause("Mo h2")], REFUSED),
    "one longer day": (GAP, [span("true")], 0),
    "an interval stops before its end": (held("Mo h3, Tu h5"), [ONE_MIDDAY], 0),
    "a lesson reaches into an interval": (held("Mo h4, Tu h2", Duration=2), [ONE_MIDDAY], REFUSED),
    "last for every subgroup": ([at("Mo h1", students="A"), at("Mo h3", "U", "A2")], [LAST], REFUSED),
    "students choose whoever shares one": (
        [at(f"Mo h{n}", students=s) for n, s in enumerate(["Y", "A1", "B"], 1)],
        [only_tuesday(Students_Name="A")],
        100,
    ),
    "a whole activity is its first component": (
        [at("Mo h1"), *held("Mo h2, Mo h3", Activity_Group_Id=2)],
        [only_tuesday("Subactivities", Component_Number=1)],
        100,
    ),
    "sizes of sets add up": (held("Mo h1 Tiny", students="A1 Z"), [], REFUSED),
    "an activity's own size": (held("Mo h1 Tiny", students="A", Number_Of_Students=12), [], 0),
    "a wish for a room": (held("Mo h1 N1"), [maths_in("S1", 40)], 40),
    "a virtual room takes real ones": ([at("Mo h1 Both N1 S1"), at("Mo h1 S1", "U", "B")], [], REFUSED),
    "a virtual room holds two lessons": ([at("Mo h1 Both N1 S1"), at("Mo h1 Both N2 X", "U", "B")], [], 0),
    "a closed real room closes a virtual one": (
        held("Mo h1 Both N1 S1"),
        [away("Mo h1", "Room", Room="S1")],
        REFUSED,
    ),
    "a room closed to another teacher": (
        held("Mo h1 N1"),
        [away("Mo h1", "TeacherRoom", Teacher="U", Room="N1")],
        0,
    ),
    "a change of building past a roomless lesson": (
        held("Mo h1 N1, Mo h2, Mo h3 S1"),
        [ONE_BUILDING],
        REFUSED,
    ),
    "a roomless lesson is time to walk": (held("Mo h1 N1, Mo h2, Mo h3 S1"), [WALK], 0),
    "a room in no building": (held("Mo h1 N1, Mo h2 X, Mo h3 Both N1 S1"), [ONE_BUILDING], 0),
    "no change of room overnight": (held("Mo h1 N1, Tu h1 S1"), [ONE_ROOM], 0),
}

# A lock would switch a home room off, so here FET chooses the room itself.
HOMES = {
    "a home room": (at(), [home("N1")], "N1"),
    "two homes meet": (at(), [home("N1", "N2"), home("N2", "S1", Students="A1")], "N2"),
    "a preferred room outranks a home": (at(), [home("N1"), maths_in("S1")], "S1"),
    "so does a wish for one": (at(), [home("N1"), maths_in("S1", 99)], "S1"),
    "a parent's home is not its part's": (at(), [home("N1", Students="A")], ""),
    "two teachers have no home": (at(teacher="T U"), [home("N1")], ""),
    "two sets have no home": (at(students="A1 B"), [home("N1", Students="A1")], ""),
}


def meetings(lessons):
    for number, lesson in enumerate(lessons, 1):
        if lesson.place:
            day, hour, *rooms = lesson.place
            cell = Cell(0, DAYS.index(day), HOURS.index(hour))
            yield Meeting(str(number), cell, "".join(rooms[:1]), tuple(rooms[1:]))


def locks(lessons):
    for key, cell, room, real in meetings(lessons):
        time = {"Preferred_Day": DAYS[cell.day], "Preferred_Hour": HOURS[cell.period]}
        yield constraint("ActivityPreferredStartingTime", Activity_Id=key, **time)
        if room:
            chosen = {"Number_of_Real_Rooms": len(real), "Real_Room": list(real)} if real else {}
            yield constraint("ActivityPreferredRoom", Activity_Id=key, Room=room, **chosen)


@pytest.mark.parametrize(("lessons", "constraints", "cost"), CASES.values(), ids=CASES)
def test_check_judges(lessons, constraints, cost):
    problem, _warnings = read_fet("a.fet", school(lessons, constraints))
    verdict = check(problem, Timetable(tuple(meetings(lessons))))

    assert (verdict.cost if verdict.complete else REFUSED) == cost


@pytest.mark.parametrize(("lessons", "constraints", "cost"), CASES.values(), ids=CASES)
def test_fet_agrees(lessons, constraints, cost):
    needs.fet()
    answer = ask_fet(
        school(lessons, [*constraints, *locks(lessons)]),
        cpu_seconds=PATIENCE_SECONDS if cost is REFUSED else 10,
    )

    assert answer.cost == cost
    assert "cannot read" not in answer.said


@pytest.mark.parametrize(("lesson", "constraints", "room"), HOMES.values(), ids=HOMES)
def test_check_and_fet_agree_on_home_rooms(lesson, constraints, room):
    needs.fet()
    data = school([lesson], constraints)
    problem, _warnings = read_fet("a.fet", data)
    [found] = locked_timetable(problem, ask_fet(data).locked).meetings

    assert found.room == room
    assert check(problem, Timetable((found,))).breaches == ()
    assert check(problem, Timetable((found._replace(room="X"),))).complete == (not room)
