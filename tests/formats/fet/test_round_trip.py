"""Setka's own file comes back as it left, and edits that were made in FET come with it."""

import re
import zlib
from base64 import b64decode, b64encode
from dataclasses import replace
from random import Random

import pytest

from benchmarks.fet_cl import ask_fet
from scheduling.core import limits
from scheduling.core.check import check
from scheduling.core.grid import Cell
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.rules import DEFAULT_RULES, KINDS, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons, WindowsADay
from scheduling.core.rules.when import Closed, OnlyIn
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.fet import foresee_losses, read_fet, write_fet
from tests.core.loads import load
from tests.core.rules.samples import random_load, random_rule
from tests.support import needs

ADLER = Scope(Target.TEACHERS, teachers=("Adler",))
AWAY = Closed(scope=ADLER, cells=frozenset([Cell(0, 0, 0), Cell(1, 0, 0)]), id="away", note="Clinic")
LECTURE = Element(
    "l", ("Adler",), ("G",), "Optics", "lecture", count=2, room_kind="hall", department="Physics"
)
LAB = Element("7", ("Bell",), ("G/a",), "Optics", "lab", ("dark",), length=2, weeks=(1,), rooms=("Lab",))
TERM = replace(
    load(grid=(2, 3, 4)),
    elements=(LECTURE, LAB, Element("x", groups=("G/b",), count=3)),
    inactive_elements=(Element("old", ("Bell",), subject="Latin", weeks=(0,)),),
    teachers=(Teacher("Adler", "Physics", 0), Teacher("Bell", subjects=("Latin",))),
    groups=(Group("G", 20, "Physics", ("G/a", "G/b")), Group("G/a", 10), Group("G/b", 10)),
    rooms=(
        Room("Hall", "Main", 90, "hall"),
        Room("Annex", seats=50, kind="hall"),
        Room("Lab", general=False),
    ),
    rules=(*DEFAULT_RULES, AWAY),
    pins=(Meeting("7", Cell(1, 2, 0), "Lab"),),
)


def edited(*changes):
    """The export of `TERM`, read after each pattern in turn has been replaced."""
    text = write_fet(TERM)[0].decode()
    for pattern, new in zip(changes[::2], changes[1::2], strict=True):
        text, times = re.subn(pattern, new, text)
        assert times, pattern
    return read_fet("a.fet", text.encode())


def constraint(tag, inside):
    end = "</Time_Constraints_List>"
    return end, f"<Constraint{tag}><Weight_Percentage>100</Weight_Percentage>{inside}</Constraint{tag}>{end}"


def test_a_term_comes_back_as_it_left():
    assert edited() == (TERM, [])


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_rule_comes_back_and_its_losses_are_foreseen(kind):
    random = Random(kind)
    problem = random_load(random)
    problem = replace(
        problem, rules=tuple(random_rule(random, problem, KINDS[kind], weight=w) for w in (None, 50, 500))
    )
    data, losses = write_fet(problem)

    assert read_fet("a.fet", data) == (problem, [])
    assert foresee_losses(problem) == losses


def test_it_comes_back_after_fet_has_solved_and_saved_it_with_fets_timetable_as_pins():
    needs.fet()

    back, warnings = read_fet("a.fet", ask_fet(write_fet(TERM)[0]).locked)

    assert replace(back, pins=TERM.pins) == TERM
    assert check(back, Timetable(back.pins)).complete
    assert warnings == ["Meetings that were locked in FET, and become pins: 5."]

    again, warnings = read_fet("a.fet", ask_fet(write_fet(TERM, Timetable(back.pins))[0]).locked)

    assert again == TERM
    assert warnings == ["The timetable that Setka locked in the file is not imported, apart from its pins."]


def test_a_file_that_would_be_past_the_limit_is_written_shorter(monkeypatch):
    timetable = Timetable(tuple(Meeting("l", Cell(week, 1, 1), "Hall") for week in (0, 1)))
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(write_fet(TERM, timetable)[0]) - 1)
    data, losses = write_fet(TERM, timetable)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(data) - 1)

    assert "too large" not in losses[-1]
    assert "too large" in write_fet(TERM, timetable)[1][-1]
    monkeypatch.undo()
    assert read_fet("a.fet", data)[0] == TERM


def test_renamed_rows_keep_what_fet_does_not_see():
    back, warnings = edited(">Adler<", ">Arden<", ">Hall<", ">Aula<", ">Lab<", ">Cellar<", ">G/a<", ">G/1<")

    assert back.teachers[0] == Teacher("Arden", "Physics", 0)
    assert back.rooms[0] == Room("Aula", "Main", 90, "hall")
    assert back.group["G"].parts == ("G/1", "G/b")
    assert back.elements[:2] == (
        replace(LECTURE, teachers=("Arden",)),
        replace(LAB, groups=("G/1",), rooms=("Cellar",)),
    )
    assert back.rules == (*DEFAULT_RULES, replace(AWAY, scope=replace(ADLER, teachers=("Arden",))))
    assert (back.pins, warnings) == ((Meeting("7", Cell(1, 2, 0), "Cellar"),), [])


