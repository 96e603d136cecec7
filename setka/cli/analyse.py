"""`setka analyse`: the paper's figures for a load."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from scheduling.core.analysis import Analysis, analyse, headline_figures
from scheduling.core.term_weeks import name_weeks
from scheduling.formats.reading import Reading
from setka.cli.files import read_load
from setka.cli.terminal import Status, show, show_json, table

_LONGEST_BAR = 40


def run(arguments: Namespace) -> int:
    reading = read_load(arguments)
    analysis, lists = analyse(reading.problem), _lists(reading)
    if arguments.json:
        show_json(headline_figures(analysis) | ({"lists": lists} if lists else {}))
        return Status.DONE
    if reading.problem.elements or not lists:
        show(_summary(analysis))
    else:
        show(["The file has lists, and no lessons."])
    for of, rows in lists.items():
        show(["", f"Listed {of}: {len(rows)}"])
        if not reading.problem.elements:
            show(table((row["name"], _details(row)) for row in rows))
    return Status.DONE


def _lists(reading: Reading) -> dict[str, list[dict[str, Any]]]:
    lists = reading.table.lists if reading.table else {}
    return {of: [{"name": name, **stated} for name, stated in rows.items()] for of, rows in lists.items()}


def _details(row: dict[str, Any]) -> str:
    def shown(field: str, value: Any) -> str:
        if field == "term_weeks":
            return name_weeks(value)
        return ", ".join(shown("", each) for each in value) if isinstance(value, tuple) else str(value)

    told = ((field, value) for field, value in row.items() if field != "name" and value not in (None, ()))
    return "; ".join(f"{field.replace('_', ' ')} {shown(field, value)}" for field, value in told)


def _summary(analysis: Analysis) -> Iterator[str]:
    if analysis.term_weeks:
        weeks = name_weeks(analysis.term_weeks)
        yield f"The loads are those of the busiest turn of the cycle: term weeks {weeks}."
    if analysis.compact:
        yield "The load is compact: no teacher has more lessons than the busiest group."
    else:
        busiest = next(iter(analysis.overloaded))
        loads = f"{busiest} has {analysis.b_max} lessons; the busiest group has {analysis.a_max}"
        yield f"The load is not compact: {loads}."
    yield ""
    yield from table(
        [
            ("Groups", len(analysis.group_loads)),
            ("Teachers", len(analysis.teacher_loads)),
            ("Meetings in a cycle", analysis.meetings),
            ("Load of the lightest group (a_min)", analysis.a_min),
            ("Load of the busiest group (a_max)", analysis.a_max),
            ("Load of the busiest teacher (b_max)", analysis.b_max),
            ("Cells added by overload (delta_n)", analysis.delta_n),
            ("Blocks needed, at the least", analysis.lower_bound),
            ("Independent sets of groups", len(analysis.independent_sets)),
        ]
    )
    if analysis.overloaded:
        yield from ("", "Overloaded teachers:")
        yield from table(
            (name, f"{analysis.teacher_loads[name]} lessons, {excess} too many")
            for name, excess in analysis.overloaded.items()
        )
    if analysis.week_loads:
        yield from ("", "Periods of teaching in each week:")
        scale = _LONGEST_BAR / max(*analysis.week_loads, 1)
        width = len(str(max(analysis.week_loads)))
        yield from table(
            (f"Week {week}", f"{load:>{width}} {'#' * round(load * scale)}".rstrip())
            for week, load in enumerate(analysis.week_loads, 1)
        )
