"""The usual kinds of lesson are stored under one name, and shown in each editor's language."""

import pytest

from scheduling.services.bridge.load_reader import problem_of


@pytest.fixture
def russian(desk):
    table = desk()
    table.client.cookies["django_language"] = "ru"
    return table


@pytest.mark.parametrize(("typed", "stored"), [("лекция", "lecture"), ("коллоквиум", "коллоквиум")])
def test_a_kind_is_shown_as_it_was_typed(russian, loaded_term, typed, stored):
    answer = russian.edit(russian.row("5", kind="семинар"), kind=typed).json()
    assert f">{typed}<" in answer["rows"]
    assert problem_of(loaded_term).element["5"].kind == stored


def test_a_kind_is_found_and_suggested_by_its_russian_name(russian):
    assert russian.shown(q="лаб") == ["3", "4"]
    suggested = russian.client.get(f"{russian.url}suggestions/", {"column": "kind", "q": "лек"})
    assert suggested.json()["names"] == ["лекция"]
