import re
from contextlib import suppress
from random import Random

import pytest

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.load import Element, Room
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons, MinLessons
from scheduling.core.rules.lesson_sets import MaxCells
from scheduling.core.rules.week_shape import MinDays
from scheduling.core.rules.when import StartsIn
from scheduling.core.rules.where import RoomClosed
from scheduling.formats.fet import read_fet
from tests.formats.fet.school import among, at, constraint, school, slots

HERS = Scope(Target.TEACHERS, teachers=("T",))
SAMPLE = school(
    [at(Activity_Tag="lab", Activity_Group_Id=1), at(Activity_Group_Id=1, Active="false"), at(students="Z")],
    [
        constraint(
            "TeacherActivityTagMaxHoursDaily",
            80,
            Teacher_Name="T",
            Activity_Tag_Name="lab",
            Maximum_Hours_Daily=2,
        ),
        constraint("ActivityPreferredStartingTime", Activity_Id=1, Preferred_Day="Tu", Preferred_Hour="h2"),
        constraint(
            "ActivitiesPreferredStartingTimes",
            Students_Name="A",
            Subject_Name="Maths",
            **slots("Preferred_Starting_Time", "Tu h2", "Preferred_Starting_"),
        ),
        constraint(
            "ActivitiesOccupyMaxTimeSlotsFromSelection",
            **among(1, 3),
            **slots("Selected_Time_Slot", "Mo h1", "Selected_"),
            Max_Number_of_Occupied_Time_Slots=1,
        ),
        constraint("TeachersMaxGapsPerDay", Max_Gaps=1, Active="false", Comments="Ask the dean"),
        constraint(
            "ActivityPreferredRoom",
            Activity_Id=1,
            Room="Both",
            Number_of_Real_Rooms=2,
            Real_Room=["S1", "N2"],
        ),
    ],
)


def read(*constraints):
    problem, warnings = read_fet("a.fet", school([at(), at()], constraints))
    return list(problem.rules), warnings


def test_the_load_is_read_whole():
    problem, warnings = read_fet("a.fet", SAMPLE)

    assert warnings == []
    assert (problem.grid.weeks, problem.grid.day_names, problem.grid.periods) == (1, ("Mo", "Tu", "We"), 6)
    assert problem.element["1"] == Element("1", ("T",), ("A1",), "Maths", tags=("lab",), series="1")
    assert [each.id for each in problem.inactive_elements] == ["2"]
    assert problem.smallest_parts["Y"] == ("A1", "A2", "B")
    assert problem.room["Both"] == Room("Both", seats=100, general=False, sets=(("N1", "N2"), ("S1", "X")))


def test_weights_locks_and_inactive_constraints_keep_their_meaning():
    problem, _warnings = read_fet("a.fet", SAMPLE)
    wish, lock, _starts, _cells, inactive, _room, real_rooms = problem.rules

    assert (wish.weight, lock.weight, problem.pins) == (80, None, ())
    assert lock == StartsIn(scope=Scope(elements=("1",)), cells=frozenset({Cell(0, 1, 1)}))
    assert (inactive.active, inactive.note) == (False, "Ask the dean")
    assert (type(real_rooms), real_rooms.scope.rooms) == (RoomClosed, ("N1", "X"))


def test_newer_spellings_mean_the_same():
    text = re.sub(r"(Teacher|Students|Subject|Activity_Tag)_Name>", r"\1>", SAMPLE.decode())
    text = re.sub(r"(?:Preferred_Starting|Preferred|Selected)_(Day|Hour)>", r"\1>", text)
    text = text.replace("</Name>", "</Name><Long_Name>Long</Long_Name><Code>c</Code>").replace(
        "6.8.5", "7.5.1"
    )

    assert read_fet("a.fet", text.encode()) == read_fet("a.fet", SAMPLE)


def test_types_of_newer_versions_are_read():
    interval = {"Interval_Start_Hour": "h3", "Interval_End_Hour": "", "Maximum_Hours_Daily": 2}
    either = {"First_Time_Slot": {"Day": "Mo", "Hour": "h6"}, "Second_Time_Slot": {"Day": "Tu", "Hour": "h1"}}
    lab = Scope(Target.TEACHERS, tag="lab")

    assert read(
        constraint("TeacherMaxHoursDailyInInterval", Teacher="T", **interval),
        constraint(
            "TeachersActivityTagMinHoursDaily",
            Activity_Tag="lab",
            Minimum_Hours_Daily=2,
            Minimum_Days_With_Tag=1,
        ),
        constraint("StudentsPairOfMutuallyExclusiveTimeSlots", **either),
    ) == (
        [
            MaxLessons(scope=HERS, most=2, periods=frozenset({2, 3, 4, 5})),
            MinLessons(scope=lab, least=2),
            MinDays(scope=lab, least=1),
            MaxCells(scope=Scope(groups=("A1",)), most=1, cells=frozenset({Cell(0, 0, 5), Cell(0, 1, 0)})),
        ],
        [],
    )


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("utf-8-sig", " Łucja "), ("utf-16", "Иванова"), ("cp1251", "Иванова"), ("shift_jis", "山田")],
)
def test_names_are_kept_exactly_in_any_declared_encoding(encoding, name):
    text = SAMPLE.decode().replace(">T<", f">{name}<").replace("UTF-8", encoding.removesuffix("-sig"))

    assert read_fet("a.fet", text.encode(encoding))[0].element["1"].teachers == (name,)


