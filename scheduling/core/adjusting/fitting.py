"""Carry a timetable over to a load that has changed since it was made."""

from collections import Counter
from collections.abc import Container

from scheduling.core.adjusting.pieces import piece_at
from scheduling.core.faults import FaultKind, faults, misfits, unpaired
from scheduling.core.problem import Problem
from scheduling.core.rules.layout import Layout
from scheduling.core.timetable import Meeting, Timetable


def fitted(
    problem: Problem, timetable: Timetable, mended: Container[FaultKind] = tuple(FaultKind)
) -> Timetable:
    """Leave out what can no longer stay in its cell, and nothing else.

    A meeting whose room is gone keeps its cell. One that now breaks a rule stays too, as a breach.
    So does one whose fault is not of a kind to be `mended`, and a fortnightly lesson that is in
    two cells, since either of them could be the one to keep.
    """
    rooms = problem.room.keys()
    meetings = [
        each if rooms >= set(each.rooms_taken) else Meeting(each.element, each.cell)
        for each in timetable.meetings
    ]
    unfit = misfits(problem, meetings)
    meetings = list(dict.fromkeys(each for each in meetings if each not in unfit))
    while leaving := _leaving(problem, meetings, mended):
        meetings = [each for each in meetings if each not in leaving]
    return Timetable(tuple(meetings))


def _leaving(problem: Problem, meetings: list[Meeting], mended: Container[FaultKind]) -> set[Meeting]:
    layout = Layout(problem, meetings)
    pinned = {pin[:2] for pin in problem.pins}
    found = [fault for fault in faults(layout) if fault.kind in mended]
    clashes = Counter(each for fault in found if fault.kind is FaultKind.CLASH for each in fault.meetings)
    leaving: set[Meeting] = set()
    for fault in found:
        if not leaving.isdisjoint(fault.meetings):
            continue
        if fault.kind is FaultKind.CLASH:
            # Whatever is in most clashes is what has changed. A lesson leaves with its twins.
            worst = max(fault.meetings, key=lambda each: (each[:2] not in pinned, clashes[each]))
            own = layout.of_element[worst.element]
            piece = piece_at(problem, own, worst.element, worst.cell, alone=True)
            leaving.update([worst, *(piece.meetings if piece else ())])
        elif fault.kind in (FaultKind.SURPLUS, FaultKind.IRREGULAR, FaultKind.WRONG_WEEK):
            element = problem.element[fault.meetings[0].element]
            weeks = problem.weeks_of(element)
            alone = unpaired(fault.meetings) if problem.has_fortnightly(element) else ()
            times = Counter(each.cell[1:] for each in fault.meetings)
            leaving.add(
                max(
                    fault.meetings,
                    key=lambda each: (
                        each.cell.week not in weeks,
                        each[:2] not in pinned,
                        -times[each.cell[1:]],
                        each in alone,
                    ),
                )
            )
    return leaving
