import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduling.core.grid import Cell
from scheduling.core.rules import KINDS
from scheduling.services.bridge.load_reader import problem_of
from tests.support.terms import small_problem, term_with


@pytest.fixture
def call(registrar_api, loaded_term):
    def call(method, route, **data):
        options = {} if method == "get" else {"format": "json"}
        return getattr(registrar_api, method)(f"/api/v1/terms/{loaded_term.pk}/{route}", data, **options)

    return call


@pytest.mark.parametrize(
    ("route", "values", "change"),
    [
        ("groups/", {"name": "G3", "size": 20, "parts": ["G3/b", "G3/a"]}, {"parts": ["G3/a"]}),
        ("teachers/", {"name": "Diaz", "subjects": ["Law"]}, {"limit": 12}),
        ("rooms/", {"name": "Both", "sets": [["101"], ["102"]]}, {"seats": 50}),
        ("elements/", {"teachers": ["Diaz", "Bose"], "groups": ["G2"], "weeks": [2]}, {"rooms": ["101"]}),
        ("rules/", {"kind": "closed", "parameters": {"cells": [[1, 1, 1]]}, "weight": 5}, {"weight": None}),
    ],
)
def test_a_row_is_added_changed_and_deleted(call, route, values, change):
    added = call("post", route, **values)
    assert added.status_code == 201, added.json()
    address = f"{route}{added.json()['id']}/"
    assert call("patch", address, version=1, **change).status_code == 200
    stale = call("patch", address, version=1, **change)
    assert (stale.status_code, stale.json()["code"]) == (409, "stale")
    assert call("get", address).json().items() >= {**values, **change, "version": 2}.items()
    assert call("delete", address).status_code == 204
    assert call("get", address).status_code == 404


def test_a_change_outdates_drafts_and_is_in_the_history(call, draft, registrar):
    key = call("post", "elements/", teachers=["Diaz"], groups=["G2"], weeks=[2]).json()["key"]
    assert problem_of(draft.term).element[key].weeks == (1,)
    assert draft.is_out_of_date
    assert draft.term.changes.first().user == registrar


def test_a_teacher_who_has_lessons_stays(call):
    (adler,) = call("get", "teachers/", name="Adler").json()["results"]
    refusal = call("delete", f"teachers/{adler['id']}/")
    assert (refusal.status_code, refusal.json()["code"]) == (409, "in_use")


def test_a_row_of_another_term_is_not_found(call):
    assert call("get", f"groups/{term_with(small_problem()).groups.first().pk}/").status_code == 404


def test_elements_are_filtered_by_name(call):
    assert [
        each["key"] for each in call("get", "elements/", teacher="Bose", group="G2").json()["results"]
    ] == ["5"]


@pytest.mark.parametrize("route", ["groups/", "teachers/", "rooms/", "elements/", "rules/"])
def test_a_longer_list_takes_no_more_queries(call, route, django_assert_num_queries):
    call("get", route)
    with CaptureQueriesContext(connection) as one:
        call("get", route, page_size=1)
    with django_assert_num_queries(len(one)):
        assert len(call("get", route).json()["results"]) > 2


def test_a_rule_reaches_the_solver_and_comes_back_in_words(call, loaded_term):
    scope = {"target": "teachers", "teachers": ["Adler"]}
    added = call("post", "rules/", kind="closed", scope=scope, parameters={"cells": [[1, 2, 3]]}).json()
    assert added["sentence"].startswith("Adler: ")
    rule = problem_of(loaded_term).rules[-1]
    assert (rule.must, rule.cells) == (True, {Cell(0, 1, 2)})


@pytest.mark.parametrize(
    ("route", "values", "cause"),
    [
        ("groups/", {"name": "G1"}, "name: The name “G1” is taken"),
        ("groups/", {"name": "Loop", "parts": ["Loop"]}, "parts: "),
        ("elements/", {"groups": ["G1"], "weeks": [3]}, "weeks: Choose weeks"),
        ("rules/", {"kind": "max_days"}, "needs “most”"),
        ("rules/", {"kind": "max_days", "parameters": {"most": "two"}}, "cannot take 'two'"),
        ("rules/", {"kind": "closed", "parameters": {"cells": [[1, 9, 1]]}}, "parameters.cells: "),
        (
            "rules/",
            {"kind": "max_days", "parameters": {"most": 2}, "scope": {"teachers": ["Adlr"]}},
            "scope.teachers: “Adlr” is not in this term.",
        ),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(call, loaded_term, route, values, cause):
    before = problem_of(loaded_term)
    refusal = call("post", route, **values)
    assert refusal.status_code == 400
    assert cause in refusal.json()["detail"]
    assert problem_of(loaded_term) == before


def test_half_a_character_is_refused(registrar_api, loaded_term):
    body = r'{"kind": "max_days", "parameters": {"\ud800": 1}}'
    refusal = registrar_api.post(
        f"/api/v1/terms/{loaded_term.pk}/rules/", body, content_type="application/json"
    )
    assert refusal.json()["code"] == "parse_error"


def test_every_kind_of_rule_is_described(reader_api):
    kinds = {each["kind"]: each for each in reader_api.get("/api/v1/rule-kinds/").json()["results"]}
    assert kinds.keys() == KINDS.keys()
    assert kinds["closed"]["parameters"][0].items() >= {"type": "cells", "is_required": True}.items()


def test_the_analysis_has_the_figures_of_the_command(call):
    figures = {"groups": 2, "teachers": 3, "meetings": 9, "a_min": 4, "a_max": 7, "b_max": 6, "compact": True}
    assert call("get", "analysis/").json().items() >= figures.items()
