"""Ask FET itself about a file."""

import re
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree as ET

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting, Timetable

_PAGES = (
    "statistics xml dayshorizontal daysvertical timehorizontal timevertical subgroups groups years "
    "teachers teachersfreeperiods rooms subjects activitytags activities"
)
_QUIET = ["--htmllevel=0", *(f"--writetimetables{page}=false" for page in _PAGES.split())]


class Answer(NamedTuple):
    said: str
    cost: float | None = None
    """In percent, as weights are. `None` if FET found no timetable."""
    locked: bytes = b""
    gave_up: bool = False
    """Whether it was still searching when its time ran out."""


def ask_fet(data: bytes, *flags: str, cpu_seconds: float = 20.0) -> Answer:
    """FET never gives up on locks that break a rule, so it is stopped after some processor time."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "a.fet").write_bytes(data)
        run = subprocess.run(
            ["fet-cl", "--inputfile=a.fet", *_QUIET, *flags],
            cwd=folder,
            capture_output=True,
            text=True,
            check=False,
            preexec_fn=lambda: signal.setitimer(signal.ITIMER_PROF, cpu_seconds),
        )
        if "successful" not in run.stdout:
            return Answer(run.stdout, gave_up=run.returncode == -signal.SIGPROF)
        results = folder / "timetables" / "a"
        report = (results / "a_soft_conflicts.txt").read_text(encoding="utf-8-sig")
        total = float(re.search(r"Total soft conflicts: ([\d.,]+)", report)[1].replace(",", ""))
        return Answer(run.stdout, round(100 * total, 3), (results / "a_data_and_timetable.fet").read_bytes())


def locked_timetable(problem: Problem, data: bytes) -> Timetable:
    """The timetable to which a file's last locks hold each activity."""

    def locks(tag: str) -> dict[str | None, ET.Element]:
        return {
            lock.findtext("Activity_Id"): lock
            for lock in root.iter(f"ConstraintActivityPreferred{tag}")
            if lock.findtext("Weight_Percentage") == "100" and lock.findtext("Active") != "false"
        }

    root = ET.fromstring(data)  # noqa: S314 (fet-cl has just written it)
    times, rooms, grid = locks("StartingTime"), locks("Room"), problem.grid
    meetings = []
    for key in problem.element:
        day, hour = (times[key].findtext(f"Preferred_{tag}") for tag in ("Day", "Hour"))
        cell = Cell(0, grid.day_names.index(day), grid.period_names.index(hour))
        room = rooms.get(key, ET.Element("none"))
        name, real = room.findtext("Room", ""), [each.text for each in room.findall("Real_Room")]
        meetings.append(Meeting(key, cell, name, _set_by_set(problem.room[name].sets, real) if real else ()))
    return Timetable(tuple(meetings))


def _set_by_set(sets: Sequence[Sequence[str]], rooms: list[str]) -> tuple[str, ...]:
    """FET lists the real rooms in any order."""
    return next(
        each for each in product(*([r for r in s if r in rooms] for s in sets)) if {*each} == {*rooms}
    )
