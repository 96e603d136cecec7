from dataclasses import replace

import pytest

from scheduling.core.analysis import analyse
from scheduling.core.errors import InputError
from scheduling.core.load import Teacher
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons
from scheduling.core.rules.week_shape import MaxDays
from scheduling.core.sharing.planning import share_load
from scheduling.core.sharing.transfers import Transfer
from scheduling.core.term_weeks import TermSpan
from tests.core.loads import lesson, load, sample


def art(*counts, teachers, giver="A", **details):
    """One teacher's lessons, each with a group of its own. The busiest group has 6."""
    lessons = (
        lesson(f"e{n}", giver, f"G{n}", subject="Art", count=c, **details) for n, c in enumerate(counts)
    )
    return load(*lessons, lesson("busy", "Z", "H", subject="Law", count=6), teachers=teachers, grid=(2, 6, 7))


def painter(name, **details):
    return Teacher(name, subjects=("art",), **details)


def test_the_overloaded_sample_becomes_compact_by_one_transfer():
    problem = sample("overloaded.csv")

    plan = share_load(problem)

    (transfer,) = plan.transfers
    assert (transfer.giver, transfer.taker, transfer.meetings) == ("Teacher A", "Teacher C", 2)
    assert plan.loads == {"Teacher A": (8, 6), "Teacher C": (4, 6)}
    assert (plan.compact, plan.fewest, plan.shortages) == (True, True, ())
    assert analyse(plan.apply(problem)).compact


def test_a_compact_load_is_left_alone():
    assert share_load(art(3, 3, teachers=[painter("B")])).transfers == ()


def test_one_large_transfer_beats_several_small_ones():
    assert share_load(art(1, 1, 1, 4, 2, teachers=[painter("B")])).transfers == (Transfer("e3", "A", "B", 4),)


def test_the_same_department_is_preferred():
    teachers = [Teacher("A", "Arts"), painter("B", department="Law"), painter("C", department="Arts")]

    assert [each.taker for each in share_load(art(4, 4, teachers=teachers)).transfers] == ["C"]


def test_a_lesson_is_split_when_nobody_has_room_for_all_of_it():
    problem = art(5, 5, teachers=[painter("B", limit=2), painter("C", limit=2)])

    plan = share_load(problem)

    assert [each.meetings for each in plan.transfers] == [2, 2]
    assert "2 of the 5 meetings" in plan.transfers[0].sentence(problem)
    for order in (plan.transfers, plan.transfers[::-1]):
        loads = analyse(replace(plan, transfers=order).apply(problem)).teacher_loads
        assert loads == {"A": 6, "B": 2, "C": 2, "Z": 6}


def test_nobody_is_given_more_than_their_musts_leave_time_for():
    b = Scope(Target.TEACHERS, teachers=("B",))
    rules = (MaxDays(scope=b, most=1), MaxLessons(scope=b, most=1))

    assert share_load(replace(art(5, 5, teachers=[painter("B")]), rules=rules)).loads["B"] == (0, 2)


def test_long_lessons_count_their_periods():
    plan = share_load(art(2, 2, length=2, teachers=[painter("B", limit=3)]))

    assert plan.loads == {"A": (8, 6), "B": (0, 2)}


@pytest.mark.parametrize(
    ("colleague", "sentence"),
    [
        (Teacher("B"), "A still has 2 periods too many. Nobody else can teach Art."),
        (
            painter("B", limit=1),
            "A still has 1 period too many. Whoever else can teach Art has no room for them: B.",
        ),
    ],
)
def test_what_is_missing_is_said(colleague, sentence):
    problem = art(4, 4, teachers=[colleague])

    plan = share_load(problem)

    assert not plan.compact
    assert [each.sentence(problem) for each in plan.shortages] == [sentence]


def test_vacancies_are_filled_without_overloading_anyone():
    problem = art(6, 3, giver="", teachers=[painter("B")])

    plan = share_load(problem)

    assert plan.transfers == (Transfer("e0", None, "B", 6),)
    assert [(each.teacher, each.periods) for each in plan.shortages] == [(None, 3)]
    assert plan.apply(problem).element["e0"].teachers == ("B",)


def test_a_colleague_passes_a_lesson_on_to_make_room():
    problem = art(6, 2, teachers=[painter("B"), Teacher("C", subjects=("Music",))])
    music = [lesson(f"m{n}", "B", f"G{n}x", subject="Music", count=2) for n in range(3)]
    problem = load(*problem.elements, *music, teachers=problem.teachers, grid=(2, 6, 7))

    plan = share_load(problem)

    assert [each[1:] for each in plan.transfers] == [("B", "C", 2), ("A", "B", 2)]
    assert plan.loads == {"A": (8, 6), "B": (6, 6), "C": (0, 2)}
    assert (plan.compact, plan.fewest, plan.shortages) == (True, True, ())
    assert analyse(plan.apply(problem)).compact


def test_a_transfer_cannot_be_applied_twice():
    problem = sample("overloaded.csv")
    plan = share_load(problem)

    with pytest.raises(InputError, match="has changed"):
        plan.apply(plan.apply(problem))


def test_with_no_time_to_optimise_there_is_still_a_plan_but_no_claim_of_fewest():
    plan = share_load(art(5, 5, teachers=[painter("B", limit=2), painter("C", limit=2)]), seconds=0)

    assert (plan.compact, plan.fewest) == (True, False)


@pytest.mark.parametrize("seconds", [0, 20])
def test_a_leavers_lessons_are_spread_among_the_colleagues_who_have_room(seconds):
    vacant = [lesson(f"e{n}", "", f"G{n}", subject="Art", count=2, department="Arts") for n in range(10)]
    colleagues = [painter(name, department="Arts") for name in "BCD"]
    colleagues += [painter("Nearly full", department="Arts", limit=2), painter("Outsider")]
    busy = lesson("busy", "Z", "H", subject="Law", count=30)

    plan = share_load(load(*vacant, busy, teachers=colleagues, grid=(2, 6, 7)), seconds=seconds)

    assert plan.loads == {"B": (0, 6), "C": (0, 6), "D": (0, 6), "Nearly full": (0, 2)}


def test_a_lesson_of_the_busiest_turn_goes_to_a_teacher_who_has_room_in_all_its_weeks():
    def taught(key, teacher, *term_weeks, subject="Art"):
        return lesson(key, teacher, f"G{key}", subject=subject, count=2, term_weeks=term_weeks)

    lessons = (
        *(taught(key, "A", *weeks) for key, weeks in (("1", (1, 2, 3, 4)), ("2", (5, 6)))),
        taught("3", "A", 1, 2, subject="Law"),
        taught("4", "B", 3, 4),
        taught("5", "C", 5, 6),
    )
    problem = load(*lessons, grid=(2, 6, 7), span=TermSpan(6))

    plan = share_load(problem)

    assert (plan.transfers, plan.loads) == ((Transfer("1", "A", "C", 2),), {"A": (4, 2), "C": (0, 2)})
    assert analyse(plan.apply(problem)).compact
