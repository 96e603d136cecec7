from dataclasses import replace
from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from scheduling.core.grid import Cell
from scheduling.core.rules import DEFAULT_RULES, Scope
from scheduling.core.rules.when import Closed
from scheduling.core.timetable import Meeting
from scheduling.models import Term
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.availability import Mark, availability_of, paint_availability
from scheduling.services.queue.runs import start_build
from tests.support.pages import fields_of
from tests.support.terms import draft_of, publish, small_problem, term_with

PINNED = replace(
    small_problem(),
    pins=(Meeting("2", Cell(0, 0, 1)), Meeting("5", Cell(0, 2, 1))),
    rules=(*DEFAULT_RULES, Closed(scope=Scope(elements=("1",)), cells=frozenset({Cell(0, 1, 0)}))),
)
WITHOUT_MONDAY = {"days-was": [1, 2], "days-name": ["Tuesday", "Wednesday"]}
NEXT = {"name": "Spring", "starts_on": "2027-02-01", "ends_on": "2027-05-30"}


@pytest.fixture
def save(registrar_client, loaded_term):
    def save(values):
        address = f"/terms/{loaded_term.pk}/settings/"
        answer = registrar_client.post(address, fields_of(registrar_client.get(address)) | values)
        loaded_term.refresh_from_db()
        return answer

    return save


def test_saving_untouched_settings_changes_nothing(save, loaded_term):
    stamp = loaded_term.stamp

    assert save({}).status_code == 302
    assert loaded_term.stamp == stamp


def test_new_dates_reach_drafts_but_not_the_published_timetable(save, loaded_term, registrar_client):
    published, draft = publish(draft_of(loaded_term)), draft_of(loaded_term)
    holidays = {"holidays-first": ["2026-11-04", "2026-10-30"], "holidays-last": ["", "2026-11-01"]}
    save(holidays | {"first_week": 2, "is_public": "on", "time_zone": "Asia/Tokyo"})
    for each in (published, draft):
        each.refresh_from_db()

    assert loaded_term.holidays == ["2026-10-30", "2026-10-31", "2026-11-01", "2026-11-04"]
    assert (loaded_term.is_public, loaded_term.first_week, loaded_term.time_zone) == (True, 2, "Asia/Tokyo")
    assert draft.calendar_values() == loaded_term.calendar_values()
    assert (published.holidays, draft.is_out_of_date) == ([], False)
    page = registrar_client.get(f"/terms/{loaded_term.pk}/settings/")
    assert "publish a copy" in page.text
    assert fields_of(page)["holidays-last"] == ["2026-11-01", ""]
    undo_change(loaded_term.changes.first())
    draft.refresh_from_db()
    assert draft.calendar_values() == published.calendar_values()


def test_shrinking_the_grid_asks_first_and_can_be_undone(save, loaded_term):
    store_problem(loaded_term, PINNED)
    asked = save(WITHOUT_MONDAY)
    assert "Calculus practical (Adler; G1) [Monday of week 1, period 2]" in asked.text
    assert problem_of(loaded_term) == PINNED

    save(WITHOUT_MONDAY | {"accepted": asked.context["stranding"].seal})
    after = problem_of(loaded_term)
    assert (after.pins, after.rules[-1].cells) == ((Meeting("5", Cell(0, 1, 1)),), {Cell(0, 0, 0)})
    undo_change(loaded_term.changes.first())
    assert problem_of(loaded_term) == PINNED


def test_shrinking_the_grid_counts_the_meetings_of_the_timetable_in_cells_that_go(save, draft):
    consequences = save(WITHOUT_MONDAY).context["stranding"].consequences

    assert [each.items for each in consequences] == [["Version 1: 5 meetings"]]


def test_agreeing_to_one_loss_does_not_agree_to_another(save, loaded_term):
    store_problem(loaded_term, PINNED)
    seal = save(WITHOUT_MONDAY).context["stranding"].seal

    assert "Not saved yet" in save({"days-was": [1], "days-name": ["Tuesday"], "accepted": seal}).text


def test_painted_marks_follow_a_new_period_and_day_and_the_page_says_so(save, loaded_term, registrar_client):
    def painted(days, periods):
        marks = {0: Mark.CLOSED, 1: Mark.PREFER}
        cells = [Cell(week, day, period) for week in (0, 1) for day in days for period in periods]
        return {cell: marks[cell.day] for cell in cells}

    owners = loaded_term.teachers.get(name="Adler"), loaded_term.rooms.get(name="Hall")
    for owner in owners:
        paint_availability(owner, painted((0, 1), range(4)), stamp="")
    before = problem_of(loaded_term)
    shown = fields_of(registrar_client.get(f"/terms/{loaded_term.pk}/settings/"))
    new = {"periods-was": "", "periods-name": "5", "periods-starts": "18:00", "periods-ends": "19:00"}
    new |= {"days-was": "", "days-name": "Thursday"}
    answer = save({name: [*shown[name], value] for name, value in new.items()})

    for owner in owners:
        owner.term = loaded_term
    assert [availability_of(owner).marks for owner in owners] == [painted((0, 1), range(5))] * 2
    page = registrar_client.get(answer.url).text
    assert "These rules now take in new cells too: 4" in page
    assert "Adler: not on Monday." in page
    undo_change(loaded_term.changes.first())
    assert problem_of(loaded_term) == before


