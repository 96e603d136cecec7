import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduling.models import Run, Timetable
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.jobs.dispatch import execute_run
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.lessons import save_element
from scheduling.services.versions.comparison import compare_versions
from tests.core.loads import sample
from tests.support.jobs import worked
from tests.support.terms import SMALL_MEETINGS, draft_of, term_with


@pytest.fixture
def build(registrar_api):
    def build(term, **asked):
        answer = registrar_api.post(
            f"/api/v1/terms/{term.pk}/runs/", {"seconds": 0.3, **asked}, format="json"
        )
        assert answer.status_code == 202, answer.json()
        worked(Run.objects.get(pk=answer.json()["id"]))
        return registrar_api.get(answer["Location"]).json()

    return build


def meetings_of(run):
    return set(core_timetable(Timetable.objects.get(pk=run["timetable"])).meetings)


def test_an_impossible_build_is_explained_fixed_and_built_again(registrar_api, build):
    term = term_with(sample("triangle.txt", (1, 1, 2)))
    assert registrar_api.get(f"/api/v1/terms/{term.pk}/proofs/").json()["results"][0]["cause"] == "clique"

    run = build(term)
    assert (run["complete"], run["outcome"], run["proven_impossible"]) == (False, "impossible", True)
    assert "all clash" in run["reasons"][0]
    route = f"/api/v1/explanations/{run['explanation']}/"
    (conflict,) = registrar_api.get(route).json()["conflicts"]
    assert (len(conflict["lessons"]), conflict["minimal"]) == (3, True)

    fixed = registrar_api.post(f"{route}fixes/1/apply/").json()
    assert fixed["conflicts"][0]["fixes"] == [
        {"number": 1, "sentence": "Add 1 period to the day.", "completes": True, "applied": True}
    ]
    assert [registrar_api.post(f"{route}fixes/{n}/apply/").status_code for n in (1, 2)] == [409, 404]
    run = build(term, first=True, seconds=20)
    assert (run["complete"], run["outcome"], run["reasons"], run["explanation"]) == (True, None, [], None)


def test_the_1974_procedure_falling_short_is_not_called_impossible(loaded_term, build):
    run = build(loaded_term, method="naats")
    assert (run["complete"], run["outcome"], run["proven_impossible"]) == (False, "not_found", False)


def test_a_repair_moves_only_what_it_must_and_says_whom_that_affects(draft, build):
    save_element(draft.term.elements.get(key="4"), teachers=["Bose"])

    run = build(draft.term, earlier=draft.pk, seconds=1)

    assert (run["complete"], run["earlier"]) == (True, draft.pk)
    assert (run["changes"]["moved"], run["changes"]["teachers"]) == (2, ["Bose", "Costa"])
    compared = compare_versions(draft, Timetable.objects.get(pk=run["timetable"]))
    for side in ("teachers", "groups", "rooms"):
        assert run["changes"][side] == sorted(getattr(compared, side))


def test_a_repair_that_moves_nothing_names_replaced_groups_and_the_people_of_deleted_lessons(draft, build):
    save_element(draft.term.elements.get(key="2"), groups=["G2"])
    delete_row(draft.term.elements.get(key="4"))

    changes = build(draft.term, earlier=draft.pk)["changes"]

    assert (changes["moved"], changes["removed"], changes["rewritten"]) == (0, 2, 1)
    assert (changes["teachers"], changes["groups"]) == (["Adler", "Costa"], ["G1", "G1/b", "G2"])


def test_a_selection_is_solved_around_the_frozen_rest(draft, build):
    run = build(draft.term, earlier=draft.pk, selection={"lessons": ["5"]})

    assert run["complete"]
    assert meetings_of(run) >= {each for each in SMALL_MEETINGS if each.element != "5"}
    assert not Timetable.objects.get(pk=run["timetable"]).meetings.filter(pinned=True).exists()


def test_one_set_of_groups_is_placed_after_another(loaded_term, build):
    first = build(loaded_term, selection={"groups": ["G2"]}, first=True, seconds=20)
    assert {each.element for each in meetings_of(first)} == {"1", "5"}
    assert (first["complete"], first["outcome"], first["explanation"]) == (False, None, None)

    rest = {"lessons": ["2", "3", "4"]}
    second = build(loaded_term, earlier=first["timetable"], selection=rest, first=True, seconds=20)

    assert second["complete"]
    assert meetings_of(second) > meetings_of(first)


def test_a_repair_whose_timetable_is_deleted_does_not_turn_into_a_fresh_build(registrar_api, draft):
    answer = registrar_api.post(f"/api/v1/terms/{draft.term_id}/runs/", {"earlier": draft.pk}, format="json")
    draft.delete()
    execute_run(answer.json()["id"])
    assert "has been deleted" in registrar_api.get(answer["Location"]).json()["error"]


def test_bad_requests_name_their_field(registrar_api, draft):
    elsewhere = draft_of(term_with(), [])
    for asked, field in [
        ({"earlier": elsewhere.pk}, "earlier"),
        ({"earlier": 10**30}, "earlier"),
        ({"earlier": draft.pk, "method": "naats"}, "method"),
        ({"selection": {}}, "selection"),
        ({"selection": {"groups": ["G1", "G9"]}}, "selection"),
        ({"seconds": "nan"}, "seconds"),
    ]:
        answer = registrar_api.post(f"/api/v1/terms/{draft.term_id}/runs/", asked, format="json")
        assert (answer.status_code, list(answer.json()["fields"])) == (400, [field])


def test_a_registrar_cancels_a_run_and_a_head_only_lists_it(registrar_api, head_api, loaded_term):
    route = f"/api/v1/terms/{loaded_term.pk}/runs/"
    cancel = f"{registrar_api.post(route, {'seconds': 5})['Location']}cancel/"

    assert [head_api.post(each).status_code for each in (route, cancel)] == [403, 403]
    assert registrar_api.post(cancel).json()["state"] == "cancelled"
    assert [each["state"] for each in head_api.get(route).json()["results"]] == ["cancelled"]


def test_the_list_makes_as_many_queries_for_three_runs_as_for_one(registrar_api, loaded_term, build):
    counts = []
    for _ in range(3):
        build(loaded_term, method="naats")
        with CaptureQueriesContext(connection) as queries:
            registrar_api.get(f"/api/v1/terms/{loaded_term.pk}/runs/")
        counts.append(len(queries))
    assert counts[0] == counts[2]


def test_the_overloaded_sample_becomes_compact_by_one_accepted_transfer(registrar_api):
    term = term_with(sample("overloaded.csv"))
    queued = registrar_api.post(f"/api/v1/terms/{term.pk}/sharing-plans/")
    assert (queued.json()["transfers"], queued.json()["compact"]) == ([], None)
    worked(Run.objects.get())

    accept = f"{queued['Location']}accept/"
    assert registrar_api.post(accept, {"transfers": [2]}, format="json").status_code == 400
    plan = registrar_api.post(accept).json()

    assert [(each["taker"], each["accepted"]) for each in plan["transfers"]] == [("Teacher C", True)]
    assert [(each["before"], each["after"]) for each in plan["loads"]] == [(8, 6), (4, 6)]
    assert registrar_api.get(f"/api/v1/terms/{term.pk}/analysis/").json()["compact"]
