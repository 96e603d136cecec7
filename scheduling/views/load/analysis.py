"""The paper's view of a term: its figures, independent sets and blocks."""

from typing import Any

from django.http import HttpRequest, HttpResponse

from accounts.access import needs
from accounts.policy import Right
from scheduling.core.blocks import Positions, blocks_of
from scheduling.models import Run, Timetable
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.load.analysis import analysis_of
from scheduling.views.charts import week_chart
from scheduling.views.common import find_term, page_of, term_page

MOST_SETS = 20
MOST_ELEMENTS = 40
# Up to this many groups, the paper writes each as the digit of its position.
MOST_DIGITS = 9


@needs(Right.SEE_DRAFTS)
def analysis(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    found = analysis_of(term)
    timetable = term.timetables.first()
    return term_page(
        request,
        term,
        "analysis",
        "analysis/page.html",
        analysis=found,
        week_chart=week_chart(found),
        turns=sorted([found, *found.other_turns], key=lambda turn: turn.term_weeks),
        sets=found.independent_sets[:MOST_SETS],
        more_sets=len(found.independent_sets[MOST_SETS:]),
        timetable=timetable,
        job=term.runs.filter(kind=Run.STREAMS, revision=term.revision).first(),
        **(_blocks(request, timetable) if timetable else {}),
    )


def _blocks(request: HttpRequest, timetable: Timetable) -> dict[str, Any]:
    problem = problem_of(timetable)
    blocks = blocks_of(problem, core_timetable(timetable))
    positions = Positions(problem)
    page = page_of(request, blocks)
    rows = [
        {
            "cell": problem.grid.name_cell(block.cell),
            "full": block.full,
            "size": len(block.elements),
            "groups": block.hyperelement.groups.bit_count(),
            "hyperelement": positions.notation(block.hyperelement),
            "elements": [
                positions.notation(positions.hyperelement(each)) for each in block.elements[:MOST_ELEMENTS]
            ],
            "more": len(block.elements[MOST_ELEMENTS:]),
        }
        for block in page
    ]
    return {
        "page": page,
        "blocks": rows,
        "full_blocks": sum(block.full for block in blocks),
        "parts": len(positions.groups),
        "legend": positions.groups if len(positions.groups) <= MOST_DIGITS else (),
    }
