"""Walk over the cells of a wall grid, and see which lessons each period, week and lane has."""

import re
from collections.abc import Iterator

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.sheet import Merge
from scheduling.formats.load_table.wall.canvas import Canvas
from scheduling.formats.load_table.wall.contents import office_lessons, own_lessons
from scheduling.formats.load_table.wall.frame import WallFrame
from scheduling.formats.load_table.wall.lanes import WallLane
from scheduling.formats.load_table.wall.margins import PeriodRows, week_in
from scheduling.formats.load_table.wall.marks import RULE, is_pause
from scheduling.formats.load_table.wall.meetings import Said, Sighting
from scheduling.formats.load_table.wall.questions import WallQuestions


class CellWalk:
    def __init__(
        self, canvas: Canvas, frame: WallFrame, questions: WallQuestions, role: str, owner: str
    ) -> None:
        """`owner` is whose week it is, where the days run across."""
        self.canvas, self.frame, self.questions, self.role, self.owner = canvas, frame, questions, role, owner
        self.faults: dict[tuple[int, int], str] = {}
        self.pauses: set[int] = set()
        self._said: dict[object, list[Said]] = {}
        self._first_seen: dict[object, int] = {}
        self._has_merges = any(each.bottom >= frame.header.stop for each in canvas.sheet.merges)
        self._left = {lane.column: before for before, lane in zip(frame.lanes, frame.lanes[1:], strict=False)}

    def sightings(self) -> Iterator[Sighting]:
        # Setka's cells name their subgroups, so it does not matter in which of a group's lanes they stand.
        whole = {lane.heading: lane for lane in self.frame.lanes if self.frame.own_role is not None}
        for number, period in enumerate(self.frame.periods):
            for lane in self.frame.lanes:
                day = self.frame.days_across.get(lane.heading, period.day)
                own = whole.get(lane.heading, lane)
                for area, text, week in self._cells(period, lane):
                    # A merged cell that reaches into another period is one long lesson.
                    is_long = self._first_seen.setdefault((area, day), number) < number
                    for said in self._lessons(area, text, lane, day):
                        yield Sighting(said, area, day, number, week, own, said.continued or is_long)

    def _cells(self, period: PeriodRows, lane: WallLane) -> Iterator[tuple[Merge, str, int]]:
        """Each text of a period in a lane, with the week of the cycle that its place gives it, if any."""
        areas = self._areas(period, lane)
        texts = [self.canvas.own(area.top, area.left) for area in areas]
        if not any(texts):
            return
        if (column := self.frame.margins.week) is not None:
            weeks = [week_in(self.canvas.text(row, column)) for row in period.rows]
        elif len(set(areas)) > 1 and (len(set(texts)) > 1 or lane.parts):
            weeks = self._halves(period, areas[0], texts)
        elif len(halves := RULE.split(texts[0])) == 2:
            areas, texts = areas[:1] * 2, [each.strip() for each in halves]
            weeks = self._halves(period, areas[0], texts)
        else:
            areas, texts, weeks = areas[:1], texts[:1], [0]
        if not weeks:
            lines = dict.fromkeys(zip(areas, texts, strict=True))
            yield (
                next(area for area, text in lines if text),
                "\n".join(text for _area, text in lines if text),
                0,
            )
        for area, text, week in zip(areas, texts, weeks, strict=False):
            if text and week is None:
                self.faults[area.top, area.left] = _("It is not clear in which weeks this row is held.")
            elif text:
                yield area, text, week or 0

    def _halves(self, period: PeriodRows, area: Merge, texts: list[str]) -> list[int | None]:
        """The week of each row. Nothing, if the rows are the lines of one cell."""
        example = " / ".join(text or "—" for text in texts)
        answer = self.questions.ask("halves", example, area.top)
        if answer in ("lines", "lessons"):
            return [0] * len(texts) if answer == "lessons" else []
        order = (2, 1) if answer == "even" else (1, 2)
        return [None if len(texts) % 2 else order[2 * at // len(texts)] for at in range(len(texts))]

    def _areas(self, period: PeriodRows, lane: WallLane) -> list[Merge]:
        areas = [self.canvas.area(row, lane.column) for row in period.rows]
        if self._has_merges or lane.parts or self.questions.step.halves in ("lines", "lessons"):
            return areas
        # Saved as text, a merged cell leaves its words in its first place only.
        left = self._left.get(lane.column)
        beside = self._areas(period, left) if left and left.heading == lane.heading else []
        is_empty = not any(self.canvas.own(*area[:2]) for area in areas)
        for at, area in enumerate(areas):
            source = beside[at] if beside and is_empty else areas[at - 1] if at else None
            text = source and not self.canvas.own(*area[:2]) and self.canvas.own(*source[:2])
            if source and text and self.questions.ask("blanks", text, source.top) == "same":
                areas[at] = source
        return areas

    def _lessons(self, area: Merge, text: str, lane: WallLane, day: str) -> list[Said]:
        owner = self.owner or lane.heading
        if (key := (area, text)) not in self._said:
            self._said[key] = []
            try:
                self._said[key] = self._read(area, text, lane, owner, day)
            except InputError as error:
                self.faults[area.top, area.left] = error.cause
        return self._said[key]

    def _read(self, area: Merge, text: str, lane: WallLane, owner: str, day: str) -> list[Said]:
        if self.frame.own_role is not None and (own := own_lessons(text, self.role, owner)):
            return own
        if is_pause(text):
            self.pauses.add(area.top)
            return []
        if not (owner and day):
            raise InputError(_("The cell has no heading above it, or no day beside it."))
        if not re.search(r"[^\W\d]", text):
            raise InputError(_("No subject is found in the cell."))
        beside = {field: self.canvas.text(area.top, column) for field, column in lane.parts.items()}
        return office_lessons(text, beside, lambda name, example: self.questions.ask(name, example, area.top))
