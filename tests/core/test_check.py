from dataclasses import replace
from random import Random

import pytest

from scheduling.core.check import check
from scheduling.core.rules import DEFAULT_RULES, KINDS
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Timetable
from tests.core.rules.office import BOB, cells, held, term, verdict
from tests.core.rules.samples import random_load, random_meetings, random_rule


def test_a_timetable_with_only_broken_wishes_is_complete():
    found = verdict([held("a", "Mo1 Mo3", group="A")], *DEFAULT_RULES)

    assert (found.complete, found.placed, found.group_windows) == (True, 2, 2)
    assert found.cost_by_kind == {
        "windows_a_day": 606,
        "same_day_limit": 150,
        "few_days": 3,
        "early_periods": 2,
    }


def test_a_meeting_that_is_missing_or_off_the_grid_is_unplaced():
    found = verdict([held("a", "Mo1 Mo9", count=3)])

    assert (found.complete, found.placed, found.unplaced) == (False, 1, {"a": 2})


def test_a_broken_must_or_a_clash_is_not_complete():
    assert not verdict([held("a", "Mo1")], Closed(cells=cells("Mo1"))).complete
    assert verdict([held("a", "Mo1"), held("b", "Mo1")]).has_clash


def test_an_inactive_rule_is_not_judged():
    assert verdict([held("a", "Mo1")], Closed(cells=cells("Mo1"), active=False)).breaches == ()


def test_around_leaves_out_what_the_lesson_cannot_affect():
    lessons = [held("a", "Mo1"), held("far", "Mo1 Mo1 Mo4", BOB, "Z", count=4)]
    found = check(*term(lessons, *DEFAULT_RULES), around=["a", "gone"])

    assert {meeting.element for breach in found.breaches for meeting in breach.meetings} == {"a"}
    assert (found.faults, found.placed, found.unplaced) == ((), 4, {"far": 1})


@pytest.mark.parametrize("kind", KINDS)
def test_around_sees_all_that_moving_a_lesson_changes(kind):
    random = Random(kind)
    for _term in range(25):
        problem = random_load(random)
        problem = replace(problem, rules=(random_rule(random, problem, KINDS[kind], weight=1),))
        moved, *others = random.sample(problem.elements, len(problem.elements))
        rest = [each for element in others for each in random_meetings(random, problem, element)]
        timetables = [Timetable((*rest, *random_meetings(random, problem, moved))) for _version in range(2)]

        whole = [check(problem, each) for each in timetables]
        near = [check(problem, each, around=[moved.id]) for each in timetables]

        assert near[0].cost - near[1].cost == whole[0].cost - whole[1].cost
        assert (
            near[0].group_windows - near[1].group_windows == whole[0].group_windows - whole[1].group_windows
        )
        assert _own_faults(near[0], moved) == _own_faults(whole[0], moved)


def _own_faults(found, element):
    return {
        (each.kind, each.meetings)
        for each in found.faults
        if element.id in {m.element for m in each.meetings}
    }