def test_a_change_of_grid_is_not_undone_under_cells_that_were_painted_on_it(save, loaded_term):
    save(WITHOUT_MONDAY)
    regridded = loaded_term.changes.first()
    paint_availability(loaded_term.teachers.first(), {Cell(0, 0, 0): Mark.CLOSED}, stamp="")

    with pytest.raises(ValidationError, match="A rule has been given cells of this grid since"):
        undo_change(regridded)
    undo_change(loaded_term.changes.first())
    undo_change(regridded)
    assert problem_of(loaded_term) == small_problem()


def test_a_holiday_stored_outside_the_term_blocks_nothing_and_new_dates_ask_before_any_goes(
    save, loaded_term
):
    Term.objects.update(holidays=["2026-12-25", "2027-03-08"])
    assert save({"name": "Renamed"}).status_code == 302
    asked = save({"ends_on": "2026-12-20"}).context["stranding"]

    assert [each.items for each in asked.consequences] == [["25 December 2026", "8 March 2027"]]
    assert loaded_term.holidays == ["2026-12-25", "2027-03-08"]
    save({"ends_on": "2026-12-20", "accepted": asked.seal})
    assert loaded_term.holidays == []


def test_a_time_zone_that_the_system_does_not_list_stays_chosen(save, loaded_term, monkeypatch):
    monkeypatch.setattr("scheduling.forms.terms.new_term.time_zones", lambda: ["Africa/Abidjan"])
    save({"name": "Renamed"})

    assert (loaded_term.name, loaded_term.time_zone) == ("Renamed", "Europe/Berlin")


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"ends_on": "2026-01-01"}, "cannot come before the first"),
        ({"first_week": 3}, "one of the cycle"),
        ({"days-name": ["Monday", "Monday", "Friday"]}, "“Monday” is in the list twice"),
        ({"days-name": ["Monday", "", "Friday"]}, "Row 2, “Name”: This field is required"),
        ({"days-name": [], "days-was": []}, "This field is required"),
        ({"days-name": list(range(70)), "days-was": []}, "1 to 64 days"),
        ({"periods-ends": ["08:00", "11:45", "13:30", "15:15"]}, "Period 1 must end after it starts"),
        ({"periods-ends": ["11:00", "11:45", "13:30", "15:15"]}, "Period 2 starts before"),
        ({"holidays-first": "2026-11-04", "holidays-last": "2026-11-01"}, "ends before it starts"),
        ({"holidays-first": "2026-11-04", "holidays-last": "9999-12-31"}, "more than two years"),
        ({"holidays-first": "2027-01-07", "holidays-last": ""}, "cannot be its holidays: 7 January 2027."),
        ({"weeks": 4, "ends_on": "2026-01-01"}, "cannot come before the first"),
        ({"version": 1, "name": "Late"}, "Someone else has changed"),
    ],
)
def test_bad_settings_are_refused_with_the_cause(save, loaded_term, values, cause):
    stamp, answer = loaded_term.stamp, save(values)

    assert answer.status_code == 422
    assert cause in answer.text
    assert loaded_term.stamp == stamp


@pytest.mark.parametrize(
    ("ticked", "expected"),
    [
        ({"lessons": "on", "pins": "on"}, PINNED),
        ({"lessons": "on"}, replace(PINNED, pins=())),
        ({"pins": "on"}, replace(small_problem(), elements=())),
    ],
)
def test_a_copy_starts_the_next_term(registrar_client, draft, ticked, expected):
    store_problem(draft.term, PINNED)
    Term.objects.update(is_public=True, holidays=["2026-11-04"], bells=[["09:00", "09:45"]])
    registrar_client.post(f"/terms/{draft.term_id}/copy/", NEXT | ticked)
    copy = Term.objects.get(name="Spring")

    assert problem_of(copy) == expected
    assert (copy.starts_on, copy.bells, copy.holidays) == (date(2027, 2, 1), [["09:00", "09:45"]], [])
    assert (copy.is_public, copy.timetables.count()) == (False, 0)


def test_a_term_is_deleted_only_by_name_and_not_under_a_run(registrar_client, draft):
    address, other = f"/terms/{publish(draft).term_id}/delete/", draft_of(term_with(PINNED, "Other"))
    store_problem(draft.term, PINNED)
    assert "is called “Autumn”" in registrar_client.post(address, {"name": "Spring"}).text
    run = start_build(draft.term, seconds=1, first=True)
    assert "Cancel it first" in registrar_client.post(address, {"name": "Autumn"}).text
    run.delete()
    registrar_client.post(address, {"name": "Autumn"})

    connection.check_constraints()
    assert Term.objects.get() == other.term
    assert (problem_of(other.term), other.meetings.count()) == (PINNED, 9)


@pytest.mark.parametrize("page", ["settings", "copy", "delete"])
def test_only_a_registrar_changes_a_term(head_client, term, page):
    assert head_client.post(f"/terms/{term.pk}/{page}/", {"name": term.name}).status_code == 403


@pytest.mark.parametrize("name", ["days", "periods"])
def test_an_added_day_or_period_that_is_left_empty_is_refused(save, loaded_term, registrar_client, name):
    shown = fields_of(registrar_client.get(f"/terms/{loaded_term.pk}/settings/"))
    rows = {key: [*values, ""] for key, values in shown.items() if key.startswith(f"{name}-")}

    page = save(rows)

    assert f"Row {len(rows[f'{name}-name'])} is empty. Fill it in, or remove it." in page.text
    assert fields_of(page)[f"{name}-name"] == rows[f"{name}-name"]
