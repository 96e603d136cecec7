"""`setka analyse`: the paper's figures for a load."""

from argparse import Namespace
from collections.abc import Iterator

from scheduling.core.analysis import Analysis, analyse
from setka.cli.files import read_load
from setka.cli.terminal import Status, show, show_json, table


def run(arguments: Namespace) -> int:
    analysis = analyse(read_load(arguments))
    if arguments.json:
        show_json(_fields(analysis))
    else:
        show(_summary(analysis))
    return Status.DONE


def _fields(analysis: Analysis) -> dict[str, object]:
    return {
        "groups": len(analysis.group_loads),
        "teachers": len(analysis.teacher_loads),
        "meetings": analysis.meetings,
        "a_min": analysis.a_min,
        "a_max": analysis.a_max,
        "b_max": analysis.b_max,
        "compact": analysis.compact,
        "delta_n": analysis.delta_n,
        "overloaded": list(analysis.overloaded),
        "independent_sets": len(analysis.independent_sets),
        "lower_bound": analysis.lower_bound,
    }


def _summary(analysis: Analysis) -> Iterator[str]:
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
