from dataclasses import replace
from random import Random

import pytest

from benchmarks.fet_cl import ask_fet, locked_timetable
from scheduling.core.check import check
from scheduling.core.grid import Cell
from scheduling.core.load import Group, Room, Teacher
from scheduling.core.rules import DEFAULT_RULES, KINDS, Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.lesson_pairs import KindBeforeKind
from scheduling.core.rules.week_shape import MaxDays
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Timetable
from scheduling.formats.fet import foresee_losses, read_as_fet_does, read_fet, write_fet
from tests.core.loads import lesson, load
from tests.core.rules.office import BOB, cells, held, meeting, term
from tests.core.rules.samples import random_load, random_rule, random_timetable
from tests.formats.fet.test_reader import SAMPLE
from tests.support import needs

HIS = Scope(Target.TEACHERS, teachers=(BOB,))


def solved_by_fet(problem):
    """FET's own timetable for the exported file, in the problem's lessons and weeks."""
    needs.fet()
    data, _losses = write_fet(problem)
    exported = read_as_fet_does("a.fet", data)
    keys = [element.id for element in problem.elements for _meeting in range(element.count)]
    found = zip(keys, locked_timetable(exported, ask_fet(data).locked).meetings, strict=True)
    days = problem.grid.days
    return Timetable(
        tuple(
            m._replace(element=key, cell=Cell(*divmod(m.cell.day, days), m.cell.period)) for key, m in found
        )
    )


def test_a_fet_file_comes_back_the_same():
    problem, _warnings = read_fet("a.fet", SAMPLE)
    data, losses = write_fet(problem)

    assert losses == []
    assert read_fet("a.fet", data) == (problem, [])
    assert read_as_fet_does("a.fet", data) == problem


def test_fet_solves_a_two_week_term_as_it_was_meant():
    lessons = [
        held("weekly", "", BOB, "Y", count=5, room_kind="hall"),
        held("even", "", BOB, "Choir", count=2, weeks=(1,), length=2),
        held("alone", "", "", "", count=4, rooms=("S1",)),
    ]
    rules = [
        Closed(scope=HIS, cells=cells("Mo1 Mo1' Tu1")),
        Closed(scope=Scope(Target.TEACHERS, department="Arts"), cells=cells("We1 We2 We3 We4 We5 We6")),
        MaxLessons(scope=HIS, most=1, periods=frozenset({0, 1, 2, 3})),
    ]
    rooms = (Room("Hall", seats=40, kind="hall"), Room("Small", seats=5), Room("S1"))
    problem, _timetable = term(lessons, *rules, weeks=2, rooms=rooms, pins=(meeting("even", "Th5'@S1"),))

    assert check(problem, solved_by_fet(problem)).complete


def test_a_timetable_is_locked_and_only_its_pins_permanently():
    problem, timetable = term([held("a", "Tu3' Mo2@S1 Mo2'@N1")], weeks=2, pins=(meeting("a", "Tu3'"),))
    data, _losses = write_fet(problem, timetable)
    locked = locked_timetable(read_as_fet_does("a.fet", data), data).meetings

    assert [(each.cell[1:], each.room) for each in locked] == [((0, 1), "S1"), ((4, 1), "N1"), ((5, 2), "")]
    assert data.count(b"<Permanently_Locked>true") == 1


@pytest.mark.parametrize("kind", KINDS)
def test_fet_accepts_a_complete_timetable_under_any_rule(kind):
    needs.fet()
    random = Random(kind)
    problem = random_load(random)
    while not check(problem, timetable := random_timetable(random, problem)).complete:
        problem = random_load(random)
    drawn = [random_rule(random, problem, KINDS[kind], weight=weight) for weight in (None, 50) * 3]
    kept = [rule for rule in drawn if check(replace(problem, rules=(rule,)), timetable).complete]
    for rule in (kept[0], *kept[1:][-1:]) if kept else ():
        answer = ask_fet(
            write_fet(replace(problem, rules=(rule, *DEFAULT_RULES)), timetable)[0], cpu_seconds=5
        )

        assert answer.cost is not None, rule.sentence(problem)


def test_whatever_fet_cannot_express_is_listed():
    problem, timetable = term(
        [held("a", "Mo1 Mo2 Mo3 Mo1' Mo2' Mo3'", BOB)], *DEFAULT_RULES, MaxDays(scope=HIS, most=2), weeks=2
    )
    losses = "\n".join(write_fet(problem, timetable)[1])

    assert "left out: All lessons: early periods before late ones." in losses
    assert "inactive one: Every group: no windows." in losses
    assert "close to this: Bob: at most 2 days a week." in losses
    assert "where it would: All lessons, each by itself: never twice in one day." in losses
    assert "weights are scaled" in losses


def test_users_text_stays_text():
    name = ' <b>&amp; "%s" ]]>\r\n'
    problem, _timetable = term([held("a", "Mo1", subject="Bell\x07")])
    problem = replace(problem, teachers=(*problem.teachers, Teacher(name)), name=name)
    data, losses = write_fet(problem)
    back, _warnings = read_fet("a.fet", data)

    assert (back.name, back.teachers[-1].name) == (name, name)
    assert back.elements[0].subject == "Bell[U+0007]"
    assert any("control characters" in loss for loss in losses)


def test_groups_of_any_depth_keep_their_smallest_parts():
    problem, _timetable = term([held("a", "Mo1", group="Y"), held("b", "Mo2", group="Choir")])
    problem = replace(
        problem, groups=(*problem.groups, Group("Faculty", parts=("Y", "Z")), Group("Duo", parts=("A1", "B")))
    )
    back = read_as_fet_does("a.fet", write_fet(problem)[0])

    for name, parts in problem.smallest_parts.items():
        assert set(back.smallest_parts[name]) == set(parts)
    assert check(problem, solved_by_fet(problem)).complete


@pytest.mark.parametrize(
    ("lectures", "weeks", "orders"),
    [
        (2, (), {("1", "3"): False, ("2", "3"): True}),
        (2, (1,), {("2", "3"): False}),
        (1, (), {("1", "2"): True}),
        (1, (1,), {("1", "2"): False}),
    ],
)
def test_a_lesson_held_once_a_cycle_is_ordered_as_far_as_fet_can(lectures, weeks, orders):
    optics = {"subject": "Optics", "groups": ("G",)}
    lecture = replace(lesson("a", "A"), kind="lecture", count=lectures, **optics)
    practical = replace(lesson("b", "B"), kind="practical", weeks=weeks, **optics)
    problem = replace(
        load(lecture, practical, grid=(2, 2, 2)), groups=(Group("G"),), rules=(KindBeforeKind(),)
    )

    data, losses = write_fet(problem)

    written = [each for each in read_as_fet_does("a.fet", data).rules if each.kind == "ordered"]
    assert {each.scope.elements: each.only_on_one_day for each in written} == orders
    assert ["only when they share a day" in each for each in losses] == [True] * any(orders.values())
    assert foresee_losses(problem) == losses
    assert read_fet("a.fet", data) == (problem, [])
