"""An older timetable's lessons stay on their days and periods, whatever was inserted or removed since."""

from dataclasses import replace
from urllib.parse import unquote

import pytest

from scheduling.core.grid import Cell
from scheduling.core.regridding import GridChange
from scheduling.formats.fet import write_fet
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.files.exports import export_fet
from scheduling.services.history.undoing import undo_change
from scheduling.services.queue.runs import start_build
from scheduling.services.terms.settings import StrandingError, save_settings
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.breaches import breaches_of, lines_for
from scheduling.services.versions.comparison import compare_versions
from scheduling.services.versions.drafts import copy_timetable
from tests.support.grids import HISTORY, cells_of, move
from tests.support.jobs import worked


def regrid(term, days=None, periods=None):
    """Each of the new days and periods is the number that it had, or the name of a new one."""
    term.refresh_from_db()
    old, moves, names = term.grid, [], []
    for given, was in ((days, old.day_names), (periods, old.period_names)):
        rows = given or range(len(was))
        moves.append({row: number for number, row in enumerate(rows) if isinstance(row, int)})
        names.append(tuple(was[row] if isinstance(row, int) else row for row in rows))
    save(term, GridChange(old, replace(old, day_names=names[0], period_names=names[1]), *moves))


def save(term, change):
    try:
        save_settings(term, change)
    except StrandingError as asked:
        save_settings(term, change, accepted=asked.seal)


def by_name(timetable):
    grid = timetable.grid
    return {
        each.identity: (grid.name_cell(each.cell), each.room)
        for each in timetable.meetings.placed().select_related("lesson")
    }


@pytest.fixture
def older(draft):
    """Since it was made, a day has come between Monday and Tuesday, and a period before the first."""
    regrid(draft.term, days=[0, "Extra", 1, 2])
    regrid(draft.term, periods=["0", 0, 1, 2, 3])
    return draft


def test_a_copy_keeps_every_meeting_on_its_day_and_period(older, registrar):
    copy = copy_timetable(older, user=registrar)

    assert by_name(copy) == by_name(older)
    assert cells_of(copy, "3") == [Cell(0, 2, 1), Cell(1, 2, 1)]


def test_a_repair_moves_nothing(older):
    run = worked(start_build(older.term, seconds=1, first=True, earlier=older))

    assert by_name(run.timetable) == by_name(older)
    assert run.result["changes"]["moved"] == 0


def test_a_comparison_finds_only_real_moves_and_names_each_in_its_own_grid(older, registrar):
    copy = copy_timetable(older, user=registrar)
    assert compare_versions(older, copy).changes == compare_versions(copy, older).changes == []

    move(copy, registrar, "5", Cell(0, 0, 3), Cell(0, 0, 2), insist=True)  # The number that it used to have.
    difference = compare_versions(older, copy)
    [(_key, before, after)] = difference.changes[0].shifts

    assert (difference.moved, len(difference.changes)) == (2, 1)
    assert older.grid.name_cell(before[0].cell) == "Monday of week 1, period 3"
    assert copy.grid.name_cell(after[0].cell) == "Monday of week 1, period 2"


def test_a_fet_file_locks_the_same_days_and_periods(older, registrar):
    expected, losses = write_fet(
        problem_of(older.term), core_timetable(copy_timetable(older, user=registrar)), bells=older.term.bells
    )

    assert export_fet(older.term, older)[2:] == (expected, losses)


def test_breaches_name_the_true_day_and_lead_to_the_versions_own_cells(draft):
    def lines():
        problem, headings = breaches_of(draft)
        found = [each for heading in headings for each in heading.found]
        return {(line.sentence, unquote(str(line.links))) for line in lines_for(draft, problem, found)}

    before = lines()
    regrid(draft.term, days=["Sunday", 0, 1, 2])

    assert before
    assert lines() == before


def test_only_the_meetings_of_a_removed_day_are_left_out(draft, registrar):
    regrid(draft.term, days=[1, 2])
    copy = copy_timetable(draft, user=registrar)

    assert by_name(copy) == {key: at for key, at in by_name(draft).items() if "Tuesday" in at[0]}
    assert export_fet(draft.term, draft).losses[0].startswith("5 meetings of the timetable no longer fit")
    gone = [each for change in compare_versions(draft, copy).changes for each in change.meetings]
    assert {(each.before.cell.day, each.after) for each in gone} == {(0, None)}


def test_periods_are_followed_even_if_their_names_stay_in_place(draft, registrar):
    grid = draft.term.grid
    save(draft.term, GridChange(grid, grid, {0: 0, 1: 1, 2: 2}, {0: 1, 1: 2, 2: 3}))

    assert draft.is_out_of_date
    assert cells_of(copy_timetable(draft, user=registrar), "2") == [Cell(0, 0, 2)]


@pytest.mark.parametrize("by_undo", [True, False])
def test_a_day_that_is_put_back_gets_its_meetings_back(draft, registrar, by_undo):
    regrid(draft.term, days=[0, 2])
    if by_undo:
        undo_change(draft.term.changes.first())
    else:
        regrid(draft.term, days=[0, "Tuesday", 1])

    assert by_name(copy_timetable(draft, user=registrar)) == by_name(draft)


@pytest.mark.parametrize(
    ("days", "day_of_labs"), [(("Monday", "Extra", "Tuesday", "Wednesday"), 2), (("Mo", "Tu", "We"), 1)]
)
def test_the_days_of_an_imported_file_are_known_by_name_or_else_by_place(draft, registrar, days, day_of_labs):
    problem = problem_of(draft.term)
    store_problem(draft.term, replace(problem, grid=replace(problem.grid, day_names=days)))

    assert {cell.day for cell in cells_of(copy_timetable(draft, user=registrar), "3")} == {day_of_labs}


def test_a_pin_marks_no_meeting_of_an_older_draft_that_only_shares_its_numbers(older, registrar):
    copy = copy_timetable(older, user=registrar)
    move(copy, registrar, "5", Cell(0, 0, 3), HISTORY[1], insist=True)
    set_pinned(copy, LessonAt(*HISTORY), pinned=True, user=registrar)

    assert (copy.meetings.filter(pinned=True).count(), older.meetings.filter(pinned=True).count()) == (2, 0)
