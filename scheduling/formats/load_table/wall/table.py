"""A sheet that is a wall grid, in the place of a table with a row for each lesson."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.findings import SheetReport
from scheduling.formats.load_table.header import Header, header_at
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.mapping import ReadWall, SheetMapping, TableMapping
from scheduling.formats.load_table.mapping.stepping import StepBudget, Stepper
from scheduling.formats.load_table.report import Doubt, Notes, Place
from scheduling.formats.load_table.rows import TableRow
from scheduling.formats.load_table.tables import SheetTable
from scheduling.formats.load_table.wall.canvas import Canvas
from scheduling.formats.load_table.wall.frame import WallFrame, find_frames
from scheduling.formats.load_table.wall.lanes import part_named
from scheduling.formats.load_table.wall.questions import WallQuestions
from scheduling.formats.load_table.wall.rows import WallRows


class WallTable(SheetTable):
    def __init__(
        self, table: SheetTable, canvas: Canvas, frames: Sequence[WallFrame], written: set[object]
    ) -> None:
        vars(self).update(vars(table))
        self._canvas, self._frames = canvas, frames
        others = tuple(step for step in self.mapping.steps or () if not isinstance(step, ReadWall))
        self.step = _wall_step(self.mapping) or ReadWall()
        self.steps, self.columns, self.missing = (self.step, *others), {}, []
        self.mapping, self.fields = replace(self.mapping, fill_down={}), set(map(Field, self.step.makes))
        self.guessed, self.proposed, self.unheaded = {}, (), []
        header = frames[0].header
        headings = tuple(" ".join(canvas.text(header.start, at).split()) for at in range(self.width))
        self.header = Header(header.start, header.stop, headings, (None,) * self.width)
        self.sample = SheetSample(self.sheet, self.header)
        self.is_read = not self.sheet.hidden if self.mapping.read is None else self.mapping.read
        self.questions = WallQuestions(self.step, self._place)
        self._writers = [WallRows(canvas, frame, self.questions) for frame in frames]
        self._rows = [row for each in self._writers for row in each.rows(written)] if self.is_read else []

    def rows(
        self, warnings: Notes, skipped: Notes, budget: StepBudget, unwanted: Collection[Place]
    ) -> list[TableRow]:
        warnings.add(
            _("The sheet is read as a wall grid, and each of its cells as lessons held now."), self.place
        )
        if not self.sheet.merges:
            text = _(
                "The sheet has no merged cells. A stream is known only by one teacher or room in several "
                "columns, and a long lesson that is written once is read as one period."
            )
            warnings.add(text, self.place)
        for each in self._writers:
            for own, notes in ((each.warnings, warnings), (each.skipped, skipped)):
                for note in own.all():
                    notes.add(note.text, *note.places)
        rows = [*self._mapped(budget), *self._strays(skipped)]
        for row in rows:
            if reason := _("The row is skipped at your request.") if row.place in unwanted else row.left_out:
                skipped.add(reason, row.place)
        return [row for row in rows if not row.left_out and row.place not in unwanted]

    def report(self) -> SheetReport:
        """A saved mapping finds its sheet by the headings as any table has them."""
        report, plain = super().report(), header_at(self.sheet.rows, self.header.start)
        return replace(report, mapping=replace(report.mapping, headings=plain.headings))

    def _place(self, row: int) -> Place:
        return Place(self.sheet.name, self.sheet.lines[row])

    def _mapped(self, budget: StepBudget) -> Iterator[TableRow]:
        """A lesson has fields and no columns, so only the steps that read fields can serve it."""
        steps = [
            each
            for each in self.steps[1:]
            if each.is_ready and not any(isinstance(one, int) for one in each.reads)
        ]
        keys = [field.value for field in Field]
        stepper = Stepper(self.sheet, self.header.start, (), dict(enumerate(keys)), steps, (), budget)
        for row in self._rows:
            budget.spend(sum(map(len, row.cells.values())))
            if row.faults or not steps:
                yield row
                continue
            for each in stepper.rows([row.cells.get(key, "") for key in keys], {}):
                cells = {key: text for key, text in each.cells.items() if text}
                yield replace(row, cells=cells, left_out=each.left_out)

    def _strays(self, skipped: Notes) -> Iterator[TableRow]:
        """Nothing between the periods is passed over in silence, and nobody has two weeks."""
        canvas, seen = self._canvas, set[str]()
        for frame, writer in zip(self._frames, self._writers, strict=True):
            owners = {writer.owner or lane.heading for lane in frame.lanes}
            if frame.periods and (not owners or owners & seen):
                cause = _(
                    "The days begin again here, with no new headings. Give each week a row in each period."
                )
                yield TableRow(
                    self._place(frame.periods[0].rows[0]), {}, faults=((frame.margins.day, cause),)
                )
            seen |= owners
            used = {row for each in frame.periods for row in each.rows}
            headings = {canvas.own(row, lane.column) for row in frame.header for lane in frame.lanes} | {""}
            for row in sorted(set(range(frame.header.stop, frame.end)) - used):
                texts = {lane.column: canvas.own(row, lane.column) for lane in frame.lanes}
                columns = [column for column, text in texts.items() if text not in headings]
                if len(columns) > 1 and row < max(used, default=0):
                    yield TableRow(self._place(row), {}, faults=((columns[0], _("The row has no period.")),))
                elif columns:
                    skipped.add(_("The row has no period."), self._place(row))


def with_walls(tables: Sequence[SheetTable]) -> list[SheetTable]:
    """Each sheet that is a wall grid takes the place of its table."""
    written: set[object] = set()
    return [_as_wall(table, written) or table for table in tables]


def wall_doubts(tables: Sequence[SheetTable]) -> Iterator[Doubt]:
    """The sheets of a workbook are written alike, so each answer holds for them all."""
    for table in tables:
        if table.is_read and _wall_step(table.mapping) and not isinstance(table, WallTable):
            cause = _("No wall grid is found. It needs weekdays and periods on its left, and headings above.")
            raise table.place.error(cause)
    walls = [table for table in tables if isinstance(table, WallTable) and table.is_read]

    def change_to(options: dict[str, str] | None) -> TableMapping:
        steps = (
            () if options is None else (replace(each.step, **options), *each.steps[1:]) for each in walls
        )
        names = (each.sheet.name for each in walls)
        return TableMapping(
            sheets={name: SheetMapping(steps=own) for name, own in zip(names, steps, strict=True)}
        )

    yield from {
        each.key: each for wall in reversed(walls) for each in wall.questions.doubts(change_to)
    }.values()


def _wall_step(mapping: SheetMapping) -> ReadWall | None:
    return next((step for step in mapping.steps or () if isinstance(step, ReadWall)), None)


def _as_wall(table: SheetTable, written: set[object]) -> WallTable | None:
    mapping = table.mapping
    if type(table) is not SheetTable:
        return None
    is_decided = mapping.columns or mapping.header_line is not None or mapping.steps is not None
    if not _wall_step(mapping) and (is_decided or _is_list(table)):
        return None
    canvas = Canvas(table.sheet)
    return WallTable(table, canvas, frames, written) if (frames := find_frames(canvas)) else None


def _is_list(table: SheetTable) -> bool:
    """A list has one column of subjects or of teachers. A wall grid has none, or one for each group."""
    header = table.header
    parts = [
        part_named(text) for row in table.sheet.rows[header.start : header.end + 2] for text in row if text
    ]
    fields = [match and match.meaning.field for match in header.matches]
    # The corner of a wall grid may say that it is the teachers'.
    has_one = 1 in (fields.count(Field.SUBJECT), fields[1:].count(Field.TEACHER))
    names_both = fields[1:].count(Field.TEACHER) == fields[1:].count(Field.GROUPS) == 1
    has_amount = not table.fields.union(fields).isdisjoint(AMOUNTS)
    return has_one and (parts.count(Field.SUBJECT) < 2 or names_both or has_amount)
