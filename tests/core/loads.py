"""Short ways to write a load."""

from pathlib import Path

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.formats.reading import read_problem

DATA = Path(__file__).parents[1] / "data"


def lesson(key, teachers="", groups="", **details):
    return Element(key, tuple(teachers.split()), tuple(groups.split()), **details)


def load(*elements, grid=(1, 2, 3), teachers=(), groups=(), **parts):
    """Whoever the lessons name and the arguments do not describe is made up."""
    staff = {name: Teacher(name) for element in elements for name in element.teachers}
    students = {name: Group(name) for element in elements for name in element.groups}
    students |= {part: Group(part) for group in groups for part in group.parts}
    staff |= {teacher.name: teacher for teacher in teachers}
    students |= {group.name: group for group in groups}
    return Problem(Grid.of(*grid), elements, tuple(staff.values()), tuple(students.values()), **parts)


def sample(name, grid=()):
    return read_problem(name, (DATA / name).read_bytes(), grid=Grid.of(*grid)).problem


def cells(*days_and_periods):
    """Cells of the first week."""
    return frozenset(Cell(0, day, period) for day, period in days_and_periods)
