"""Which words stay on one line of a printed sheet, and whether a wall sheet has room for them."""

import re

from scheduling.services.published.sheets.shapes import Box, Sheet, people_in

_INITIALS = r"(?:[^\W\d_]\.[ -]?){0,2}[^\W\d_]\."
# A browser would end a line at the hyphen of "B-214", and between a surname and its initials.
WORD = re.compile(rf"{_INITIALS} ?[^\s.]{{2,}}(?!\S)|\S+(?: {_INITIALS},?(?!\S))?")
# In millimetres, at paper.js's 9 points: upright A3 less its headings, a letter, a cell's edges.
ROOM, LETTER, EDGES = 248, 1.75, 2.5
EMPTY_LANE = 16


def fits_across(sheet: Sheet) -> bool:
    """An estimate, since only the browser knows its font."""
    lanes: dict[int, float] = {}
    for row in sheet.rows:
        for box in row.boxes:
            share = _width(box) / box.lanes
            for lane in range(box.lane, box.lane + box.lanes):
                lanes[lane] = max(lanes.get(lane, 0), share)
    return sum(lanes.values()) <= ROOM


def _width(box: Box) -> float:
    texts = (
        text for each in box.entries for text in (each.lesson.label.name, *people_in(each, box), *each.rooms)
    )
    return EDGES + max(
        (LETTER * len(word) for text in texts for word in WORD.findall(text)), default=EMPTY_LANE
    )
