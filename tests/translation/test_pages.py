"""Setka as a Russian office meets it."""

from django.utils import translation

from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.load.analysis import analysis_of
from scheduling.services.terms.sample import load_sample_once
from tests.support.people import PASSWORD

RUSSIAN = {"Accept-Language": "ru-RU,ru;q=0.9,en;q=0.8"}


def test_the_chosen_language_outlasts_signing_in_and_outranks_the_browsers(client, registrar, term):
    page = client.post("/language/", {"language": "ru", "next": "/accounts/sign-in/"}, follow=True)
    assert "Нет пароля или забыли его?" in page.text
    page = client.post("/accounts/sign-in/", {"username": "registrar", "password": PASSWORD}, follow=True)
    assert "Выйти" in page.text
    client.post("/language/", {"language": "en"})
    assert "Sign out" in client.get("/", headers=RUSSIAN, follow=True).text


def test_the_librarys_sentences_follow_each_request(registrar_client, loaded_term):
    url = f"/terms/{loaded_term.pk}/rules/"
    assert "Каждая группа: без окон." in registrar_client.get(url, headers=RUSSIAN).text
    assert "Every group: no windows." in registrar_client.get(url).text


def test_the_sample_is_made_in_the_installations_language(db):
    with translation.override("ru"):
        term = load_sample_once()
    problem = problem_of(term)
    assert list(analysis_of(term).overloaded) == ["Абрамов Р. С."]
    names = [*problem.teacher, *problem.group, *problem.room, *problem.grid.day_names]
    names += [text for each in problem.elements for text in (each.subject, each.department, each.room_kind)]
    assert [name for name in names if name.isascii() and not name.isdecimal()] == []
    assert {each.room_kind for each in problem.elements} == {room.kind for room in problem.rooms}
