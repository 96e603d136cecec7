"""Which kind of rule each type of FET constraint is. Tags are spelt as FET 6 writes them."""

from collections.abc import Mapping
from typing import NamedTuple

from scheduling.core.rules import Rule, Target
from scheduling.core.rules import day_shape as day
from scheduling.core.rules import lesson_pairs as pairs
from scheduling.core.rules import lesson_sets as sets
from scheduling.core.rules import lesson_ties as ties
from scheduling.core.rules import walking, when, where
from scheduling.core.rules import week_shape as week
from scheduling.formats.fet.covers import (
    Activities,
    Component,
    Cover,
    Everything,
    Filter,
    Numbered,
    OneActivity,
    People,
    Place,
    Subject,
    TwoSets,
)
from scheduling.formats.fet.fields import (
    Cells,
    Field,
    Fixed,
    Flag,
    Interval,
    Number,
    OneCell,
    OneRoom,
    Rooms,
    Text,
)


class Row(NamedTuple):
    name: str
    """The type, without the "Constraint" that all of them start with."""
    kind: type[Rule]
    cover: Cover
    fields: Mapping[str, Field]


def row(name: str, kind: type[Rule], cover: Cover, **fields: Field) -> list[Row]:
    return [Row(name, kind, cover, fields)]


def people(name: str, kind: type[Rule], teacher: str = "Teacher_Name", /, **fields: Field) -> list[Row]:
    """The four types of one constraint: for all teachers, one teacher, all students and one set."""
    tagged = name.startswith("ActivityTag")
    teachers_tag, students_tag = (
        teacher.replace("Teacher", "Activity_Tag") * tagged,
        "Activity_Tag" * tagged,
    )
    return [
        Row(f"Teachers{name}", kind, People(Target.TEACHERS, "", teachers_tag), fields),
        Row(f"Teacher{name}", kind, People(Target.TEACHERS, teacher, teachers_tag), fields),
        Row(f"Students{name}", kind, People(Target.GROUPS, "", students_tag), fields),
        Row(f"StudentsSet{name}", kind, People(Target.GROUPS, "Students", students_tag), fields),
    ]


def rooms(name: str, kind: type[Rule], cover: Cover) -> list[Row]:
    """The two types of one constraint: for one room, and for a choice of rooms."""
    return row(name, kind, cover, rooms=OneRoom()) + row(f"{name}s", kind, cover, rooms=Rooms())


def walks(place: str) -> list[Row]:
    between = Fixed(f"{place.lower()}s")
    daily, weekly = (Number(f"Max_{place}_Changes_Per_{per}") for per in ("Day", "Week"))
    least = Number(f"Min_Gaps_Between_{place}_Changes")
    limit, time = walking.MaxWalks, walking.TimeToWalk
    return [
        *people(f"Max{place}ChangesPerDay", limit, "Teacher", between=between, most=daily, per=Fixed("day")),
        *people(
            f"Max{place}ChangesPerWeek", limit, "Teacher", between=between, most=weekly, per=Fixed("week")
        ),
        *people(f"MinGapsBetween{place}Changes", time, "Teacher", between=between, least=least),
    ]


def edges(verb: str, edge: str) -> list[Row]:
    return [
        Row(f"{start}{whose}Day", ties.EdgeOfDay, cover, {"edge": Fixed(edge), "whose": Fixed(role)})
        for start, cover in ((f"Activity{verb}s", OneActivity()), (f"Activities{verb}", Filter()))
        for whose, role in (("Students", "group"), ("Teachers", "teacher"))
    ]


_TEACHER = People(Target.TEACHERS, "Teacher")
_STUDENTS = People(Target.GROUPS, "Students")
_CLOSED = Cells("Number_of_Not_Available_Times", "Not_Available_Time")
_SLOTS = Cells("Number_of_Preferred_Time_Slots", "Preferred_Time_Slot", "Preferred_")
_STARTS = Cells("Number_of_Preferred_Starting_Times", "Preferred_Starting_Time", "Preferred_Starting_")
_SELECTED = Cells("Number_of_Selected_Time_Slots", "Selected_Time_Slot", "Selected_")
_MAX_HOURS = Number("Maximum_Hours_Daily")
_MIN_HOURS = Number("Minimum_Hours_Daily")
_MAX_RUN = Number("Maximum_Hours_Continuously")
_MAX_DAYS = Number("Max_Days_Per_Week")
_MIN_GAPS = Number("MinGaps")
_EVERY_DAY = Flag("Allow_Empty_Days", if_true=False, if_false=True)

