"""The outcome of `setka solve`, for programs and for people."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from scheduling.core.analysis import analyse
from scheduling.core.blocks import blocks_of
from scheduling.core.check import Verdict
from scheduling.core.comparison import compare
from scheduling.core.explain.fixes import Fix
from scheduling.core.load import Element
from scheduling.core.naats import why_incomplete
from scheduling.core.options import Method, Options
from scheduling.core.problem import Problem
from scheduling.core.proofs.conflict import Conflict
from scheduling.core.rules import KINDS
from scheduling.core.text import full_stop, listed
from scheduling.core.timetable import Timetable
from setka.cli.terminal import table

_MOST_EXAMPLES = 3


@dataclass(frozen=True)
class Report:
    problem: Problem
    options: Options
    timetable: Timetable
    verdict: Verdict
    search_seconds: float
    proven_best: bool = False
    conflicts: tuple[Conflict, ...] = ()
    fixes: tuple[Fix, ...] = ()
    earlier_lessons: Mapping[str, Element] | None = None
    """As the timetable that is repaired describes them."""

    def fields(self) -> dict[str, object]:
        verdict, blocks = self.verdict, blocks_of(self.problem, self.timetable)
        fields: dict[str, object] = {
            "complete": verdict.complete,
            "placed": verdict.placed,
            "unplaced": sum(verdict.unplaced.values()),
            "blocks": len(blocks),
            "full_blocks": sum(block.full for block in blocks),
            "group_windows": verdict.group_windows,
            "search_seconds": round(self.search_seconds, 3),
            "cost": verdict.cost,
            "proven_best": self.proven_best,
        }
        if self.options.earlier is not None:
            changes = self._changes(self.options.earlier)
            fields |= {"moved": changes["moved"], "changes": changes}
        if not verdict.complete:
            fields["proven_impossible"] = bool(self.conflicts)
            fields["reasons"] = list(self._reasons())
            fields["fixes"] = [fix.sentence(self.problem) for fix in self.fixes]
        return fields

    def summary(self) -> Iterator[str]:
        fields = self.fields()
        if self.proven_best:
            yield "The timetable is complete, and none can cost less."
        elif self.verdict.complete:
            yield "The timetable is complete."
        elif self.conflicts:
            yield "No complete timetable exists. That is proved:"
        else:
            yield "The timetable is incomplete:"
        if not self.verdict.complete:
            yield from (f"  - {reason}" for reason in self._reasons())
        if self.fixes:
            yield from ("", "Fixes that were tried, and work:")
            yield from (f"  - {fix.sentence(self.problem)}" for fix in self.fixes)
        yield ""
        costs = self.verdict.cost_by_kind.items()
        yield from table(
            [
                ("Meetings placed", fields["placed"]),
                ("Meetings left out", fields["unplaced"]),
                ("Blocks", f"{fields['blocks']} (lower bound {analyse(self.problem).lower_bound})"),
                ("Full blocks", fields["full_blocks"]),
                ("Group windows", fields["group_windows"]),
                ("Cost of broken wishes", f"{self.verdict.cost:.12g}"),
                *((f"  {KINDS[kind].title}", f"{cost:.12g}") for kind, cost in costs),
                ("Search", f"{self.search_seconds:.1f} s"),
            ]
        )
        if self.options.earlier is not None:
            changes = self._changes(self.options.earlier)
            yield from ("", "Against the earlier timetable:")
            yield from table(
                [
                    ("Meetings moved", changes["moved"]),
                    (
                        "New, gone or in another room",
                        changes["added"] + changes["removed"] + changes["rehoused"],
                    ),
                    ("Lessons with other people, subject, length or weeks", changes["rewritten"]),
                    ("Teachers affected", listed(changes["teachers"]) or "none"),
                    ("Groups affected", listed(changes["groups"]) or "none"),
                ]
            )

    def _changes(self, earlier: Timetable) -> dict[str, Any]:
        return compare(self.problem, earlier, self.timetable, self.earlier_lessons).summary()

    def _reasons(self) -> Iterator[str]:
        problem, verdict = self.problem, self.verdict
        if self.conflicts:
            yield from (conflict.sentence(problem) for conflict in self.conflicts)
            return
        if self.options.method is not Method.NAATS:
            yield "No complete timetable was found in the time given, and none was proved impossible."
        else:
            yield why_incomplete(left_out=bool(verdict.unplaced))
        if verdict.unplaced:
            yield full_stop(f"Left out: {listed([problem.element[key].label for key in verdict.unplaced])}")
        yield from (fault.sentence(problem) for fault in verdict.faults[:_MOST_EXAMPLES])
        yield from (breach.sentence(problem) for breach in verdict.broken_musts[:_MOST_EXAMPLES])
