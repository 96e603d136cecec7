"""Look up what a constraint names, and refuse a name that the file does not define."""

from collections.abc import Container

from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.text import gettext, gettext_noop
from scheduling.formats.fet.document import Node

# FET lets a teacher, a set of students or a room have an empty name. In Setka that would mean none.
BLANK = "—"


class UndefinedNameError(InputError):
    pass


class DefinedNames:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.grid = problem.grid
        self._ids = {each.id for each in problem.elements + problem.inactive_elements}
        self._days = {name: number for number, name in enumerate(self.grid.day_names)}
        self._periods = {name: number for number, name in enumerate(self.grid.period_names)}
        self._cells: dict[tuple[str, str], Cell] = {}

    def day(self, name: str) -> int:
        return self._days[_known(name, self._days, gettext_noop("There is no day “%(name)s”."))]

    def period(self, name: str) -> int:
        return self._periods[_known(name, self._periods, gettext_noop("There is no hour “%(name)s”."))]

    def cell(self, day: str, hour: str) -> Cell:
        if (day, hour) not in self._cells:
            self._cells[day, hour] = Cell(0, self.day(day), self.period(hour))
        return self._cells[day, hour]

    def teacher(self, name: str) -> str:
        return _named(name, self.problem.teacher, gettext_noop("There is no teacher “%(name)s”."))

    def group(self, name: str) -> str:
        return _named(name, self.problem.group, gettext_noop("There is no set of students “%(name)s”."))

    def room(self, name: str) -> str:
        return _named(name, self.problem.room, gettext_noop("There is no room “%(name)s”."))

    def activity(self, number: str) -> str:
        key = number.strip().lstrip("0") or "0"
        return _known(key, self._ids, gettext_noop("There is no activity “%(name)s”."))

    def ids(self, node: Node, tag: str) -> tuple[str, ...]:
        return tuple(map(self.activity, node.texts(tag)))


def _named(name: str, known: Container[str], message: str) -> str:
    return _known(BLANK if not name and BLANK in known else name, known, message)


def _known(name: str, known: Container[str], message: str) -> str:
    if name not in known:
        raise UndefinedNameError(gettext(message) % {"name": name[:200]})
    return name
