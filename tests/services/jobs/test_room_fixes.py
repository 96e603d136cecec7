from dataclasses import replace

import pytest

from scheduling.core.explain.diagnosis import explain
from scheduling.core.explain.proposals import propose_fixes
from scheduling.core.load import Room
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.solve import compile_search
from scheduling.models import Run, Term
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.jobs.explain.asking import start_explanation
from scheduling.services.jobs.explain.fixing import apply_fix, offers_of
from scheduling.services.terms.sample_load import sample_problem
from scheduling.services.transactions.lock import StaleEditError
from tests.core.loads import lesson, load
from tests.support.jobs import worked
from tests.support.terms import term_with

pytestmark = pytest.mark.django_db

LECTURES = [lesson(f"e{n}", f"T{n}", subject=f"S{n}", count=2, size=70, room_kind="hall") for n in range(4)]
HALL, STUDIO = Room("Great", seats=90, kind="hall"), Room("Studio", seats=80, kind="studio")
LATE = [["20:00", "21:00"], ["21:10", "22:10"], ["22:20", "23:20"]]


def explained(problem, seconds=60, **values):
    term = term_with(problem)
    Term.objects.filter(pk=term.pk).update(**values)
    term.refresh_from_db()
    return worked(start_explanation(term, seconds=seconds))


@pytest.mark.parametrize(
    ("problem", "reason", "fixes"),
    [
        (
            load(*LECTURES, rooms=(HALL, STUDIO, Room("Little", seats=40, kind="hall"))),
            (
                "8 periods of lessons need a room of the kind “hall”, "
                "and those that suit (Great) have time for 6."
            ),
            [
                "Hold 2 lessons (S0, S1) in rooms of the kind “studio” instead of “hall”.",
                "Change the kind of Studio (studio, 80 seats) to “hall”.",
                "Enlarge or replace Little (hall, 40 seats), so as to seat 70.",
                "Add 1 more room: New room 1 (hall, 90 seats).",
            ],
        ),
        (
            load(*LECTURES, rooms=(Room("Cupboard", seats=3),)),
            "There is no room of the kind “hall”.",
            ["Add 2 more rooms: New room 1 (hall, 70 seats), New room 2 (hall, 70 seats)."],
        ),
        (
            load(*(replace(each, rooms=("Great",)) for each in LECTURES), rooms=(HALL,)),
            "8 periods of lessons can be held only in Great, where there is time for 6.",
            ["Add 1 more room: New room 1 (90 seats). Allow New room 1 for 4 lessons (S0, S1, S2, S3)."],
        ),
    ],
)
def test_a_shortage_of_rooms_gets_room_fixes_that_are_each_one_change(problem, reason, fixes):
    run = explained(problem, bells=LATE)
    before = problem_of(run.term)

    assert [each["headline"] for each in run.result["findings"]] == [reason]
    assert [(each["sentence"], each["completes"]) for each in offers_of(run).values()] == [
        (each, True) for each in fixes
    ]
    for number in offers_of(run):
        change = apply_fix(run, number)
        assert quick_proofs(problem_of(run.term)) == ()
        undo_change(change)
        assert problem_of(run.term) == before


def test_the_sample_with_two_labs_too_few_is_built_with_each_room_fix():
    compile_search()
    sample = sample_problem()
    gone = [room for room in sample.rooms if room.kind == "laboratory"][1:]
    problem = replace(sample, rooms=tuple(room for room in sample.rooms if room not in gone))
    (conflict,) = explain(problem).conflicts

    found = propose_fixes(problem, [conflict], seconds=120, longest_day=8).found

    assert (conflict.needed, len(conflict.elements), conflict.minimal) == (144, 96, False)
    assert [each.completes for each in found] == [True] * 3
    assert found[0].fix.kind == "classroom"
    assert found[2].fix.sentence(problem).startswith("Add 2 more rooms: New room 1 (laboratory, 15 seats)")


def test_a_room_is_not_taken_from_a_kind_that_needs_it():
    dance = lesson("dance", "D", count=5, room_kind="studio")

    offers = offers_of(explained(load(*LECTURES, dance, rooms=(HALL, STUDIO)), bells=LATE))

    assert [each["fix"]["kind"] for each in offers.values()] == ["add_rooms"]


def test_periods_past_midnight_that_an_earlier_release_offered_are_refused():
    run = explained(load(*LECTURES, rooms=(HALL,)), seconds=0, bells=LATE)
    offer = {"number": 1, "sentence": "", "completes": True, "fix": {"kind": "add_periods", "number": 3}}
    Run.objects.filter(pk=run.pk).update(result={"findings": [{"fixes": [offer]}]})

    with pytest.raises(StaleEditError, match="after midnight"):
        apply_fix(run, 1)

    assert problem_of(run.term).grid.periods == 3


def test_running_out_of_time_is_not_shown_as_there_being_no_fix(registrar_client):
    run = explained(load(*LECTURES, rooms=(HALL,)), seconds=0)

    page = registrar_client.get(f"/runs/{run.pk}/").text

    assert "The time ran out before a fix was found" in page
    assert "No small change" not in page


@pytest.mark.parametrize(("lessons", "periods", "is_claimed"), [(4, 3, True), (6, 3, False), (14, 13, False)])
def test_no_bystanders_is_claimed_only_of_a_list_that_is_shown_whole(
    registrar_client, lessons, periods, is_claimed
):
    run = explained(load(*(lesson(f"e{n}", "A") for n in range(lessons)), grid=(1, 1, periods)))

    assert ("without any one of these" in registrar_client.get(f"/runs/{run.pk}/").text) is is_claimed


def test_rooms_that_serve_only_another_kind_of_lesson_are_offered_last():
    lessons = [replace(each, kind="lecture") for each in LECTURES]
    sport = replace(lesson("sport", "D", room_kind="gym"), kind="sport")
    gyms = (Room(name, seats=80, kind="gym") for name in ("Gym 1", "Gym 2"))

    offers = offers_of(explained(load(*lessons, sport, rooms=(HALL, *gyms)), bells=LATE))

    assert [each["sentence"] for each in offers.values()] == [
        "Add 1 more room: New room 1 (hall, 90 seats).",
        "Hold 2 lessons (S0, S1) in rooms of the kind “gym” instead of “hall”.",
        "Change the kind of Gym 1 (gym, 80 seats) to “hall”.",
    ]
