import json
import signal

import pytest

from scheduling.core import solve as solver
from scheduling.core.options import Phase, Progress
from scheduling.formats.result import read_result
from setka.cli.on_files import main
from setka.cli.progress import progress_shown
from tests.core.loads import DATA
from tests.support import needs

OVERLOADED, TRIANGLE = DATA / "overloaded.csv", DATA / "triangle.txt"
TWO_CELLS = ("--weeks", 1, "--days", 1, "--periods", 2)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "result.csv"


@pytest.fixture
def solve(out, capsys):
    def run(load, *flags):
        status = main(["solve", str(load), "--out", str(out), "--json", *map(str, flags)])
        printed, told = capsys.readouterr()
        return status, json.loads(printed) if printed else told

    return run


def meetings(out):
    return read_result(out.name, out.read_bytes()).meetings


def test_a_complete_timetable_is_written_and_exits_with_0(solve, out):
    status, fields = solve(OVERLOADED, "--first", "--workers", 1)

    assert (status, fields["complete"], fields["placed"], fields["unplaced"]) == (0, True, 16, 0)
    assert {"blocks", "full_blocks", "group_windows", "search_seconds"} < set(fields)
    assert "reasons" not in fields
    assert len(meetings(out)) == 16


def test_the_1974_procedure_is_complete_though_weekly_lessons_wander(solve):
    status, fields = solve(OVERLOADED, "--method", "naats")

    assert (status, fields["blocks"]) == (0, 8)


def test_an_impossible_load_is_explained_and_its_best_part_written(solve, out):
    status, fields = solve(TRIANGLE, *TWO_CELLS, "--seconds", 0.2, "--workers", 1)

    assert (status, fields["proven_impossible"], len(meetings(out))) == (1, True, 2)
    assert "all clash with each other" in fields["reasons"][0]


def test_a_failure_of_the_1974_procedure_is_no_proof(solve):
    status, fields = solve(DATA / "first-fit-trap.txt", *TWO_CELLS, "--method", "naats")

    assert (status, fields["proven_impossible"]) == (1, False)
    assert "grid is too small" in fields["reasons"][0]


def test_from_an_earlier_result_of_the_same_load_nothing_moves(solve, out):
    solve(OVERLOADED, "--seconds", 0.3, "--workers", 1)
    before = meetings(out)

    status, fields = solve(OVERLOADED, "--from", out, "--first", "--seed", 5, "--workers", 1)

    assert (status, fields["moved"], meetings(out)) == (0, 0, before)


def test_from_names_those_who_were_replaced(solve, out, tmp_path):
    load = tmp_path / "load.csv"
    table = "id,teacher,groups,subject,count\na,{},G1,Latin,2\nb,Costa,{},Greek,2\nc,Eng,G4,Art,2\n"
    load.write_text(table.format("Adler", "G2"))
    solve(load, "--first", "--workers", 1)
    load.write_text(table.format("Bose", "G3"))

    changes = solve(load, "--from", out, "--first", "--workers", 1)[1]["changes"]

    assert (changes["moved"], changes["rewritten"]) == (0, 2)
    assert (changes["teachers"], changes["groups"]) == (["Adler", "Bose", "Costa"], ["G1", "G2", "G3"])


def test_from_warns_of_a_room_that_the_load_lacks(out, tmp_path, capsys):
    (tmp_path / "earlier.csv").write_text("lesson,week,day,period,room\n1,1,1,1,Attic\n")
    main(["solve", str(OVERLOADED), "--out", str(out), "--first", "--from", str(tmp_path / "earlier.csv")])

    assert "not in the load: Attic" in capsys.readouterr().err


def test_ctrl_c_keeps_the_best_so_far(solve, out, monkeypatch):
    search = solver.solve

    def interrupted(problem, options, *, on_progress, should_stop):
        def press_once_placed(progress):
            if not progress.unplaced and not should_stop():
                signal.raise_signal(signal.SIGINT)

        return search(problem, options, on_progress=press_once_placed, should_stop=should_stop)

    monkeypatch.setattr(solver, "solve", interrupted)

    status, fields = solve(OVERLOADED, "--seconds", 600, "--workers", 1)

    assert (status, len(meetings(out))) == (0, 16)
    assert fields["search_seconds"] < 600


def test_ctrl_c_while_compiling_spares_an_earlier_result(solve, out, monkeypatch):
    out.write_text("earlier")
    monkeypatch.setattr(solver, "_wait_until_compiled", lambda *_arguments: False)

    assert solve(OVERLOADED)[0] == 130
    assert out.read_text() == "earlier"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--seconds", "nan"], "--seconds: needs a number"),
        (["--workers", 0], "--workers: needs a whole number from 1"),
        (["--weeks", 5], "--weeks: needs a whole number from 1 to 4"),
        (["--from", OVERLOADED], "overloaded.csv: A result needs the columns"),
        (["--from", OVERLOADED, "--method", "naats"], "--from needs --method auto"),
        (["--out", DATA / "no such folder" / "result.csv"], "It cannot be written"),
        (["--out", DATA], "It cannot be written"),
    ],
)
def test_bad_flags_are_refused_before_the_search(flags, message, solve, out):
    status, told = solve(OVERLOADED, *flags)

    assert (status, out.exists()) == (2, False)
    assert message in told


def test_the_load_is_never_written_over(solve, out):
    out.write_bytes(OVERLOADED.read_bytes())

    assert solve(out)[0] == 2
    assert out.read_bytes() == OVERLOADED.read_bytes()


def test_the_grid_of_a_file_that_has_its_own_cannot_be_changed(solve):
    status, told = solve(needs.shared("data/itc2007/comp01.ctt"), "--days", 6)

    assert status == 2
    assert "the file has its own grid" in told


@pytest.mark.parametrize("terminal", [True, False])
def test_compiling_is_announced_once_and_the_bar_is_only_for_a_terminal(terminal, capsys, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: terminal)

    with progress_shown(10) as update:
        for phase in (Phase.COMPILING, Phase.COMPILING, Phase.IMPROVING):
            update(Progress(phase, seconds=3, unplaced=0, cost=1200))

    told = capsys.readouterr().err
    assert told.count("Compiling the search") == 1
    assert ("3/10 s, 0 unplaced, cost 1,200" in told) is terminal


def test_a_present_timetable_is_ignored_unless_from_names_it(solve, out, tmp_path):
    present, load = tmp_path / "present.csv", tmp_path / "load.csv"
    present.write_text("teacher,groups,subject,day,period\nA,G,Art,2,8\nA,G,Art,4,3\nB,H,Law,5,1\n")
    load.write_text("teacher,groups,subject,count\nB,H,Law,2\nA,G,Art,4\n")
    flags = ("--first", "--workers", 1)

    def places():
        return sorted({(each.element, *each.cell[1:]) for each in meetings(out)})

    assert solve(present, *flags, "--periods", 2, "--days", 3)[0] == 0
    assert all(day < 3 and period < 2 for _key, day, period in places())
    assert solve(present, *flags, "--from", present)[1]["moved"] == 0
    assert places() == [("1", 1, 7), ("2", 3, 2), ("3", 4, 0)]
    assert solve(load, *flags, "--from", present, "--periods", 8)[1]["moved"] == 0
    assert places() == [("1", 4, 0), ("2", 1, 7), ("2", 3, 2)]
    assert "holds no timetable" in solve(load, "--from", load)[1]
