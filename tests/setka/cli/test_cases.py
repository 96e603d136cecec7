"""Small files in the shapes of real offices', each of which Setka once read wrongly or refused."""

import json
from typing import NamedTuple

import pytest

from scheduling.core.term_weeks import name_weeks
from scheduling.formats.reading import read_problem
from scheduling.formats.result import read_result
from setka.cli.on_files import main
from setka.cli.terminal import Status
from tests.core.loads import DATA

FOLDER = DATA / "cases"
ANALYSE, SOLVE = ("analyse",), ("solve", "--first", "--workers", "1")


class Case(NamedTuple):
    file: str
    answer: tuple[int, int, int] | dict | None
    """Teachers, groups and meetings; or fields of the JSON; or None for a refusal."""
    said: str = ""
    lessons: list[str] | None = None
    command: tuple[str, ...] = ANALYSE
    cells: list[tuple[int, int]] | None = None
    """The days and periods that the timetable uses."""


ROOMS = [
    {"name": "101", "building": "Main", "seats": 30, "kind": "classroom"},
    {"name": "Hall 1", "building": "Main", "seats": 120, "kind": "lecture hall"},
]
ONE_CELL = ("--days", "1", "--periods", "1")
CASES = [
    Case("semester-column-missed.csv", None, "--answer semester=1"),
    Case("semester-column-missed.csv", (2, 1, 4), command=(*ANALYSE, "--answer", "semester=1")),
    Case("column-numbers-with-gaps.csv", (2, 1, 4)),
    Case("group-in-three-columns.csv", (3, 3, 6)),
    Case("programme-and-class.csv", (2, 2, 8)),
    Case("degrees-after-names.csv", (3, 3, 6)),
    Case("slash-teachers.csv", (2, 3, 6), lessons=["Quill: K1", "Marsh: K2", "Quill + Marsh: K3"]),
    Case("wrapped-teacher.xlsx", {"teachers": 2, "overloaded": []}),
    Case("hourly-fund.csv", (1, 2, 6), lessons=[": БТ-11", ": БТ-12", "Лесков А.А.: БТ-11"]),
    Case(
        "group-range.csv",
        (2, 3, 8),
        lessons=["Quill: CS-11 + CS-12 + CS-13", "Marsh: CS-11", "Marsh: CS-12", "Marsh: CS-13"],
    ),
    Case(
        "number-of-subgroups.csv",
        (2, 1, 6),
        lessons=["Лесков А.А.: БТ-11", "Речная Б.Б.: БТ-11/1", "Речная Б.Б.: БТ-11/2"],
    ),
    Case(
        "hours-blank-in-stream.csv",
        (2, 2, 4),
        lessons=["Лесков А.А.: БТ-11 + БТ-12", "Речная Б.Б.: БТ-12"],
    ),
    Case("fet5-block-planning.fet", None, "Block planning"),
    Case("fet-blank-teacher.fet", {"complete": False}, command=SOLVE),
    Case("id-headings.csv", (2, 2, 6)),
    Case("portuguese-headings.csv", (2, 2, 6)),
    Case("instructors-by-kind.csv", (2, 2, 4), lessons=["Quill: K1 + K2", "Marsh: K1 + K2"]),
    Case("ltp-columns.csv", (2, 1, 16)),
    Case("ltp-one-cell.csv", (2, 1, 16)),
    Case("no-count-column.csv", None, "--answer how-often=weekly"),
    Case("no-count-column.csv", (2, 1, 4), command=(*ANALYSE, "--answer", "how-often=weekly")),
    Case("group-inside-subject.csv", (1, 2, 4), lessons=["Лесков А.А.: БТ-11 + БТ-12", "Лесков А.А.: БТ-11"]),
    Case("negative-size.csv", (2, 2, 4), "Line 3, column C (Кол-во студентов): “-7”"),
    Case(
        "extramural-no-weeks.csv", (1, 1, 2), "Line 3, column C (Недель): The row gives hours but no number"
    ),
    Case("stray-space.xlsx", {"teachers": 1, "groups": 1}, lessons=["A: G"]),
    Case("count-3000.csv", None, "A count of 3000 is too high"),
    Case("rooms.csv", {"lists": {"rooms": ROOMS}}),
    Case("rooms.csv", None, "only lists", command=SOLVE),
    Case("fet-single-gaps.fet", (1, 2, 2)),
    Case("fet-single-gaps.fet", {"complete": True}, command=SOLVE),
    Case("fet-rule-without-subject.fet", (1, 1, 1), "warning:"),
    Case("fet-rule-without-subject.fet", {"complete": True}, command=SOLVE),
    Case("fet-no-rooms-listed.fet", {"complete": False}, "rooms, of which there are none”.", command=SOLVE),
    Case(
        "term-weeks-range.csv",
        {"complete": True},
        lessons=["Quill: K1 1-8", "Marsh: K1 9-16"],
        command=(*SOLVE, *ONE_CELL),
        cells=[(0, 0)],
    ),
    Case("week-list-with-hours.csv", {}, lessons=["Лесков А.А.: БТ-11 3, 11", "Речная Б.Б.: БТ-11 5, 13"]),
    Case("fortnightly-18-hours.csv", (2, 1, 2)),
    Case(
        "present-timetable.csv",
        {"complete": True},
        lessons=[
            "Лесков А.А.: БТ-11 + БТ-12 1-8 https://example.org/botany",
            "Речная Б.Б.: БТ-11 9-16",
            "Речная Б.Б.: БТ-12 odd 1-15",
        ],
        command=(*SOLVE, "--from", str(FOLDER / "present-timetable.csv")),
        cells=[(0, 1), (3, 0)],
    ),
    Case("long-names.csv", (30, 6, 148)),
]


def test_every_file_has_its_case():
    assert {each.file for each in CASES} == {path.name for path in FOLDER.iterdir()}


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.file} {case.command[0]}")
def test_a_file_gives_its_answer(case, tmp_path, capsys):
    path, out, (command, *flags) = FOLDER / case.file, tmp_path / "result.csv", case.command

    status = main(
        [command, str(path), "--json", *flags, *(["--out", str(out)] if command == "solve" else [])]
    )

    printed, told = capsys.readouterr()
    assert case.said in told + printed
    if case.answer is None:
        assert (status, printed) == (Status.BAD_INPUT, "")
        return
    answer = case.answer
    if isinstance(answer, tuple):
        answer = dict(zip(("teachers", "groups", "meetings"), answer, strict=True))
    assert {key: json.loads(printed)[key] for key in answer} == answer
    assert (status == Status.DONE) == answer.get("complete", True)
    if case.lessons:
        assert (
            list(map(in_short, read_problem(path.name, path.read_bytes()).problem.elements)) == case.lessons
        )
    if case.cells:
        assert (
            sorted({each.cell[1:] for each in read_result(out.name, out.read_bytes()).meetings}) == case.cells
        )


def in_short(lesson):
    people = f"{' + '.join(lesson.teachers)}: {' + '.join(lesson.groups)}"
    return " ".join(filter(None, [people, name_weeks(lesson.term_weeks), lesson.link]))
