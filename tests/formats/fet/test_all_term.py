"""Term weeks, plans, links and notes, none of which FET has."""

from dataclasses import replace

from benchmarks.fet_cl import ask_fet
from scheduling.core.grid import Cell
from scheduling.core.load import Group
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.fet import foresee_losses, read_fet, write_fet
from scheduling.formats.fet.reader import read_as_fet_does
from tests.core.loads import lesson, load
from tests.support import needs

TERM = load(
    lesson("late", "A", "G", subject="Optics", term_weeks=(9, 11), note="Coats on"),
    lesson("early", "A", "G", subject="Botany", count=2, term_weeks=tuple(range(1, 9)), planned=8),
    lesson("apart", "B", "G", subject="Acids", term_weeks=(10,), link="https://meet.example/a"),
    groups=[Group("G", term_weeks=tuple(range(1, 13)))],
    grid=(2, 2, 3),
    span=TermSpan(16),
    pins=(Meeting("late", Cell(0, 0, 0)), Meeting("apart", Cell(1, 1, 0))),
)
TIMETABLE = Timetable((*TERM.pins, Meeting("early", Cell(0, 0, 0)), Meeting("early", Cell(1, 0, 0))))


def inactive(data):
    return [each.subject for each in read_as_fet_does("a.fet", data).inactive_elements]


def test_of_lessons_that_share_a_cell_fet_sees_one_and_setka_gets_all_back():
    data, losses = write_fet(TERM, TIMETABLE)

    assert inactive(data) == ["Optics"]
    assert [each[:26] for each in losses] == [
        "FET has no weeks of the te",
        "Lessons that are inactive ",
        "FET has no plans for the t",
        "FET does not see the links",
    ]
    assert "weeks: 1. They are Optics (A; G)." in losses[1]
    assert read_fet("a.fet", data)[0] == TERM
    needs.fet()
    assert ask_fet(data).locked


def test_without_a_timetable_lessons_are_inactive_only_where_time_is_short():
    roomy = replace(TERM, pins=())
    tight = replace(roomy, grid=load(grid=(2, 1, 1)).grid)

    assert [inactive(write_fet(each)[0]) for each in (roomy, tight)] == [[], ["Optics", "Acids"]]
    assert foresee_losses(tight) == write_fet(tight)[1]
