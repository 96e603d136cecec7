import json

import pytest

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group
from scheduling.core.problem import Problem
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from tests.support.grids import HISTORY, WEDNESDAY, move, offer
from tests.support.terms import SMALL_MEETINGS, draft_of, term_with, weekly

HTMX = {"HX-Request": "true"}


def test_a_refused_move_gives_its_cause_and_has_the_grid_drawn_again(registrar_client, draft):
    url, shifts = f"/timetables/{draft.pk}/move/", offer(draft, *HISTORY, WEDNESDAY).as_json
    made, refused = (registrar_client.post(url, {"shifts": shifts}, headers=HTMX) for _ in range(2))
    assert json.loads(made["HX-Trigger"]) == {"timetable-changed": {"lesson": "5", "cell": "0.2.0"}}
    assert refused.status_code == 409
    assert "someone has moved it" in refused["Setka-Messages"]
    assert "timetable-changed" in refused["HX-Trigger"]


@pytest.mark.parametrize(
    "shifts",
    [
        "",
        "{",
        "{}",
        "[" * 50_000,
        '[["5", [], [[0, 0, "x", "", []]]]]',
        r'[["\u0000", [], []]]',
        r'[["\ud800", [], []]]',
    ],
    ids=lambda shifts: shifts[:20],
)
def test_what_is_no_list_of_moves_is_a_bad_request(registrar_client, draft, shifts):
    assert registrar_client.post(f"/timetables/{draft.pk}/move/", {"shifts": shifts}).status_code == 400


@pytest.mark.parametrize(
    ("query", "status"),
    [
        ("?lesson=5&cell=monday", 400),
        ("?lesson=none&cell=0.0.0", 404),
        ("?lesson=5&cell=9.9.9", 409),
        ("?lesson=5", 409),
        ("ways/?lesson=5&cell=0.0.2&to=0.99.99", 200),
        ("ways/?lesson=5&cell=0.0.2&to=0.0.2", 200),
        ("rooms/?lesson=5", 400),
    ],
)
def test_the_panel_answers_odd_questions(registrar_client, draft, query, status):
    assert registrar_client.get(f"/timetables/{draft.pk}/lesson/{query}").status_code == status


def test_a_head_sees_a_lesson_but_nowhere_to_move_it(head_client, draft):
    panel = head_client.get(f"/timetables/{draft.pk}/lesson/?lesson=5&cell=0.0.2").text
    assert "Bose" in panel
    assert "hx-post" not in panel


def test_the_tray_offers_a_lesson_where_it_can_be_placed_and_leads_there_from_elsewhere(
    registrar_client, loaded_term
):
    url = f"/timetables/{draft_of(loaded_term, SMALL_MEETINGS[:-2]).pk}/"
    (waiting,) = registrar_client.get(url).context["tray"].shown
    assert (str(waiting.lesson), waiting.missing, waiting.column) == ("History", 2, 1)
    assert 'group/?name=G2">Open its grid' in registrar_client.get(f"{url}group/?name=G1").text


def test_an_open_grid_is_sent_again_only_when_it_has_changed(registrar_client, registrar, draft):
    url = draft.get_absolute_url()
    seen = {"Setka-Seen": registrar_client.get(url).context["stamp"]}
    assert registrar_client.get(url, headers=seen).status_code == 204
    move(draft, registrar, *HISTORY, WEDNESDAY)
    assert registrar_client.get(url, headers=seen).status_code == 200


def test_a_draft_says_that_the_load_has_changed_and_is_brought_up_to_date(registrar_client, draft):
    save_element(draft.term.elements.get(key="5"), count=3)
    page = registrar_client.get(draft.get_absolute_url()).text
    assert "have changed under this draft" in page
    assert "data-adjustable" in page
    fresh = registrar_client.post(f"/timetables/{draft.pk}/copy/", follow=True).context
    assert fresh["adjustable"]
    assert [(each.lesson.key, each.missing) for each in fresh["tray"].shown] == [("5", 1)]


def test_breaches_come_musts_first_and_lead_to_their_cells(registrar_client, loaded_term):
    clashing = draft_of(loaded_term, [*SMALL_MEETINGS[:-2], *weekly("5", 0, 0, "102")])
    url = f"/timetables/{clashing.pk}/"
    first = registrar_client.get(f"{url}breaches/").context["lines"][0]
    assert first.sentence.startswith("Lessons at the same time for G2")
    assert first.links["G2"] == f"{url}group/?name=G2#at=0.0.0.1&at=0.0.0.5"


def test_a_head_sees_their_own_departments_breaches_first(head_client, loaded_term):
    save_group(loaded_term.groups.get(name="G2"), department="Physics")
    draft = draft_of(loaded_term)

    def whose(query):
        lines = head_client.get(f"/timetables/{draft.pk}/breaches/{query}").context["lines"]
        return {name for line in lines for name in line.links}

    assert whose("") == {"G1/a", "G1/b"}
    assert whose("?department=") == {"G1/a", "G1/b", "G2"}


@pytest.mark.parametrize(("grid", "columns"), [(Grid.of(), 12), (Grid.of(1, 40, 12), 3)])
def test_a_sheet_of_many_days_has_fewer_columns(registrar_client, grid, columns):
    names = [f"G{number}" for number in range(1, 31)]
    problem = Problem(grid, tuple(Element(name, (), (name,)) for name in names), (), tuple(map(Group, names)))
    page = registrar_client.get(draft_of(term_with(problem), []).get_absolute_url(), {"page": 2}).context
    assert [column.title for column in page["sheet"].columns] == names[columns : 2 * columns]