# A rule is written as the first row that can hold it.
ROWS: tuple[Row, ...] = (
    *row("BreakTimes", when.Break, Everything(), cells=Cells("Number_of_Break_Times", "Break_Time")),
    *row("TeacherNotAvailableTimes", when.Closed, _TEACHER, cells=_CLOSED),
    *row("StudentsSetNotAvailableTimes", when.Closed, _STUDENTS, cells=_CLOSED),
    *row("ActivitiesPreferredTimeSlots", when.OnlyIn, Filter(), cells=_SLOTS),
    *row("ActivityPreferredTimeSlots", when.OnlyIn, OneActivity(), cells=_SLOTS),
    *row("SubactivitiesPreferredTimeSlots", when.OnlyIn, Component(), cells=_SLOTS),
    *row("ActivitiesPreferredStartingTimes", when.StartsIn, Filter(), cells=_STARTS),
    *row("ActivityPreferredStartingTime", when.StartsIn, OneActivity(), cells=OneCell()),
    *row("ActivityPreferredStartingTimes", when.StartsIn, OneActivity(), cells=_STARTS),
    *row("ActivityPreferredDay", when.StartsIn, OneActivity(), cells=OneCell()),
    *row("SubactivitiesPreferredStartingTimes", when.StartsIn, Component(), cells=_STARTS),
    *people("MaxGapsPerDay", day.WindowsADay, most=Number("Max_Gaps")),
    *people("MaxGapsPerWeek", week.WindowsAWeek, most=Number("Max_Gaps")),
    *people("MaxHoursDaily", day.MaxLessons, most=_MAX_HOURS),
    *people("ActivityTagMaxHoursDaily", day.MaxLessons, most=_MAX_HOURS),
    *people("MaxHoursDailyInInterval", day.MaxLessons, most=_MAX_HOURS, periods=Interval()),
    *people("MinHoursDaily", day.MinLessons, least=_MIN_HOURS)[:2],
    *people("MinHoursDaily", day.MinLessons, least=_MIN_HOURS, every_day=_EVERY_DAY)[2:],
    *people("ActivityTagMinHoursDaily", day.MinLessons, least=_MIN_HOURS, every_day=_EVERY_DAY),
    *people("MaxHoursContinuously", day.MaxRun, most=_MAX_RUN),
    *people("ActivityTagMaxHoursContinuously", day.MaxRun, most=_MAX_RUN),
    *people("MaxDaysPerWeek", week.MaxDays, most=_MAX_DAYS),
    *people("IntervalMaxDaysPerWeek", week.MaxDays, periods=Interval(), most=_MAX_DAYS),
    *people("MinDaysPerWeek", week.MinDays, least=Number("Minimum_Days_Per_Week"))[:2],
    *people(
        "MaxSpanPerDay",
        week.MaxSpan,
        most=Number("Max_Span"),
        one_longer_day=Flag("Allow_One_Day_Exception_of_Plus_One"),
    ),
    *people(
        "EarlyMaxBeginningsAtSecondHour",
        week.EarlyStart,
        second_period_days=Number("Max_Beginnings_At_Second_Hour"),
    )[2:],
    *people(
        "MinRestingHours", week.MinRest, least=Number("Minimum_Resting_Hours"), across_weeks=Flag("Circular")
    ),
    *people(
        "MinGapsBetweenActivityTag",
        ties.PauseBetweenTags,
        "Teacher",
        first_tag=Text("Activity_Tag"),
        second_tag=Text("Activity_Tag"),
        least=_MIN_GAPS,
    ),
    *people(
        "MinGapsBetweenOrderedPairOfActivityTags",
        ties.PauseBetweenTags,
        "Teacher",
        first_tag=Text("First_Activity_Tag"),
        second_tag=Text("Second_Activity_Tag"),
        least=_MIN_GAPS,
    ),
    *row(
        "MinDaysBetweenActivities",
        pairs.DaysApart,
        Activities(),
        least=Number("MinDays"),
        on_one_day=Flag("Consecutive_If_Same_Day", "two_back_to_back", "two"),
    ),
    *row("MaxDaysBetweenActivities", pairs.DaysWithin, Activities(), most=Number("MaxDays")),
    *row("MinGapsBetweenActivities", pairs.PauseBetween, Activities(), least=_MIN_GAPS),
    *row("ActivitiesNotOverlapping", pairs.NoOverlap, Activities()),
    *row("TwoActivitiesOrdered", pairs.Ordered, Numbered(2)),
    *row("TwoSetsOfActivitiesOrdered", pairs.Ordered, TwoSets()),
    *row("TwoActivitiesOrderedIfSameDay", pairs.Ordered, Numbered(2), only_on_one_day=Fixed(value=True)),
    *row("ActivitiesSameStartingTime", ties.SameStart, Activities()),
    *row("ActivitiesSameStartingDay", ties.SameDay, Activities()),
    *row("ActivitiesSameStartingHour", ties.SamePeriod, Activities()),
    *row("TwoActivitiesConsecutive", ties.Consecutive, Numbered(2)),
    *row("TwoActivitiesGrouped", sets.Grouped, Numbered(2)),
    *row("ThreeActivitiesGrouped", sets.Grouped, Numbered(3)),
    *edges("End", "last"),
    *edges("Begin", "first"),
    *row(
        "ActivitiesOccupyMaxTimeSlotsFromSelection",
        sets.MaxCells,
        Activities(),
        cells=_SELECTED,
        most=Number("Max_Number_of_Occupied_Time_Slots"),
    ),
    *row(
        "ActivitiesOccupyMinTimeSlotsFromSelection",
        sets.MinCells,
        Activities(),
        cells=_SELECTED,
        least=Number("Min_Number_of_Occupied_Time_Slots"),
    ),
    *row(
        "ActivitiesMaxSimultaneousInSelectedTimeSlots",
        sets.MaxAtOnce,
        Activities(),
        cells=_SELECTED,
        most=Number("Max_Number_of_Simultaneous_Activities"),
    ),
    *row(
        "ActivitiesMinSimultaneousInSelectedTimeSlots",
        sets.MinAtOnce,
        Activities(),
        cells=_SELECTED,
        least=Number("Min_Number_of_Simultaneous_Activities"),
        allow_empty=Flag("Allow_Empty_Slots"),
    ),
    *row("RoomNotAvailableTimes", where.RoomClosed, Place(), cells=_CLOSED),
    *row("TeacherRoomNotAvailableTimes", where.RoomClosed, Place("Teacher"), cells=_CLOSED),
    *rooms("SubjectPreferredRoom", where.InRooms, Subject(subject="Subject")),
    *rooms("ActivityTagPreferredRoom", where.InRooms, Subject(tag="Activity_Tag")),
    *rooms("SubjectActivityTagPreferredRoom", where.InRooms, Subject("Subject", "Activity_Tag")),
    *rooms("ActivityPreferredRoom", where.InRooms, OneActivity()),
    *rooms("TeacherHomeRoom", where.HomeRooms, _TEACHER),
    *rooms("StudentsSetHomeRoom", where.HomeRooms, _STUDENTS),
    *row(
        "ActivitiesOccupyMaxDifferentRooms",
        where.MaxRooms,
        Activities(),
        most=Number("Max_Number_of_Different_Rooms"),
    ),
    *row("ActivitiesSameRoomIfConsecutive", where.SameRoomIfConsecutive, Activities()),
    *walks("Building"),
    *walks("Room"),
)
TYPES: Mapping[str, Row] = {f"Constraint{each.name}": each for each in ROWS}
# No clashes, and a seat for every student: these hold in every timetable.
BUILT_IN = ("ConstraintBasicCompulsoryTime", "ConstraintBasicCompulsorySpace")
