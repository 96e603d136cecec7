from dataclasses import replace

import pytest

from scheduling.core.errors import InputError
from scheduling.core.load import Element, Group, Room, Teacher
from tests.core.rules.office import BOB, held, meeting, term

PROBLEM, _ = term([held("a", "Mo1", BOB, "A Choir")], weeks=2)


def test_overlapping_groups_share_their_smallest_parts():
    assert PROBLEM.smallest_parts["Y"] == ("A1", "A2", "B")
    assert [person.name for person in PROBLEM.people_of["a"]] == [BOB, "A1", "A2", "Z"]


def test_a_lesson_is_as_large_as_its_groups_unless_it_has_a_size():
    assert PROBLEM.size_of(PROBLEM.element["a"]) == 35
    assert PROBLEM.size_of(replace(PROBLEM.element["a"], size=0)) == 0


@pytest.mark.parametrize(("count", "weeks", "weekly"), [(1, (), 0), (2, (), 1), (5, (), 2), (4, (1,), 0)])
def test_a_count_is_weekly_lessons_and_a_rest(count, weeks, weekly):
    assert PROBLEM.weekly_count(Element("x", count=count, weeks=weeks)) == weekly


def chain(depth):
    return (*(Group(str(n), parts=(str(n + 1),)) for n in range(depth)), Group(str(depth)))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"inactive_elements": (Element("a"),)}, "Two lessons have the id “a”"),
        ({"teachers": (Teacher(BOB), Teacher(BOB))}, "Two teachers are called “Bob”"),
        ({"teachers": ()}, "“Bob”, which does not exist"),
        ({"groups": (Group("A", parts=("B",)), Group("B", parts=("A",)))}, "contains itself"),
        ({"groups": chain(2000)}, "nested more than"),
        ({"rooms": (Room("V", sets=(("V",),)),)}, "must list real rooms"),
        ({"rooms": (Room("R", seats=-1),)}, "size of -1"),
        ({"elements": (Element("a", count=0),)}, "count of at least 1"),
        ({"elements": (Element("a", count=10**9),)}, "meetings; the limit"),
        ({"elements": (Element("a", groups=("A", "A")),)}, "twice"),
        ({"elements": (Element("a", weeks=(2,)),)}, "week that the cycle does not have"),
        ({"pins": (meeting("a", "Mo9"),)}, "pinned outside the grid"),
        ({"pins": (meeting("a", "Mo1"), meeting("a", "Mo2"))}, "more pins than meetings"),
    ],
)
def test_parts_that_do_not_fit_together_are_refused_by_name(changes, cause):
    with pytest.raises(InputError, match=cause):
        replace(PROBLEM, **changes)
