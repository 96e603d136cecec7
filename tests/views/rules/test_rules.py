import re
from dataclasses import replace
from random import Random

import pytest

from scheduling.core.grid import Cell
from scheduling.core.rules import DEFAULT_RULES, KINDS, Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.rule_rows import add_rule
from tests.core.rules.samples import random_load, random_rule
from tests.support.pages import fields_of, queries_for
from tests.support.terms import term_with


def closed_for(*teachers, **fields):
    return Closed(scope=Scope(Target.TEACHERS, teachers=teachers), cells=frozenset({Cell(0, 0, 0)}), **fields)


def sentences(response):
    return [row["sentence"] for row in response.context["rows"]]


def test_every_kind_has_a_form_that_gives_back_the_rule_it_shows(registrar_client, db):
    random = Random(1)
    load = random_load(random)
    rules = tuple(random_rule(random, load, kind, note="Two\nlines") for kind in KINDS.values())
    term = term_with(replace(load, rules=rules))
    for row in term.rules.all():
        address = f"/terms/{term.pk}/rules/{row.pk}/"
        saved = registrar_client.post(address, fields_of(registrar_client.get(address)))
        assert saved.status_code == 302, (row.kind, saved.context["form"].errors)

    assert problem_of(term).rules == rules


def test_every_kind_is_offered_and_found_by_its_name_in_fet(registrar_client, term):
    address = f"/terms/{term.pk}/rules/new/"

    assert {each["name"] for each in registrar_client.get(address).context["kinds"]} == set(KINDS)
    assert len(registrar_client.get(address, {"q": "TeacherMaxDaysPerWeek"}).context["kinds"]) == 1


def test_a_new_rule_is_shown_as_a_sentence_before_it_is_saved(registrar_client, loaded_term):
    address = f"/terms/{loaded_term.pk}/rules/new/{Closed.kind}/"
    values = fields_of(registrar_client.get(address))
    assert "Paint at least one cell" in registrar_client.post(address, values).text
    values |= {"target": "teachers", "teachers": '["Adler"]', "strength": "must"}
    values |= {"parameter_cells": "2x3x4:p" + "." * 23}

    shown = registrar_client.post(
        address, values, headers={"HX-Request": "true", "HX-Target": "rule-sentence"}
    )
    assert closed_for("Adler").sentence(problem_of(loaded_term)) in shown.text
    assert "“Nobody” is not in" in registrar_client.post(address, values | {"teachers": '["Nobody"]'}).text
    assert problem_of(loaded_term).rules == DEFAULT_RULES
    registrar_client.post(address, values)
    assert problem_of(loaded_term).rules == (*DEFAULT_RULES, closed_for("Adler"))


def test_the_second_of_two_editors_is_refused(registrar_client, loaded_term):
    address = f"/terms/{loaded_term.pk}/rules/{loaded_term.rules.first().pk}/"
    values = fields_of(registrar_client.get(address))
    registrar_client.post(address, values | {"weight": 7})

    assert "Someone else has changed" in registrar_client.post(address, values | {"weight": 9}).text
    assert loaded_term.rules.first().weight == 7


def test_a_search_finds_a_name_that_the_sentence_cuts_short(registrar_client, loaded_term):
    add_rule(loaded_term, closed_for("A", "B", "C", "D", "E", "F", "Costa"))
    address = f"/terms/{loaded_term.pk}/rules/"

    assert len(sentences(registrar_client.get(address, {"q": "costa"}))) == 1
    assert len(sentences(registrar_client.get(address, {"q": "ConstraintTeacherNotAvailableTimes"}))) == 1
    assert len(sentences(registrar_client.get(address, {"show": "wishes"}))) == len(DEFAULT_RULES)


def test_ticked_rules_are_switched_off_and_deleted(registrar_client, loaded_term):
    def act(action):
        page = registrar_client.get(f"/terms/{loaded_term.pk}/rules/").text
        ticked = re.findall(r'name="rule" value="(.+?)"', page)[:2]
        registrar_client.post(f"/terms/{loaded_term.pk}/rules/change/", {"action": action, "rule": ticked})

    act("off")
    assert loaded_term.rules.filter(active=False).count() == 2
    act("delete")
    assert (
        loaded_term.rules.count() == loaded_term.rules.filter(active=True).count() == len(DEFAULT_RULES) - 2
    )


def test_a_head_reads_a_rule_but_cannot_change_it(head_client, reader_client, loaded_term):
    address = f"/terms/{loaded_term.pk}/rules/{loaded_term.rules.first().pk}/"

    assert DEFAULT_RULES[0].sentence(problem_of(loaded_term)) in head_client.get(address).text
    assert head_client.post(address).status_code == reader_client.get(address).status_code == 403


@pytest.mark.parametrize("page", ["rules/", "availability/teacher/{teacher}/"])
def test_queries_do_not_grow_with_the_rules(registrar_client, loaded_term, page):
    address = f"/terms/{loaded_term.pk}/" + page.format(teacher=loaded_term.teachers.get(name="Adler").pk)
    counts = []
    for size in (1, 150):
        rules = tuple(closed_for("Adler", weight=weight) for weight in range(size))
        store_problem(loaded_term, replace(problem_of(loaded_term), rules=rules))
        counts.append(queries_for(registrar_client, address))

    assert counts[0] == counts[1]


def test_a_rule_that_covers_nothing_is_flagged_wherever_it_counts(
    registrar_client, registrar_api, loaded_term
):
    address, why = f"/terms/{loaded_term.pk}/", "All that it named has been deleted."
    pages = [address, f"{address}build/", f"{address}rules/"]
    assert not any("covers nothing" in registrar_client.get(each).text for each in pages)
    row = add_rule(loaded_term, closed_for())
    add_rule(loaded_term, closed_for(active=False))

    assert all(
        "1 rule is switched on but covers nothing" in registrar_client.get(each).text for each in pages
    )
    listed = registrar_client.get(f"{address}rules/", {"show": "idle"})
    assert (len(sentences(listed)), why in listed.text) == (1, True)
    assert why in registrar_client.get(f"{address}rules/{row.pk}/").text
    answer = registrar_api.get(f"/api/v1{address}rules/").json()["results"]
    assert [each["why_idle"] for each in answer] == [""] * len(DEFAULT_RULES) + [why] * 2


def test_the_rules_of_a_term_with_no_load_yet_are_not_flagged(registrar_client, term):
    assert "overs nothing" not in registrar_client.get(f"/terms/{term.pk}/rules/").text