def test_edited_lessons_sizes_and_rooms_are_read_as_edited():
    back, warnings = edited(
        *("<Activity><Teacher>Adler", "<Activity><Teacher>Bell"),
        *("<Number_of_Students>20", "<Number_of_Students>22"),
        *("<Room><Name>Annex.*\n", "", "<Preferred_Room>Annex</Preferred_Room>", ""),
        *("</Activities_List>", r"<Activity><Subject>Art</Subject><Id>99</Id></Activity>\g<0>"),
    )

    assert back.elements == (
        replace(LECTURE, teachers=("Bell",)),
        *TERM.elements[1:],
        Element("8", subject="Art"),
    )
    assert (back.group["G"].size, list(back.room), back.rules) == (22, ["Hall", "Lab"], TERM.rules)
    assert warnings[0].endswith("read as edited: Optics lecture (Adler; G), Art.")


def test_a_lesson_that_is_edited_in_one_week_becomes_two():
    back, _warnings = edited("<Teacher>Adler(.*<Id>2</Id>)", r"<Teacher>Bell\1")

    assert back.elements[:2] == (
        replace(LECTURE, count=1, weeks=(0,)),
        replace(LECTURE, id="8", teachers=("Bell",), count=1, weeks=(1,)),
    )


def test_a_deleted_activity_takes_no_rule_with_it():
    back, _warnings = edited(
        *("<Activity>.*<Id>6</Id>.*\n", "", "<Activity_Id>6</Activity_Id>", ""),
        *("<Activity>.*<Id>3</Id>.*\n", "", ".*<Activity_Id>3</Activity_Id>.*\n", ""),
    )

    assert back.elements == (LECTURE, Element("x", groups=("G/b",), count=2))
    assert (back.rules, back.pins) == (TERM.rules, ())


def test_a_changed_constraint_takes_the_place_of_its_rule():
    back, warnings = edited(
        *("<Day>Monday of week 2", "<Day>Tuesday of week 2"),
        *("(<ConstraintStudentsMaxGapsPerDay>.*)<Active>false", r"\1<Active>true"),
        *("(<ConstraintStudentsMaxHoursDaily>.*Daily>)4", r"\g<1>3"),
    )

    assert set(TERM.rules) - set(back.rules) == {AWAY, *DEFAULT_RULES[:2]}
    assert set(back.rules) - set(TERM.rules) == {
        replace(AWAY, id="", cells=frozenset([Cell(0, 0, 0), Cell(1, 1, 0)])),
        WindowsADay(scope=Scope(Target.GROUPS)),
        MaxLessons(scope=Scope(Target.GROUPS), most=3, weight=250, once=True),
    }
    assert "changed or deleted in FET" in warnings[0]


def test_a_new_constraint_on_a_kind_and_a_moved_pin_are_carried():
    slot = "<Preferred_Time_Slot><Day>Monday of week 2</Day><Hour>2</Hour></Preferred_Time_Slot>"

    back, _warnings = edited(
        *constraint("ActivitiesPreferredTimeSlots", f"<Activity_Tag_Name>lab</Activity_Tag_Name>{slot}"),
        *("(<ConstraintActivityPreferredStartingTime>.*)Wednesday", r"\1Tuesday"),
    )

    assert back.rules == (*TERM.rules, OnlyIn(scope=Scope(kind="lab"), cells=frozenset([Cell(1, 0, 1)])))
    assert back.pins == (Meeting("7", Cell(1, 1, 0), "Lab"),)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (("Wednesday of week 1", "Midweek"), "days or hours"),
        (("<ConstraintActivitiesSameStartingHour>.*\n", ""), "to their weeks"),
        (constraint("TeachersMaxDaysPerWeek", "<Max_Days_Per_Week>3</Max_Days_Per_Week>"), "at most 3 days"),
        (("(SETKA 1-----\n).{9}", r"\1"), "damaged"),
    ],
)
def test_an_edit_that_the_term_cannot_hold_makes_it_a_plain_fet_file_and_says_so(changes, cause):
    back, warnings = edited(*changes)

    assert (back.grid.weeks, len(back.elements)) == (1, 6)
    assert cause in warnings[0]


@pytest.mark.parametrize("wrong", [(b'"count":2', b'"count":"2"'), (b'"problem"', b'"other"'), (b"{", b"[")])
def test_data_of_the_wrong_shape_is_damage(wrong):
    def spoilt(found):
        return b64encode(zlib.compress(zlib.decompress(b64decode(found[0])).replace(*wrong))).decode()

    assert "damaged" in edited("(?s)(?<=SETKA 1-----).*(?=-----END)", spoilt)[1][0]
