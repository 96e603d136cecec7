"""A draft is adjusted after the load has changed under it."""

import pytest
from django.contrib.messages import get_messages
from django.core.exceptions import ValidationError

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell, Grid
from scheduling.core.regridding import GridChange
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.bridge.timetable_writer import figures_of
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.lessons import save_element
from scheduling.services.load.rooms import save_room
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import reservations
from scheduling.services.terms.settings import save_settings
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.picking import pick_up, ways_into
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.adjusting.steps import undo
from scheduling.services.versions.drafts import copy_timetable
from scheduling.services.versions.verdicts import verdict_on
from tests.support.grids import HISTORY, WEDNESDAY, cells_of, move, offer
from tests.support.terms import SMALL_MEETINGS, weekly


def change(draft, key, **values):
    save_element(draft.term.elements.get(key=key), **values)


def assert_figures_are_true(draft):
    draft.refresh_from_db()
    true = figures_of(verdict_on(draft)[1])
    assert not draft.is_out_of_date
    assert {name: getattr(draft, name) for name in true} == true


def test_moves_are_judged_by_todays_load_and_a_refusal_changes_nothing(draft, registrar):
    change(draft, "5", teachers=["Costa"])

    assert offer(draft, *HISTORY, Cell(0, 1, 0)).reasons == ["Costa: busy with Chemistry lab (Costa; G1/b)."]
    assert ways_into(draft, LessonAt(*HISTORY), Cell(0, 0, 0)).chains
    with pytest.raises(ValidationError, match="Costa: busy"):
        adjust(
            draft, [Shift("5", (*weekly("5", 0, 2, "102"),), (*weekly("5", 1, 1, "Hall"),))], user=registrar
        )

    draft.refresh_from_db()
    assert (draft.is_out_of_date, draft.lessons.get(key="5").teachers) == (True, ["Bose"])


def test_a_clash_that_the_load_has_brought_is_shown_and_mended_by_hand(draft, registrar):
    change(draft, "4", groups=["G1/a"])
    assert "By today’s load it has a clash. Lessons at the same time for G1/a" in reservations(draft)[-1]

    move(draft, registrar, *HISTORY, WEDNESDAY)
    assert_figures_are_true(draft)
    assert (draft.complete, draft.has_clash, draft.unplaced) == (False, True, 0)

    move(draft, registrar, "4", Cell(0, 1, 0), Cell(0, 1, 2))
    assert_figures_are_true(draft)
    assert (draft.complete, draft.term.timetables.count()) == (True, 1)


def test_every_offer_is_what_it_will_be_once_the_draft_is_up_to_date(draft, registrar):
    change(draft, "5", teachers=["Adler"], count=3)
    save_room(draft.term.rooms.get(name="102"), name="Annex")
    delete_row(draft.term.elements.get(key="2"))

    def offers(timetable):
        found = pick_up(timetable, LessonAt(*HISTORY)).offers
        return [(each.shifts, each.outlook, each.cost, each.reasons) for each in found]

    assert offers(draft) == offers(copy_timetable(draft, user=registrar))
    move(draft, registrar, *HISTORY, WEDNESDAY)
    assert_figures_are_true(draft)
    assert (draft.unplaced, draft.broken_musts) == (1, 0)
    assert set(draft.meetings.placed().values_list("room", flat=True)) == {"Hall", "101", "Annex"}


def test_a_page_of_the_old_grid_moves_lessons_on_the_right_days(draft, registrar):
    move(draft, registrar, "2", Cell(0, 0, 1), Cell(0, 2, 3))
    old = draft.term.grid
    new = Grid(2, ("Sunday", *old.day_names), old.period_names)
    save_settings(draft.term, GridChange(old, new, {0: 1, 1: 2, 2: 3}, {n: n for n in range(4)}))

    picked = pick_up(draft, LessonAt(*HISTORY))
    assert (picked.slot[0], picked.place) == (Cell(0, 0, 2), "Monday, period 3 (102)")
    assert len({each.slot for each in picked.offers}) == len(picked.offers) == 11
    move(draft, registrar, *HISTORY, WEDNESDAY)
    assert cells_of(draft, "5") == [Cell(0, 3, 0), Cell(1, 3, 0)]

    undo(draft, user=registrar)
    undo(draft, user=registrar)
    assert {each.cell._replace(day=each.cell.day - 1) for each in core_timetable(draft).meetings} == {
        each.cell for each in SMALL_MEETINGS
    }


def test_a_deleted_lesson_says_that_it_is_leaving_and_its_pin_cannot_be_undone(
    draft, registrar, registrar_client
):
    set_pinned(draft, LessonAt(*HISTORY), pinned=True, user=registrar)
    delete_row(draft.term.elements.get(key="5"))

    panel = registrar_client.get(f"/timetables/{draft.pk}/lesson/", {"lesson": "5", "cell": "0.0.2"})
    assert "no longer has this meeting" in panel.text
    with pytest.raises(ValidationError, match="no longer allows these pins"):
        undo(draft, user=registrar)


def test_the_panel_shows_todays_people_and_the_first_change_says_what_is_new(draft, registrar_client):
    def pin():
        asked = {"lesson": "1", "cell": "0.0.0", "pinned": "1"}
        answer = registrar_client.post(f"{draft.get_absolute_url()}pin/", asked)
        return str(list(get_messages(answer.wsgi_request))[-1])

    change(draft, "5", teachers=["Costa", "Adler"])
    save_teacher(draft.term.teachers.get(name="Adler"), name="Roth")
    panel = registrar_client.get(f"/timetables/{draft.pk}/lesson/", {"lesson": "5", "cell": "0.0.2"}).text
    people = panel.split('class="lesson-people"')[1].split("</p>")[0]
    assert (">Costa</a>" in people, "<span>Roth</span>" in people, "Bose" in people) == (True, True, False)
    assert pin() == "The draft now has today’s load. 1 lesson has other people, subject, length or weeks."

    change(draft, "5", count=3)
    delete_row(draft.term.elements.get(key="4"))
    assert (
        pin() == "The draft now has today’s load. 1 meeting went to the tray. 2 meetings are no longer held."
    )
