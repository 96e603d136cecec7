"""Run Setka and fet-cl side by side, have every result judged, print a table and draw a plot."""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.solver import fet, institute, itc, machine, plot, terms
from benchmarks.solver.bench import Bench
from scheduling.core.solve import compile_search

PARTS = ("fet", "itc", "institute", "terms", "machine")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solver", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--quick", action="store_true", help="a few files of each part, for 5 s each")
    parser.add_argument("--fet", type=Path, default="/usr/share/doc/fet-data/examples/FET-5-official")
    parser.add_argument("--itc", type=Path, help="the folder of comp01.ctt to comp21.ctt")
    parser.add_argument("--terms", type=Path, help="a folder of load tables with term weeks and a timetable")
    parser.add_argument(
        "--judge",
        type=Path,
        help="run as JUDGE PROBLEM RESULT.csv in place of Setka's check; see docs/benchmarks.md",
    )
    parser.add_argument("--jobs", type=int, default=1, help="how many FET or ITC files to run at once")
    parser.add_argument("--out", type=Path, help="a folder for results; what is there is not run again")
    arguments = parser.parse_args()

    folder = arguments.out or Path(tempfile.mkdtemp(prefix="setka-benchmark-"))
    folder.mkdir(parents=True, exist_ok=True)
    compile_search()
    for label, figure in _rows(
        Bench(folder, 5 if arguments.quick else 30, arguments.judge, arguments.quick), arguments
    ):
        shown = ", ".join(map(str, figure)) or "none" if isinstance(figure, list) else figure
        print(f"{label:<58} {shown}", flush=True)


def _rows(bench: Bench, arguments: argparse.Namespace) -> Iterator[tuple[str, object]]:
    if "fet" in arguments.only:
        if duels := fet.duels(bench, arguments.fet, arguments.jobs):
            yield from fet.rows(duels)
            plot.draw(duels, bench.seconds, bench.folder / "fet.png")
            yield "  plot", bench.folder / "fet.png"
        else:
            yield "FET's examples", f"skipped: none in {arguments.fet}"
    if "itc" in arguments.only:
        if arguments.itc and (outcomes := itc.outcomes(bench, arguments.itc, arguments.jobs)):
            yield from itc.rows(outcomes)
        else:
            yield "ITC-2007", "skipped: give a folder of .ctt files with --itc"
    if "institute" in arguments.only:
        yield from institute.rows(bench)
    if "terms" in arguments.only:
        if arguments.terms and (found := terms.periods_of(arguments.terms)):
            yield from terms.rows(bench, found)
        else:
            yield "Real terms", "skipped: give a folder of load tables with --terms"
    if "machine" in arguments.only:
        crowded = list(arguments.itc.glob("comp07.ctt")) if arguments.itc else []
        yield from machine.rows(bench, crowded)


main()
