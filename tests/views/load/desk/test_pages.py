import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduling.models import LessonElement
from scheduling.services.load.lessons import save_element
from scheduling.services.transactions.authors import acting_as
from scheduling.templatetags.lessons import lessons_url
from tests.support.terms import term_with


@pytest.mark.parametrize("section", ["lessons", "groups", "teachers", "rooms", "history"])
@pytest.mark.parametrize("address", ["", "?q=g&sort=-department"])
def test_a_list_makes_as_many_queries_for_one_row_as_for_many(registrar, registrar_client, section, address):
    counts = []
    for numbers in (range(1), range(4)):
        term = term_with()
        with acting_as(registrar):
            for n in numbers:
                names = {"teachers": [f"Ng{n}"], "groups": [f"G{n}", f"G{n}/a"], "rooms": [f"Gym {n}"]}
                save_element(LessonElement(term=term), **names)
        with CaptureQueriesContext(connection) as queries:
            page = registrar_client.get(f"/terms/{term.pk}/{section}/{address}").context["page"]
        assert len(page) >= len(numbers)
        counts.append(len(queries))
    assert counts[0] == counts[1]


@pytest.mark.parametrize(
    ("address", "keys"),
    [
        ({"q": "calc G2"}, "1"),
        ({"q": "BOSE"}, "35"),
        ({"q": "nothing"}, ""),
        ({"teacher": "Adler", "kind": "practical"}, "2"),
        ({"group": "G1/a"}, "123"),
        ({"group": "G1"}, "1234"),
        ({"department": "Physics"}, "345"),
        ({"only": "streams"}, "1"),
        ({"lesson": ["5", "2"]}, "25"),
        ({"sort": "subject"}, "12453"),
        ({"sort": "-teachers"}, "43512"),
        ({"sort": "nonsense", "only": "unused", "page": "x"}, "12345"),
    ],
)
def test_an_address_chooses_and_orders_lessons(desk, address, keys):
    assert desk().shown(**address) == list(keys)


def test_every_column_sorts_and_every_filter_works(desk):
    for section in ("lessons", "groups", "teachers", "rooms"):
        table = desk(section)
        page = table.client.get(table.url).context
        for heading in page["headings"]:
            assert len(table.client.get(table.url + heading.link).context["rows"]) == len(page["rows"])
        for only in page["table"].only:
            assert set(table.shown(only=only)) <= set(table.shown())


def test_a_link_leads_to_chosen_lessons(registrar_client, loaded_term):
    loaded_term.elements.filter(key="2").update(key="a,b&c")
    rows = registrar_client.get(lessons_url(loaded_term.pk, ["a,b&c", "4"])).context["rows"]
    assert [row.cells[0].text for row in rows] == ["Calculus", "Chemistry"]


def test_names_sort_naturally_and_empty_cells_last(desk):
    desk().edit(groups="G10", subject="Optics")
    desk().edit(subject="For nobody")
    assert desk("groups").shown() == ["G1", "G1/a", "G1/b", "G2", "G10"]
    assert desk().shown(sort="groups")[-3:] == ["5", "6", "7"]
    assert desk().shown(sort="-groups")[::6] == ["6", "7"]


def test_search_ignores_the_case_of_cyrillic(desk):
    desk().edit(subject="Алгебра", teachers="Ёлкин П.П.", tags="Вечер")
    assert desk().shown(q="АЛГЕБ елкин вечер") == ["6"]
    assert desk("teachers").shown(q="ёлкин") == ["Ёлкин П.П."]


def test_suggestions_that_begin_with_the_text_come_first(desk):
    table = desk()
    table.edit(teachers="Osei")
    answer = table.client.get(f"{table.url}suggestions/", {"column": "teachers", "q": "os"})
    assert answer.json()["names"] == ["Osei", "Bose", "Costa"]


def test_a_group_shows_the_load_of_its_busiest_part_and_its_wholes(desk):
    table = desk("groups")
    rows = {row.cells[0].text: row.cells for row in table.client.get(table.url).context["rows"]}
    assert [cell.text for cell in rows["G1/a"][5:7]] == ["G1", "7"]
    assert table.client.get(rows["G1/a"][7].link).status_code == 200


def test_a_head_reads_the_tables_but_changes_nothing(desk, head):
    table = desk(user=head)
    assert len(table.shown()) == 5
    for action in ("edit", "delete", "duplicate", "undo"):
        assert table.post(action).status_code == 403


def test_text_stays_text(desk):
    answer = desk().edit(subject="<b>x</b>", teachers="</script><i>", count="99").json()
    assert "<b>" not in answer["rows"] + answer["status"]
    assert "<i>" not in answer["rows"] + answer["status"]
