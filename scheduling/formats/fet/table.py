"""Which kind of rule each type of FET constraint is. Tags are spelt as FET 6 writes them."""

from collections.abc import Mapping

from scheduling.core.rules import Target, cell_limits, when, where
from scheduling.core.rules import day_shape as day
from scheduling.core.rules import lesson_pairs as pairs
from scheduling.core.rules import lesson_sets as sets
from scheduling.core.rules import lesson_spans as spans
from scheduling.core.rules import lesson_ties as ties
from scheduling.core.rules import single_periods as single
from scheduling.core.rules import week_shape as week
from scheduling.formats.fet import covers, fields, splits
from scheduling.formats.fet.fields import Cells, Fixed, Flag, Interval, Number, ReadOnly, Text
from scheduling.formats.fet.rows import (
    ConstraintType,
    each_person,
    edges,
    either_edge,
    occupying,
    people,
    read_only,
    rooms,
    row,
    split_by,
    students,
    teachers,
    walks,
)

_TEACHER = covers.People(Target.TEACHERS, "Teacher")
_STUDENTS = covers.People(Target.GROUPS, "Students")
_ONE, _TWO, _SOME = covers.OneActivity(), covers.Numbered(2), covers.Activities()

_BREAKS = Cells("Number_of_Break_Times", "Break_Time")
_CLOSED = Cells("Number_of_Not_Available_Times", "Not_Available_Time")
_SLOTS = Cells("Number_of_Preferred_Time_Slots", "Preferred_Time_Slot", "Preferred_")
_STARTS = Cells("Number_of_Preferred_Starting_Times", "Preferred_Starting_Time", "Preferred_Starting_")
_SELECTED = Cells("Number_of_Selected_Time_Slots", "Selected_Time_Slot", "Selected_")

_MAX_HOURS = Number("Maximum_Hours_Daily")
_MIN_HOURS = Number("Minimum_Hours_Daily", 1, "periods")
_MAX_RUN = Number("Maximum_Hours_Continuously")
_MAX_DAYS = Number("Max_Days_Per_Week", 1, "days")
_INTERVAL_DAYS = Number("Max_Days_Per_Week", 0, "days")
_MIN_GAPS = Number("MinGaps", 1, "periods")
_SPAN = Number("Max_Span")
_LATE_DAYS = Number("Max_Beginnings_At_Second_Hour")
_REST = Number("Minimum_Resting_Hours", 1, "periods")
_MAX_CELLS = Number("Max_Number_of_Occupied_Time_Slots")
_MIN_CELLS = Number("Min_Number_of_Occupied_Time_Slots")
_MAX_AT_ONCE = Number("Max_Number_of_Simultaneous_Activities")
_MIN_AT_ONCE = Number("Min_Number_of_Simultaneous_Activities")
_MAX_ROOMS = Number("Max_Number_of_Different_Rooms")

_EVERY_DAY = Flag("Allow_Empty_Days", if_true=False, if_false=True)
_RARELY_EVERY_DAY = Flag("Allow_Empty_Days", if_true=False, if_false=True, default=True)
_LONGER_DAY = Flag("Allow_One_Day_Exception_of_Plus_One")
_ON_ONE_DAY = Flag("Consecutive_If_Same_Day", "two_back_to_back", "two", default=True)
_ONE_TAG = {"first_tag": Text("Activity_Tag"), "second_tag": Text("Activity_Tag")}
_TWO_TAGS = {"first_tag": Text("First_Activity_Tag"), "second_tag": Text("Second_Activity_Tag")}
_EITHER_CELL = {"cells": fields.TwoCells(), "most": Fixed(1)}
_EITHER_SET = {
    name: Cells(f"Number_of_Selected_Time_Slots_in_{which}_Set", f"Selected_Time_Slot_in_{which}_Set")
    for name, which in (("cells", "First"), ("second_cells", "Second"))
}
_SINGLE_GAPS = Number("Max_Single_Gaps")
_UNUSED = cell_limits.OneSetUnused

