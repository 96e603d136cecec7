"""The office's dated pages, apart from what tests/browser/test_amending.py walks through."""

from datetime import date

import pytest

from scheduling.models import Room
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.rooms import save_room
from scheduling.services.published.altering.amending import Amending, amend

SEMINAR = {"name": "G2", "date": "2026-09-14", "lesson": "2026-09-14_0_5:0"}


@pytest.fixture
def term(published):
    return published.term


def test_a_head_sees_a_change_and_is_offered_none(term, head_client):
    amend(term, [Amending("5:0", date(2026, 9, 14), room="Hall", reason="<b>Paint</b>")])
    for page in ("week", "day", "amendments"):
        text = head_client.get(f"/terms/{term.pk}/{page}/", SEMINAR).text
        assert "&lt;b&gt;Paint" in text
        assert not any(each in text for each in ("amendments/new/", "whole-day/", 'type="checkbox"'))


def test_a_room_that_was_added_and_then_deleted_keeps_its_name_and_says_so(term, registrar_client):
    room = save_room(Room(term=term), name="Annex", seats=40)
    amend(term, [Amending("5:0", date(2026, 9, 14), room="Annex")])
    rooms = registrar_client.get(f"/terms/{term.pk}/day/", {"role": "room", "date": "2026-09-14", "q": "ann"})
    assert [[bool(box.entries) for box in row.boxes] for row in rooms.context["rows"]] == [[0, 0, 1, 0]]
    delete_row(room)
    assert "No longer in the load: Annex." in registrar_client.get(f"/terms/{term.pk}/week/", SEMINAR).text


def test_a_link_to_a_lesson_opens_the_week_of_someone_at_it(term, registrar_client):
    answer = registrar_client.get(f"/terms/{term.pk}/week/", {"lesson": SEMINAR["lesson"], "role": "teacher"})
    assert answer["Location"].endswith("role=teacher&name=Bose")


def test_the_list_finds_by_words_and_by_either_date(term, registrar_client):
    amend(term, [Amending("5:0", date(2026, 9, 14), to_date=date(2026, 9, 23))])
    amend(term, [Amending("1:0", date(2026, 9, 14), cancel=True, reason="Flu")])

    def found(**query):
        return [
            each.row.key
            for each in registrar_client.get(f"/terms/{term.pk}/amendments/", query).context["rows"]
        ]

    assert (found(), found(q="hall FLU"), found(date="2026-09-20"), found(until="2026-09-13")) == (
        ["1", "5"],
        ["1"],
        ["5"],
        [],
    )


def test_bad_addresses_and_forms_are_answered_in_words(term, registrar_client):
    for query in (
        {"date": "9999-12-31", "role": "x", "done": "x"},
        {"name": "Nobody"},
        {"lesson": "0001-01-01__"},
    ):
        for page in ("week", "day", "amendments", "amendments/offers"):
            assert registrar_client.get(f"/terms/{term.pk}/{page}/", query).status_code == 200
    code = registrar_client.get(f"/terms/{term.pk}/week/", SEMINAR).context["picked"].seen.code
    for body, cause in (
        ({"cancel": 1}, "Choose a lesson."),
        ({"lessons": code, "room": "Nowhere"}, "nothing called “Nowhere”"),
        ({"lessons": code, "to_date": "9999-12-31", "until": "9999-12-31"}, "outside the term"),
        ({"lessons": code, "to_date": "2026-09-16", "to_period": 4}, "does not fit in the day"),
    ):
        answer = registrar_client.post(f"/terms/{term.pk}/amendments/new/", body)
        assert (answer.status_code, cause in answer.text) == (422, True)
    assert not term.amendments.exists()
