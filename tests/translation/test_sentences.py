"""What the library says in Russian."""

import pytest
from django.utils import translation

from scheduling.core.load import Person, Role
from scheduling.core.proofs.conflict import Cause, Conflict
from scheduling.core.rules import KINDS, Scope, Target
from scheduling.core.rules.base import Breach
from tests.support.terms import small_problem

ADLER = Person(Role.TEACHER, "Adler")


@pytest.fixture(autouse=True)
def _russian():
    translation.activate("ru")


def windows(most):
    return KINDS["windows_a_day"](scope=Scope(Target.TEACHERS, teachers=("Adler",)), most=most)


@pytest.mark.parametrize(
    ("n", "words"), [(1, "1 окна"), (2, "2 окон"), (5, "5 окон"), (11, "11 окон"), (21, "21 окна")]
)
def test_a_rule_agrees_with_its_number(n, words):
    assert windows(n).sentence(small_problem()) == f"Adler: не более {words} в день."


@pytest.mark.parametrize(
    ("n", "words"), [(1, "1 окно"), (2, "2 окна"), (5, "5 окон"), (11, "11 окон"), (21, "21 окно")]
)
def test_a_breach_agrees_with_its_number(n, words):
    sentence = Breach(windows(0), n, (), ADLER, week=1, day=2).sentence(small_problem())
    assert sentence == f"Adler, Среда 2-й недели: {words} — нарушено правило «без окон»."


@pytest.mark.parametrize(
    ("n", "words"), [(1, "1 пара"), (2, "2 пары"), (5, "5 пар"), (11, "11 пар"), (21, "21 пара")]
)
def test_a_proof_agrees_with_its_number(n, words):
    proof = Conflict(Cause.PERSON, ("1",), (windows(0),), person=ADLER, needed=n, available=n - 1)
    assert proof.sentence(small_problem()) == (
        f"Adler: в нагрузке {words}, а времени хватает только на {n - 1}. "
        "Занятия: Calculus лекция (Adler; G1, G2). Правила: «Adler: без окон»."
    )
