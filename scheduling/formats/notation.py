"""The paper's notation: `B {00045000}` is teacher B with groups 4 and 5 out of 8."""

import re
from collections.abc import Iterator
from string import ascii_uppercase, digits

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_ELEMENTS
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _

_ELEMENT = re.compile(r"([^{}]*)\{([^{}]*)\}[\s,;.]*")
_SYMBOLS = digits + ascii_uppercase


def read_notation(text: str, grid: Grid) -> Problem:
    """Each element is one meeting, and its id is its number. A line that opens with # is a comment."""
    elements: list[Element] = []
    width = 0
    for number, line in enumerate(text.splitlines(), 1):
        try:
            for index, characteristic in _split(line.strip()):
                if len(elements) == MAX_ELEMENTS:
                    raise InputError(_("There are more than %(most)d lessons.") % {"most": MAX_ELEMENTS})
                symbols = _symbols(characteristic)
                width = width or len(symbols)
                teachers = dict.fromkeys(filter(None, (" ".join(name.split()) for name in index.split(","))))
                elements.append(Element(str(len(elements) + 1), tuple(teachers), _groups(symbols, width)))
        except InputError as error:
            raise InputError(error.cause, line=number) from None
    teachers = dict.fromkeys(name for element in elements for name in element.teachers)
    groups = sorted({name for element in elements for name in element.groups}, key=int)
    return Problem(grid, tuple(elements), tuple(map(Teacher, teachers)), tuple(map(Group, groups)))


def _split(line: str) -> Iterator[tuple[str, str]]:
    position = len(line) if line.startswith("#") else 0
    while position < len(line):
        if not (match := _ELEMENT.match(line, position)):
            message = _("“%(text).60s” is not an element. Write a teacher, then groups in braces: A {120}.")
            raise InputError(message % {"text": line[position:]})
        yield match[1], match[2]
        position = match.end()


def _symbols(characteristic: str) -> list[str]:
    """One character for each position, or, for many groups, numbers with spaces or commas between."""
    words = characteristic.upper().replace(",", " ").split()
    return list(words[0]) if len(words) == 1 else words


def _groups(symbols: list[str], width: int) -> tuple[str, ...]:
    if len(symbols) != width:
        message = _("The number of positions in braces is %(n)d here, but %(width)d in the first element.")
        raise InputError(message % {"n": len(symbols), "width": width})
    for position, symbol in enumerate(symbols, 1):
        if symbol not in ("0", str(position), _SYMBOLS[position : position + 1]):
            message = _("Position %(n)d in braces holds “%(text).20s”; it must hold %(n)d or 0.")
            raise InputError(message % {"n": position, "text": symbol})
    groups = tuple(str(position) for position, symbol in enumerate(symbols, 1) if symbol != "0")
    if not groups:
        raise InputError(_("The element has no group."))
    return groups
