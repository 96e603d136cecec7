"""The headings of a wall grid, which say whose lessons each column holds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.headings import recognise
from scheduling.formats.load_table.lists import split_subgroup
from scheduling.formats.load_table.vocabulary import words
from scheduling.formats.load_table.wall.canvas import Canvas
from scheduling.formats.load_table.wall.margins import Margins
from scheduling.formats.load_table.wall.marks import is_room

_PARTS = (Field.SUBJECT, Field.KIND, Field.TEACHER, Field.ROOMS, Field.LINK, Field.NOTE, Field.WEEK_LIST)
_HEAD_COUNT = re.compile(r"\(?\d+ ?(?:чел|студ|students?)\w*\.?\)?", re.IGNORECASE)
_GROUP_WORD = re.compile(
    r"^(?:группа|гр\.|група)[\s№]*(?=\S*\d)|^group:?\s+(?=\S*[^\W\d]\S*\d)", re.IGNORECASE
)
_DEEPEST = 4
_LONGEST_NAME = 30


@dataclass
class WallLane:
    """A column of lessons."""

    column: int
    heading: str
    subgroup: str = ""
    parts: dict[str, int] = field(default_factory=dict)
    """The columns beside it that hold one field of its lessons."""


def part_named(text: str) -> str:
    """The field of a lesson that a heading names. One with a number in it is somebody's name."""
    match = None if re.search(r"\d", text) else recognise(" ".join(text.split()))
    return match.meaning.field if match and match.meaning.field in _PARTS else ""


def find_lanes(canvas: Canvas, body: range, margins: Margins) -> tuple[range, list[WallLane]]:
    """The rows of the header, and the lanes below it."""
    columns = [each for each in range(margins.end, canvas.width) if not _repeats(canvas, body, margins, each)]
    parts: dict[int, str] = {}
    subgroups: dict[int, str] = {}
    for row in reversed(range(max(0, body.start - _DEEPEST), body.start)):
        texts = {column: text for column in columns if (text := canvas.text(row, column))}
        named = {column: part for column, text in texts.items() if (part := part_named(text))}
        if Field.SUBJECT in named.values() and not parts:
            parts = named
            columns = [column for column in columns if column in named]
        elif not subgroups and (subgroups := _subgroups(canvas, row, texts)):
            continue
        elif texts and not _describes(list(texts.values())):
            lanes = _lanes(canvas, body, row, columns, parts or named, subgroups)
            return range(row, body.start), lanes
    return range(0), []


def _describes(texts: Sequence[str]) -> bool:
    """Whether a row has the sizes or the programmes of the groups that are named above it."""
    are_long = 2 * sum(len(_name(text)) > _LONGEST_NAME for text in texts) > len(texts)
    return are_long or all(map(_HEAD_COUNT.fullmatch, texts))


def _repeats(canvas: Canvas, body: range, margins: Margins, column: int) -> bool:
    """A wide sheet has its days and periods again, between its groups or at its right edge."""
    rows = [row for row in body if canvas.own(row, column)]
    same = (
        sum(canvas.own(row, column) == canvas.own(row, each) for row in rows) for each in range(margins.end)
    )
    return bool(rows) and 2 * max(same) > len(rows)


def _subgroups(canvas: Canvas, row: int, texts: Mapping[int, str]) -> dict[int, str]:
    """Nothing, unless the row only divides the headings above it."""
    own = {column: text for column, text in texts.items() if canvas.area(row, column).top == row}
    found = {column: _subgroup(text) for column, text in own.items()}
    is_bare = all(len(text) == 1 for text in own.values())
    divides = row > 0 and any(canvas.text(row - 1, column) for column in own)
    if is_bare and len(set(own.values())) == len(own):  # These could as well be the groups themselves.
        divides &= len(own) == 2 and any(re.search(r"\d", canvas.text(row - 1, each)) for each in own)
    return found if divides and all(found.values()) else {}


def _subgroup(text: str) -> str:
    rest, subgroup = split_subgroup(" ".join(text.split()))
    return text if len(text) == 1 else "" if rest else subgroup


def _lanes(
    canvas: Canvas,
    body: range,
    row: int,
    columns: Sequence[int],
    parts: Mapping[int, str],
    subgroups: Mapping[int, str],
) -> list[WallLane]:
    by_field = Field.SUBJECT in parts.values()
    lanes: list[WallLane] = []
    waiting: dict[str, int] = {}
    heading = ""
    for column in columns:
        text, values = canvas.text(row, column), canvas.values(body, column)
        is_new = bool(text) and canvas.area(row, column).left == column
        part = parts.get(column, "")
        if not (part or is_new) and values and 3 * sum(map(is_room, values)) >= 2 * len(values):
            part = Field.ROOMS
        opens = part == next(iter(parts.values())) if by_field else not part
        heading = _name(text) if text and opens else heading
        if by_field and opens:
            waiting = {}
        if part and part != Field.SUBJECT:
            (waiting if by_field else lanes[-1].parts if lanes else {})[part] = column
        elif text or values or column in subgroups:
            lanes.append(WallLane(column, heading, subgroups.get(column, ""), waiting if by_field else {}))
    return [lane for lane in lanes if not (lane.heading and words(lane.heading) in ("дни", "часы", "время"))]


def _name(text: str) -> str:
    return _GROUP_WORD.sub("", " ".join(_HEAD_COUNT.sub(" ", text).split()))
