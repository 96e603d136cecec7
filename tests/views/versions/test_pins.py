"""Pins and numbers outlast the draft that they came from."""

import pytest
from django.core.exceptions import ValidationError

from scheduling.core.grid import Cell
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.drafts import copy_timetable, delete_draft
from scheduling.services.versions.pin_list import ids_of, pinned_lessons, release_pins
from tests.support.grids import HISTORY, LECTURE, WEDNESDAY, move
from tests.support.pages import queries_for
from tests.support.terms import draft_of


@pytest.fixture
def trial(draft, registrar):
    """A second draft. Its lecture is pinned where the first has it too, and its seminar elsewhere."""
    trial = copy_timetable(draft, user=registrar)
    move(trial, registrar, *HISTORY, WEDNESDAY)
    for key, cell in (LECTURE, ("5", WEDNESDAY)):
        set_pinned(trial, LessonAt(key, cell), pinned=True, user=registrar)
    return trial


def pinned(term):
    return sorted(pin.element for pin in problem_of(term).pins)


@pytest.mark.parametrize(("query", "left"), [("", "1155"), ("?pins=keep", "1155"), ("?pins=release", "11")])
def test_a_deletion_releases_only_its_own_pins_and_only_if_asked(registrar_api, trial, query, left):
    assert registrar_api.delete(f"/api/v1/timetables/{trial.pk}/{query}").status_code == 204
    assert pinned(trial.term) == list(left)


def test_pins_are_found_and_released_together(registrar_client, draft, trial):
    delete_draft(trial)
    url = f"/terms/{draft.term_id}/pins/"

    def listed(query):
        return [
            (each.place, versions) for each, versions in registrar_client.get(url + query).context["rows"]
        ]

    lecture, seminar = ("Monday, period 1 (Hall)", [draft]), ("Wednesday, period 1 (102)", [])
    assert listed("") == listed("?released=x") == [lecture, seminar]
    assert listed("?unseen=1") == listed("?q=BOSE+wednesday") == [seminar]
    assert "no such pin" in registrar_client.post(f"{url}release/", {"pins": "x"}, follow=True).text
    queries = queries_for(registrar_client, url)

    registrar_client.post(f"{url}release/?q=adler", {"found": 1})
    assert (pinned(draft.term), draft.meetings.filter(pinned=True).count()) == (["5", "5"], 0)
    assert queries_for(registrar_client, url) == queries
    undo_change(draft.term.changes.first())
    assert (pinned(draft.term), draft.meetings.filter(pinned=True).count()) == (list("1155"), 2)


def test_a_release_is_not_undone_over_a_newer_pin(draft, trial, registrar):
    change = release_pins(draft.term, ids_of(pinned_lessons(draft.term, "history")))
    set_pinned(draft, LessonAt(*HISTORY), pinned=True, user=registrar)

    with pytest.raises(ValidationError, match="pinned again since"):
        undo_change(change)
    assert [pin.cell for pin in problem_of(draft.term).pins][-2:] == [Cell(0, 0, 2), Cell(1, 0, 2)]


def test_a_number_is_never_used_again(draft, trial):
    delete_draft(trial)
    delete_draft(draft)
    assert draft_of(draft.term).number == 3