def test_a_set_of_students_in_two_places_is_one_set():
    data = SAMPLE.replace(b"<Name>Z</Name>", b"<Name>Z</Name><Group><Name>B</Name></Group>")

    assert read_fet("a.fet", data)[0].smallest_parts["Z"] == ("B",)


def test_an_unsupported_must_refuses_the_file_with_its_type_and_count():
    with pytest.raises(InputError, match=r"^a\.fet: .*ConstraintNovel \(2\), ConstraintOther \(1\)"):
        read(constraint("Novel"), constraint("Other"), constraint("Novel"), constraint("Novel", 50))


@pytest.mark.parametrize(
    ("left_out", "warning"),
    [
        (
            [constraint("Novel", 50), constraint("Novel", Active="false")],
            "ConstraintNovel is not supported.*: 2",
        ),
        ([constraint("TeachersMaxGapsPerDay", Max_Gaps=1, Novel=1)], "ConstraintTeachersMaxGapsPerDay/Novel"),
        ([constraint("TeachersMinHoursDaily", Minimum_Hours_Daily=0)], "always holds"),
        ([constraint("BreakTimes")] * 2, "only the first ConstraintBreakTimes"),
    ],
)
def test_nothing_is_left_out_silently(left_out, warning):
    [said] = read(*left_out)[1]

    assert re.search(warning, said)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"Official", b"Mornings_Afternoons", "Mornings_Afternoons mode"),
        (b"<fet ", b'<!DOCTYPE fet [<!ENTITY a "b">]><fet ', "entities"),
        (b"</Mode>", b"</Mood>", "line 3: This is not well-formed"),
        (b"fet", b"html", "not a FET file"),
        (b"UTF-8", b"klingon", "encoding “klingon”"),
        (b"Maths", b"\xff", "not in UTF-8"),
        (b"<Name>A1<", b"<Name>Y<", "contains itself"),
        (b"<Name>Tu<", b"<Name>Mo<", "“Mo” twice"),
        (b"<Id>3<", b"<Id>1<", "Two lessons have the id"),
        (b"<Duration>1<", b"<Duration>-1<", "Activity 1: <Duration> must be a whole number"),
        (b"<Teacher>T<", b"<Teacher>W<", "“W”, which does not exist"),
        (b"<Teacher_Name>T<", b"<Teacher_Name>W<", "MaxHoursDaily no. 1: There is no teacher “W”"),
        (b"<Activity_Tag_Name>lab<", b"<Activity_Tag_Name><", "must be a name"),
        (b"<Preferred_Day>Tu<", b"<Preferred_Day>Su<", "no day “Su”"),
        (b"<Activity_Id>3<", b"<Activity_Id>9<", "no activity “9”"),
        (b">80<", b">nan<", "from 0 to 100"),
        (b"Max_Gaps>", b"Gaps>", "<Max_Gaps> is missing"),
    ],
)
def test_a_malformed_file_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(InputError, match=cause) as error:
        read_fet("a.fet", SAMPLE.replace(old, new))

    assert error.value.file == "a.fet"


def test_a_constraint_cannot_multiply_into_too_many_rules(monkeypatch):
    monkeypatch.setattr("scheduling.core.limits.MAX_RULES", 3)
    sets = {f"{which}_Activities_Ids_Set": among(1, 2) for which in ("First", "Second")}

    with pytest.raises(InputError, match="more than 3 rules"):
        read(constraint("TwoSetsOfActivitiesOrdered", **sets))


def test_damage_gives_a_problem_or_an_input_error_and_nothing_else():
    random = Random(1)
    values = [b"", b" ", b"0", b"-1", b"9" * 5000, b"Y", b"Both", b"true", b"1e999", b"<a/>", b"%s"]
    outcomes = []
    for _file in range(400):
        lines = SAMPLE.splitlines()
        for number in random.sample(range(len(lines)), 2):
            changed = re.sub(rb"(?<=>)[^<]+(?=</)", random.choice(values), lines[number])
            lines[number] = random.choice([changed, changed, changed, b"", lines[number] * 2])
        with suppress(InputError):
            outcomes.append(read_fet("a.fet", b"\n".join(lines)))

    assert 0 < len(outcomes) < 400
