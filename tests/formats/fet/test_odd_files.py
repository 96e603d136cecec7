"""Files that FET itself opens, but that other programs or its custom versions wrote."""

import pytest

from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.fet import read_fet
from tests.formats.fet.school import at, choice, constraint, school, xml

APART = [at(), at(teacher="U", students="B")]
AT_ONCE = Timetable((Meeting("1", Cell(0, 0, 0)), Meeting("2", Cell(0, 0, 0))))


def without_mode(version):
    return school(APART, version=version).replace(xml("Mode", "Official").encode(), b"")


@pytest.mark.parametrize(
    ("version", "cause"),
    [
        ("5.40.0-bp", "5.40.0-bp, the custom version for the Block planning mode"),
        ("5.27.3-ma10", "Mornings-Afternoons mode"),
        ("5.27.3-morocco8-omar", "Mornings-Afternoons mode"),
        ("5.27.3-algeria40-snapshot-3-jul-2019-22_29", "Mornings-Afternoons mode"),
        ("5.42.2-mathmake", "Terms mode"),
        ("5.14.3-mapr", "5.14.3-mapr, a custom version"),
        ("4.2.9", "4.2.9, which is too old"),
    ],
)
def test_a_version_that_means_something_else_is_refused_by_name(version, cause):
    with pytest.raises(InputError, match=cause):
        read_fet("a.fet", without_mode(version))


@pytest.mark.parametrize("mode", ["Mornings_Afternoons", "Block_Planning", "Terms"])
def test_another_mode_is_refused_by_name(mode):
    with pytest.raises(InputError, match=f"{mode} mode"):
        read_fet("a.fet", school(APART, mode=mode))


@pytest.mark.parametrize("version", ["5.37.5", "5.40.0-snapshot-1-oct-2019", "7.5.0-snapshot", ""])
def test_an_official_version_is_read(version):
    assert len(read_fet("a.fet", without_mode(version))[0].elements) == 2


@pytest.mark.parametrize(
    ("name", "lessons", "warning"),
    [
        ("V", [at(Teacher=""), at(Teacher="", students="B")], "A teacher"),
        ("Z", [at(Students=""), at(Students="", teacher="U")], "A set of students"),
        ("A2", [at(Students=""), at(students="A", teacher="U")], "A set of students"),
    ],
)
def test_someone_with_an_empty_name_is_not_in_two_places_at_once(name, lessons, warning):
    problem, warnings = read_fet("a.fet", school(lessons).replace(f"<Name>{name}<".encode(), b"<Name><"))

    assert not check(problem, AT_ONCE).complete
    assert warnings == [f"{warning} has an empty name, and is called “—” here."]


def test_an_empty_tag_names_nobody_unless_someone_has_that_name():
    problem, warnings = read_fet("a.fet", school([at(Teacher=""), at(Teacher="", students="B")]))

    assert check(problem, AT_ONCE).complete
    assert warnings == []


def test_a_room_with_an_empty_name_is_a_room():
    data = school(APART, [constraint("SubjectPreferredRoom", Subject="Maths", Room="")])
    problem, warnings = read_fet("a.fet", data.replace(b">X<", b"><"))

    assert problem.rules[0].rooms == ("—",)
    assert problem.room["Both"].sets[1] == ("S1", "—")
    assert warnings == ["A room has an empty name, and is called “—” here."]


@pytest.mark.parametrize(
    ("name", "tags"),
    [
        ("SubjectPreferredRoom", {}),
        ("SubjectPreferredRoom", {"Subject": ""}),
        ("ActivityTagPreferredRoom", {}),
        ("SubjectActivityTagPreferredRoom", {"Subject": "Maths", "Activity_Tag": ""}),
    ],
)
def test_a_constraint_that_names_no_subject_or_tag_covers_nothing(name, tags):
    problem, warnings = read_fet("a.fet", school(APART, [constraint(name, Room="X", **tags)]))

    assert problem.rules == ()
    assert warnings == [f"Constraint{name} names no subject or tag, so it covers nothing. Left out: 1."]


def test_it_does_cover_the_activities_whose_subject_is_empty():
    data = school([at(), at(Subject="")], [constraint("SubjectPreferredRoom", Subject="", Room="X")])

    assert read_fet("a.fet", data)[0].rules[0].scope.elements == ("2",)


def test_an_inactive_constraint_may_name_someone_who_has_gone():
    gone = constraint("TeacherMaxGapsPerWeek", Teacher_Name="W", Max_Gaps=1, Active="false")

    assert read_fet("a.fet", school(APART, [gone]))[1] == [
        "ConstraintTeacherMaxGapsPerWeek is inactive, and names what the file lacks. Left out: 1."
    ]


@pytest.mark.parametrize(
    ("name", "whose"),
    [("SubjectPreferredRooms", {"Subject": "Maths"}), ("TeacherHomeRooms", {"Teacher": "T"})],
)
def test_an_empty_list_of_rooms_cannot_be_kept_and_says_so(name, whose):
    problem, _warnings = read_fet("a.fet", school(APART, [constraint(name, **whose, **choice())]))

    assert not check(problem, AT_ONCE).complete
    assert problem.rules[0].sentence(problem).endswith(": only in the listed rooms, of which there are none.")
