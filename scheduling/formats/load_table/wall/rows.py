"""Write the lessons of a wall grid as the rows of a plain list of a present timetable."""

import re
from collections import Counter
from collections.abc import Iterator

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import quote
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.report import Notes, Place
from scheduling.formats.load_table.rows import TableRow, caption
from scheduling.formats.load_table.wall.canvas import Canvas
from scheduling.formats.load_table.wall.frame import WallFrame
from scheduling.formats.load_table.wall.margins import week_in
from scheduling.formats.load_table.wall.marks import is_teacher
from scheduling.formats.load_table.wall.meetings import WallMeeting, meetings_of
from scheduling.formats.load_table.wall.questions import WallQuestions
from scheduling.formats.load_table.wall.sighting import CellWalk
from scheduling.formats.wall_cells import GROUP, ROOM, TEACHER


class WallRows:
    def __init__(self, canvas: Canvas, frame: WallFrame, questions: WallQuestions) -> None:
        self.canvas, self.frame, self.questions = canvas, frame, questions
        self.warnings, self.skipped = Notes(), Notes()
        self.role, self.owner = self._whose()
        self._lanes_of = Counter(lane.heading for lane in frame.lanes)
        week = frame.margins.week
        labels = canvas.values(range(frame.header.stop, frame.end), week) if week is not None else ()
        self._cycle = max([2, *(week_in(text) or 0 for text in labels)])
        names = {each.when(by_clock=False)[0] for each in frame.periods}
        self._by_clock = not all(re.match(r"[1-9IVX]", name) for name in names)

    def place(self, row: int) -> Place:
        return Place(self.canvas.sheet.name, self.canvas.sheet.lines[row])

    def rows(self, written: set[object]) -> list[TableRow]:
        """A lesson that names its people is the same in each of their columns, so `written` remembers it."""
        walk = CellWalk(self.canvas, self.frame, self.questions, self.role, self.owner)
        found: list[TableRow] = []
        for number, meeting in enumerate(meetings_of(list(walk.sightings()))):
            rows = list(self._rows(meeting))
            if (lesson := tuple(frozenset(row.cells.items()) for row in rows)) not in written:
                written.add(lesson)
                found += rows
            for row in rows if len(rows) > 1 else ():
                row.cells[Field.STREAM] = f"{self.canvas.sheet.name} {row.place.line}.{number + 1}".strip()
        for index in sorted(walk.pauses):
            self.skipped.add(_("A break is not a lesson."), self.place(index))
        faults = (
            TableRow(self.place(row), {}, faults=((at, cause),)) for (row, at), cause in walk.faults.items()
        )
        return [*found, *faults]

    def _whose(self) -> tuple[str, str]:
        """Whose timetables the columns are, or with days across, the role and the name of the one."""
        frame, step, sheet = self.frame, self.questions.step, self.canvas.sheet
        role, names = frame.own_role, list(dict.fromkeys(lane.heading for lane in frame.lanes))
        if frame.days_across:
            titles = [
                row
                for row in reversed(sheet.rows[max(0, frame.header.start - 3) : frame.header.start])
                if any(row)
            ]
            named = next(filter(None, map(caption, titles)), None) if role is None else None
            role = role or (named and (GROUP if named[0] is Field.GROUPS else TEACHER))
            title = " ".join(filter(None, titles[0])).split(" · ")[0] if titles else sheet.name or "?"
            names = [step.owner or (named[1] if named else title)]
        elif not role and all(map(is_teacher, names)):
            role = TEACHER
        elif not role and all(
            re.search(r"\d", name) and not re.match("(?i)room|ауд|hall", name) for name in names
        ):
            role = GROUP
        role = step.owners or role or self.questions.ask("owners", ", ".join(names[:4]), frame.header.start)
        return role, names[0] if frame.days_across else ""

    def _rows(self, meeting: WallMeeting) -> Iterator[TableRow]:
        first, is_own = meeting.first, self.frame.own_role is not None
        cells = dict(first.said.cells)
        period, time = self.frame.periods[first.period].when(by_clock=self._by_clock)
        cells |= {Field.DAY: first.day, Field.PERIOD: period, Field.TIME: time, **self._weeks(meeting)}
        if meeting.length > 1:
            cells |= self._length(meeting, period)
        owners = list(dict.fromkeys(self.owner or lane.heading for lane in meeting.lanes))
        names = [quote(name) if is_own else name for name in owners]
        if self.role != GROUP:
            field = Field.ROOMS if self.role == ROOM else Field.TEACHER
            cells[field] = (is_own and cells.get(field)) or "; ".join(
                filter(None, [*names, cells.get(field)])
            )
        groups = first.said.groups or (self._groups(meeting, cells) if self.role == GROUP else [("", "")])
        for group, subgroup in groups:
            own = cells | {Field.GROUPS: group, Field.SUBGROUP: subgroup}
            origins = dict.fromkeys(own, first.area.left) | first.lane.parts | self._margin_origins()
            yield TableRow(
                self.place(first.area.top), {key: text for key, text in own.items() if text}, origins=origins
            )

    def _margin_origins(self) -> dict[str, int | None]:
        margins = self.frame.margins
        return {Field.DAY: margins.day, Field.PERIOD: margins.times[0], Field.TIME: margins.times[-1]}

    def _length(self, meeting: WallMeeting, period: str) -> dict[str, str]:
        """A row that is headed "1-2" has two periods itself."""
        last = self.frame.periods[meeting.first.period + meeting.length - 1].when(by_clock=self._by_clock)[0]
        numbers = re.findall(r"\d+", f"{period} {last}")
        if len(numbers) == 4:
            return {Field.PERIOD: f"{numbers[0]}-{numbers[-1]}", Field.TIME: ""}
        return {Field.LENGTH: str(meeting.length)}

    def _weeks(self, meeting: WallMeeting) -> dict[str, str]:
        listed, weeks = meeting.first.said.term_weeks, meeting.weeks
        if 0 in weeks or len(weeks) == self._cycle or (listed and self.frame.own_role is not None):
            return {Field.WEEK_LIST: listed}
        if self._cycle == 2:
            return {Field.WEEK_LIST: listed, Field.WEEKS: "odd" if weeks == (1,) else "even"}
        return {
            Field.WEEK_LIST: listed,
            Field.WEEKS: ",".join(map(str, weeks)),
            Field.CYCLE: str(self._cycle),
        }

    def _groups(self, meeting: WallMeeting, cells: dict[str, str]) -> list[tuple[str, str]]:
        """A lesson that has only some of a group's columns is for those subgroups."""
        if self.frame.own_role is not None:
            names = dict.fromkeys(self.owner or lane.heading for lane in meeting.lanes)
            return [(quote(name), "") for name in names]
        stated, covered = cells.get(Field.SUBGROUP, ""), Counter(lane.heading for lane in meeting.lanes)
        found = []
        for lane in meeting.lanes:
            subgroup = stated
            if not stated and covered[lane.heading] < self._lanes_of[lane.heading]:
                own = [each.column for each in self.frame.lanes if each.heading == lane.heading]
                subgroup = lane.subgroup or str(own.index(lane.column) + 1)
                if not lane.subgroup:
                    text = _("A lesson that has only a part of its group’s column is read as a subgroup’s.")
                    self.warnings.add(text, self.place(meeting.first.area.top))
            found.append((self.owner or lane.heading, subgroup))
        return list(dict.fromkeys(found))