# The types that came after FET 6.8, which is the oldest that opens what Setka writes.
_LATER = (
    *people("MaxSingleGapsInSelectedTimeSlots", single.SingleWindows, cells=_SELECTED, most=_SINGLE_GAPS),
    *people("MaxSingleEarlyGaps", single.SecondPeriodStarts, most=_SINGLE_GAPS),
    *teachers("NoTwoConsecutiveDays", week.NoDaysRunning),
    *split_by(splits.tags_on_other_days, people("MaxActivityTagsPerDayFromSet", ties.PauseBetweenTags)),
    *row("ActivitiesMaxHourlySpan", spans.PeriodsWithin, _SOME, most=Number("MaxHourlySpan")),
    *row("ActivitiesOverlapCompletelyOrDoNotOverlap", spans.WholeOverlap, _SOME),
    *row(
        "MaxDaysBetweenEachPairOfConsecutiveActivities",
        spans.NextWithin,
        _SOME,
        most=fields.Raised("MaxDays", 1),
        round_the_week=Flag("Circular"),
    ),
    *either_edge(),
    *row(
        "ActivitiesMaxTotalNumberOfStudentsInSelectedTimeSlots",
        cell_limits.MaxStudents,
        _SOME,
        cells=_SELECTED,
        most=Number("Max_Total_Number_of_Students"),
    ),
    *row("ActivitiesPairOfMutuallyExclusiveSetsOfTimeSlots", _UNUSED, _SOME, **_EITHER_SET),
    *each_person(people("PairOfMutuallyExclusiveSetsOfTimeSlots", _UNUSED, **_EITHER_SET)),
    *split_by(
        splits.one_set_too_many,
        row("ActivitiesOccupyMaxSetsOfTimeSlotsFromSelection", _UNUSED, _SOME)
        + each_person(occupying("MaxSetsOfTimeSlotsFromSelection", _UNUSED)),
    ),
)

