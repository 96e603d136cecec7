"""A field whose value is a mark on some of a grid's cells."""

from collections.abc import Collection, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from scheduling.core.grid import Cell, Grid

BLANK = "."
Brushes = Mapping[str, StrOrPromise]


class Painter(forms.Widget):
    """Its text is the grid's size, then a character for each cell: the first letter of its mark."""

    template_name = "scheduling/widgets/painter.html"
    use_fieldset = True

    def __init__(self, grid: Grid, brushes: Brushes, shut: Collection[Cell]) -> None:
        super().__init__()
        self.grid, self.brushes, self.shut = grid, brushes, shut
        self.size = f"{grid.weeks}x{grid.days}x{grid.periods}:"

    def write(self, marks: Mapping[Cell, str]) -> str:
        return self.size + "".join(marks.get(cell, BLANK)[0] for cell in self.grid.cells())

    def read(self, text: str) -> dict[Cell, str] | None:
        """`None` if it was painted on another grid."""
        letters, marks = text.removeprefix(self.size), {mark[0]: mark for mark in self.brushes}
        if letters == text or len(letters) != self.grid.size or not set(letters) <= {*marks, BLANK}:
            return None
        return {cell: marks[at] for cell, at in zip(self.grid.cells(), letters, strict=True) if at != BLANK}

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        grid = self.grid
        marks = (self.read(value) if isinstance(value, str) else value) or {}

        def described(cell: Cell) -> dict[str, Any]:
            words = {"mark": marks.get(cell, ""), "name": grid.name_cell(cell), "shut": cell in self.shut}
            return cell._asdict() | words

        weeks = [
            [
                (label, [described(Cell(week, day, period)) for day in range(grid.days)])
                for period, label in enumerate(grid.period_names)
            ]
            for week in range(grid.weeks)
        ]
        alike = all(marks.get(cell) == marks.get(cell._replace(week=0)) for cell in grid.cells())
        shown = {"weeks": weeks, "days": grid.day_labels, "brushes": self.brushes.items(), "alike": alike}
        return super().get_context(name, self.write(marks), attrs) | shown


class PaintedField(forms.Field):
    """Cleans to a mark for each painted cell. `shut` cells are shown as closed by something else."""

    default_error_messages = {
        "required": _("Paint at least one cell."),
        "invalid": _("The term’s grid has changed since this page was opened. Paint the cells again."),
    }

    def __init__(self, grid: Grid, brushes: Brushes, shut: Collection[Cell] = (), **options: Any) -> None:
        super().__init__(widget=Painter(grid, brushes, shut), **options)

    def to_python(self, value: Any) -> dict[Cell, str]:
        marks: dict[Cell, str] | None = self.widget.read(value or "")
        if marks is None:
            raise ValidationError(self.error_messages["invalid"], code="invalid")
        return marks
