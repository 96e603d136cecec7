"""Look up what a constraint names, and refuse a name that the file does not define."""

from collections.abc import Container

from scheduling.core.errors import InputError
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.fet.document import Node


class Names:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.grid = problem.grid
        self.activities = {each.id: each for each in problem.elements + problem.inactive_elements}
        self._days = {name: number for number, name in enumerate(self.grid.day_names)}
        self._periods = {name: number for number, name in enumerate(self.grid.period_names)}

    def day(self, name: str) -> int:
        return self._days[_known(name, self._days, _("There is no day “%(name)s”."))]

    def period(self, name: str) -> int:
        return self._periods[_known(name, self._periods, _("There is no hour “%(name)s”."))]

    def teacher(self, name: str) -> str:
        return _known(name, self.problem.teacher, _("There is no teacher “%(name)s”."))

    def group(self, name: str) -> str:
        return _known(name, self.problem.group, _("There is no set of students “%(name)s”."))

    def room(self, name: str) -> str:
        return _known(name, self.problem.room, _("There is no room “%(name)s”."))

    def ids(self, node: Node, tag: str) -> tuple[str, ...]:
        keys = (text.strip().lstrip("0") or "0" for text in node.texts(tag))
        return tuple(_known(key, self.activities, _("There is no activity “%(name)s”.")) for key in keys)


def _known(name: str, known: Container[str], message: str) -> str:
    if name not in known:
        raise InputError(message % {"name": name[:200]})
    return name
