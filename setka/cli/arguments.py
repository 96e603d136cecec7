"""The flags of the two commands."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from scheduling.core import limits

Number = TypeVar("Number", int, float)

_MOST_SECONDS = 30 * 24 * 3600
_MOST_WORKERS = 256
_LARGEST_SEED = 2**63 - 1


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(prog="setka")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, description: str, statuses: str) -> ArgumentParser:
        made = commands.add_parser(name, description=description, epilog=statuses, allow_abbrev=False)
        made.add_argument(
            "file",
            type=Path,
            metavar="FILE",
            help="a load table (.csv, .tsv, .xlsx, .xls, .ods), the paper's notation (.txt), .ctt or .fet",
        )
        made.add_argument("--json", action="store_true", help="print one JSON object")
        made.add_argument(
            "--mapping",
            type=Path,
            metavar="SAVED",
            help="how to read the table: a mapping downloaded from Import",
        )
        made.add_argument(
            "--answer",
            action="append",
            default=[],
            metavar="QUESTION=ANSWER",
            help="answer a question about the table, as its message says; may be given several times",
        )
        grid = made.add_argument_group("the grid (.ctt and .fet files have their own)")
        for flag, most, meaning in (
            ("weeks", limits.MAX_WEEKS, "weeks in the cycle (default 2)"),
            ("days", limits.MAX_DAYS, "days a week (default 6)"),
            ("periods", limits.MAX_PERIODS, "periods a day (default 7)"),
        ):
            grid.add_argument(f"--{flag}", type=_within(int, 1, most), metavar=flag[0].upper(), help=meaning)
        grid.add_argument(
            "--term-weeks",
            type=_within(int, 1, limits.MAX_TERM_WEEKS),
            metavar="N",
            help="weeks in the term (default: as many as the table speaks of)",
        )
        return made

    command(
        "analyse",
        "Say whether a load is compact, and who is overloaded.",
        "Exit status: 0 done; 2 bad input.",
    )
    _add_search_flags(
        command(
            "solve",
            "Build a timetable and write it as CSV. Ctrl-C stops the search and keeps the best so far.",
            "Exit status: 0 done; 1 no complete timetable (the best partial one is written); 2 bad input.",
        )
    )
    return parser


def _add_search_flags(solve: ArgumentParser) -> None:
    add = solve.add_argument
    add("--out", type=Path, required=True, metavar="RESULT.csv", help="where to write the timetable")
    add("--seconds", type=_within(float, 0, _MOST_SECONDS), metavar="S", help="time to search (default 30)")
    add("--seed", type=_within(int, 0, _LARGEST_SEED), metavar="N", help="the random seed (default 1)")
    add("--workers", type=_within(int, 1, _MOST_WORKERS), metavar="K", help="cores to use (default all)")
    add("--first", action="store_true", help="stop at the first complete timetable that keeps every must")
    add(
        "--method",
        choices=("auto", "naats"),
        default="auto",
        help="auto is Setka's search (the default); naats is the 1974 procedure, which only avoids clashes",
    )
    add(
        "--from",
        type=Path,
        dest="earlier",
        metavar="EARLIER.csv",
        help="a result, or a table with a present timetable, to change as little as can be",
    )


def _within(kind: Callable[[str], Number], least: int, most: int) -> Callable[[str], Number]:
    def convert(text: str) -> Number:
        try:
            if least <= (number := kind(text)) <= most:
                return number
        except ValueError:
            pass
        what = "a whole number" if kind is int else "a number"
        raise ArgumentTypeError(f"needs {what} from {least} to {most}, not {text!r}")

    return convert