# A rule is written as the first row that can hold it.
ROWS: tuple[ConstraintType, ...] = (
    *row("BreakTimes", when.Break, covers.Everything(), cells=_BREAKS),
    *row("TeacherNotAvailableTimes", when.Closed, _TEACHER, cells=_CLOSED),
    *row("StudentsSetNotAvailableTimes", when.Closed, _STUDENTS, cells=_CLOSED),
    *row("ActivitiesPreferredTimeSlots", when.OnlyIn, covers.Filter(), cells=_SLOTS),
    *row("ActivityPreferredTimeSlots", when.OnlyIn, _ONE, cells=_SLOTS),
    *row("ActivitiesPreferredStartingTimes", when.StartsIn, covers.Filter(), cells=_STARTS),
    *row("ActivityPreferredStartingTime", when.StartsIn, _ONE, cells=fields.OneCell()),
    *row("ActivityPreferredStartingTimes", when.StartsIn, _ONE, cells=_STARTS),
    *read_only(row("ActivityPreferredDay", when.StartsIn, _ONE, cells=fields.OneCell())),
    *read_only(row("SubactivitiesPreferredTimeSlots", when.OnlyIn, covers.Component(), cells=_SLOTS)),
    *read_only(row("SubactivitiesPreferredStartingTimes", when.StartsIn, covers.Component(), cells=_STARTS)),
    *people("MaxGapsPerDay", day.WindowsADay, most=Number("Max_Gaps")),
    *people("MaxGapsPerWeek", week.WindowsAWeek, most=Number("Max_Gaps")),
    *people("MaxHoursDaily", day.MaxLessons, most=_MAX_HOURS),
    *people("ActivityTagMaxHoursDaily", day.MaxLessons, most=_MAX_HOURS),
    *read_only(people("MaxHoursDailyInInterval", day.MaxLessons, most=_MAX_HOURS, periods=Interval())),
    *teachers("MinHoursDaily", day.MinLessons, least=_MIN_HOURS, every_day=_RARELY_EVERY_DAY),
    *students("MinHoursDaily", day.MinLessons, least=_MIN_HOURS, every_day=_EVERY_DAY),
    *people("ActivityTagMinHoursDaily", day.MinLessons, least=_MIN_HOURS, every_day=_RARELY_EVERY_DAY),
    *people("MaxHoursContinuously", day.MaxRun, most=_MAX_RUN),
    *people("ActivityTagMaxHoursContinuously", day.MaxRun, most=_MAX_RUN),
    *people("MaxDaysPerWeek", week.MaxDays, most=_MAX_DAYS),
    *people("IntervalMaxDaysPerWeek", week.MaxDays, periods=Interval(), most=_INTERVAL_DAYS),
    *teachers("MinDaysPerWeek", week.MinDays, least=Number("Minimum_Days_Per_Week", 1, "days")),
    *teachers("MaxSpanPerDay", week.MaxSpan, most=_SPAN, one_longer_day=_LONGER_DAY),
    *students("MaxSpanPerDay", week.MaxSpan, most=_SPAN, one_longer_day=ReadOnly(_LONGER_DAY, usual=False)),
    *students("EarlyMaxBeginningsAtSecondHour", week.EarlyStart, second_period_days=_LATE_DAYS),
    *people("MinRestingHours", week.MinRest, least=_REST, across_weeks=Flag("Circular", default=True)),
    *people("MinGapsBetweenActivityTag", ties.PauseBetweenTags, "Teacher", least=_MIN_GAPS, **_ONE_TAG),
    *people(
        "MinGapsBetweenOrderedPairOfActivityTags",
        ties.PauseBetweenTags,
        "Teacher",
        least=_MIN_GAPS,
        **_TWO_TAGS,
    ),
    *row("MinDaysBetweenActivities", pairs.DaysApart, _SOME, on_one_day=_ON_ONE_DAY, least=Number("MinDays")),
    *row("MaxDaysBetweenActivities", pairs.DaysWithin, _SOME, most=Number("MaxDays")),
    *row("MinGapsBetweenActivities", pairs.PauseBetween, _SOME, least=_MIN_GAPS),
    *row("ActivitiesNotOverlapping", pairs.NoOverlap, _SOME),
    *row("ActivityTagsNotOverlapping", pairs.NoOverlap, covers.TwoTags()),
    *row("TwoActivitiesOrdered", pairs.Ordered, _TWO),
    *row("TwoSetsOfActivitiesOrdered", pairs.Ordered, covers.TwoSets()),
    *row("TwoActivitiesOrderedIfSameDay", pairs.Ordered, _TWO, only_on_one_day=Fixed(value=True)),
    *row("ActivitiesSameStartingTime", ties.SameStart, _SOME),
    *row("ActivitiesSameStartingDay", ties.SameDay, _SOME),
    *row("ActivitiesSameStartingHour", ties.SamePeriod, _SOME),
    *row("TwoActivitiesConsecutive", ties.Consecutive, _TWO),
    *row("TwoActivitiesGrouped", sets.Grouped, _TWO),
    *row("ThreeActivitiesGrouped", sets.Grouped, covers.Numbered(3)),
    *edges("End", "last"),
    *edges("Begin", "first"),
    *row("ActivitiesOccupyMaxTimeSlotsFromSelection", sets.MaxCells, _SOME, cells=_SELECTED, most=_MAX_CELLS),
    *row(
        "ActivitiesOccupyMinTimeSlotsFromSelection", sets.MinCells, _SOME, cells=_SELECTED, least=_MIN_CELLS
    ),
    *read_only(row("ActivitiesPairOfMutuallyExclusiveTimeSlots", sets.MaxCells, _SOME, **_EITHER_CELL)),
    *read_only(each_person(people("PairOfMutuallyExclusiveTimeSlots", sets.MaxCells, **_EITHER_CELL))),
    *row(
        "ActivitiesMaxSimultaneousInSelectedTimeSlots",
        sets.MaxAtOnce,
        _SOME,
        cells=_SELECTED,
        most=_MAX_AT_ONCE,
    ),
    *row(
        "ActivitiesMinSimultaneousInSelectedTimeSlots",
        sets.MinAtOnce,
        _SOME,
        cells=_SELECTED,
        least=_MIN_AT_ONCE,
        allow_empty=Flag("Allow_Empty_Slots"),
    ),
    *row("RoomNotAvailableTimes", where.RoomClosed, covers.RoomCover(), cells=_CLOSED),
    *row("TeacherRoomNotAvailableTimes", where.RoomClosed, covers.RoomCover("Teacher"), cells=_CLOSED),
    *rooms("SubjectPreferredRoom", where.InRooms, covers.OfSubject(subject="Subject")),
    *rooms("ActivityTagPreferredRoom", where.InRooms, covers.OfSubject(tag="Activity_Tag")),
    *rooms("SubjectActivityTagPreferredRoom", where.InRooms, covers.OfSubject("Subject", "Activity_Tag")),
    *rooms("ActivityPreferredRoom", where.InRooms, _ONE),
    *rooms("TeacherHomeRoom", where.HomeRooms, _TEACHER),
    *rooms("StudentsSetHomeRoom", where.HomeRooms, _STUDENTS),
    *row("ActivitiesOccupyMaxDifferentRooms", where.MaxRooms, _SOME, most=_MAX_ROOMS),
    *row("ActivitiesSameRoomIfConsecutive", where.SameRoomIfConsecutive, _SOME),
    *walks("Building"),
    *walks("Room"),
    *read_only(list(_LATER)),
)
TYPES: Mapping[str, ConstraintType] = {each.tag: each for each in ROWS}

# No clashes, and a seat for every student: these hold in every timetable.
BUILT_IN = ("ConstraintBasicCompulsoryTime", "ConstraintBasicCompulsorySpace")
LISTS = ("Time_Constraints_List", "Space_Constraints_List")
MUST_PERCENT = 100
# FET holds the other kinds only at 100%.
WISHABLE = (
    *(when.OnlyIn, when.StartsIn, day.MaxLessons, day.MaxRun, sets.Grouped, ties.TieRule),
    *(pairs.DaysApart, pairs.DaysWithin, pairs.PauseBetween, pairs.NoOverlap, pairs.Ordered),
    *(where.RoomClosed, where.InRooms, where.HomeRooms),
)
