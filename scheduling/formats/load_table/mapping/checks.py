"""Check the values of a mapping's JSON. A fault says where in the document it is."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.fields import Meaning
from scheduling.formats.load_table.mapping.sources import column_index

Parsers = Mapping[str, Callable[[Any], Any]]


@contextmanager
def inside(place: str) -> Iterator[None]:
    try:
        yield
    except MappingPathError as error:
        raise MappingPathError(f"{place} → {error.path}", error.fault) from None
    except InputError as error:
        raise MappingPathError(place, error.cause) from None


class MappingPathError(InputError):
    def __init__(self, path: str, fault: str) -> None:
        super().__init__(f"{path}: {fault}")
        self.path, self.fault = path, fault


def dictionary(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(_("It must be an object, in braces."))
    return value


def record(document: Any, parsers: Parsers) -> dict[str, Any]:
    values = {}
    for name, value in dictionary(document).items():
        if one_of(name, parsers) and value is not None:
            with inside(name):
                values[name] = parsers[name](value)
    return values


def keyed(document: Any, key: Callable[[Any], Any], parse: Callable[[Any], Any], most: int) -> dict[Any, Any]:
    values = {}
    for name in sequence(list(dictionary(document)), text, most):
        with inside(f"“{name}”"):
            values[key(name)] = parse(document[name])
    return values


def sequence(document: Any, parse: Callable[[Any], Any], most: int) -> tuple[Any, ...]:
    if not isinstance(document, list | tuple) or len(document) > most:
        raise InputError(_("It must be a list, no longer than %(most)d.") % {"most": most})
    values = []
    for place, each in enumerate(document, 1):
        with inside(str(place)):
            values.append(parse(each))
    return tuple(values)


def text(value: Any) -> str:
    if (
        not isinstance(value, str)
        or len(value) > limits.MAX_NAME_LENGTH
        or re.search("[\0\ud800-\udfff]", value)
    ):
        cause = _("It must be a text in quotation marks, no longer than %(most)d.")
        raise InputError(cause % {"most": limits.MAX_NAME_LENGTH})
    return value


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(_("It must be true or false."))
    return value


def number(value: Any, least: float, most: int, kind: type = int) -> Any:
    if type(value) not in (int, kind) or not least <= value <= most:
        raise InputError(
            _("It must be a number from %(least)s to %(most)s.") % {"least": least, "most": most}
        )
    return value


def one_of(value: Any, choices: Collection[Any]) -> Any:
    if text(value) not in choices:
        cause = _("“%(text)s” is not one of: %(choices)s.")
        raise InputError(cause % {"text": value, "choices": listed(list(choices), 30)})
    return next(each for each in choices if each == value)


def column(value: Any) -> int:
    if (index := column_index(text(value))) is None:
        raise InputError(_("“%(text)s” is not a column’s letter, such as A.") % {"text": value})
    return index


def meaning(value: Any) -> str:
    return text(value) and str(Meaning.parse(value))
