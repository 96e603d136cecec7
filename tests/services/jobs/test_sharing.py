import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduling.core.analysis import analyse
from scheduling.core.load import Teacher
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.jobs.sharing.plans import accept_transfers, start_sharing, transfers_of
from scheduling.services.load.teachers import save_teacher
from tests.core.loads import lesson, load
from tests.core.sharing.test_planning import art, painter
from tests.support.jobs import worked
from tests.support.terms import term_with

pytestmark = pytest.mark.django_db

TO_BE_SPLIT = art(5, 5, teachers=[painter("B", limit=2), painter("C", limit=2)], tags=("studio",))


def planned(problem):
    return worked(start_sharing(term_with(problem)))


def loads(plan):
    return analyse(problem_of(plan.term)).teacher_loads


def test_transfers_are_accepted_one_by_one_and_then_the_rest_together():
    plan = planned(TO_BE_SPLIT)

    accept_transfers(plan, [2])
    assert [bool(each["accepted"]) for each in transfers_of(plan)] == [False, True]
    assert loads(plan)["A"] == 8
    accept_transfers(plan)

    assert loads(plan) == {"A": 6, "B": 2, "C": 2, "Z": 6}
    assert all(each.tags == ("studio",) for each in problem_of(plan.term).elements if each.subject == "Art")
    with pytest.raises(ValidationError, match="No transfer is left"):
        accept_transfers(plan)


def test_a_whole_plan_is_undone_as_one_change():
    plan = planned(TO_BE_SPLIT)
    before = problem_of(plan.term)

    undo_change(accept_transfers(plan))

    assert problem_of(plan.term) == before
    assert not any(each["accepted"] for each in transfers_of(plan))


@pytest.mark.parametrize(("edit", "cause"), [({"limit": 1}, "no room"), ({"subjects": []}, "has changed")])
def test_nothing_is_accepted_once_a_taker_no_longer_suits(edit, cause):
    plan = planned(TO_BE_SPLIT)
    save_teacher(plan.term.teachers.get(name="C"), **edit)

    with pytest.raises(ValidationError, match=cause):
        accept_transfers(plan)

    assert loads(plan)["A"] == 10


def test_a_chain_is_accepted_from_its_far_end():
    plan = planned(
        load(
            lesson("vacant", "", "G", subject="Art", count=2),
            lesson("music", "B", "H", subject="Music", count=2),
            teachers=[painter("B"), Teacher("C", subjects=("Music",))],
        )
    )

    with pytest.raises(ValidationError, match="B has no room"):
        accept_transfers(plan, [2])
    accept_transfers(plan, [1])
    accept_transfers(plan, [2])

    assert [each.teachers for each in problem_of(plan.term).elements] == [("B",), ("C",)]


def test_many_transfers_take_no_more_queries_than_one():
    def queries_to_accept(takers):
        plan = planned(
            art(
                3 + takers // 2,
                3 + takers - takers // 2,
                teachers=[painter(f"T{n}", limit=1) for n in range(takers)],
            )
        )
        assert len(transfers_of(plan)) == takers
        with CaptureQueriesContext(connection) as queries:
            accept_transfers(plan)
        assert loads(plan)["A"] == 6
        return len(queries)

    assert queries_to_accept(1) >= queries_to_accept(4)
