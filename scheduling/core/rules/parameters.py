"""How a kind of rule declares its parameters, so that forms and storage need no code for it."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field
from enum import StrEnum
from typing import Any


class Type(StrEnum):
    NUMBER = "number"
    FLAG = "flag"
    CHOICE = "choice"
    TAG = "tag"
    LESSON_KIND = "lesson_kind"
    CELLS = "cells"
    PERIODS = "periods"
    ROOMS = "rooms"


@dataclass(frozen=True)
class Parameter:
    """Its label and the words of its choices are English: pass them through `gettext` to show them."""

    type: Type
    label: str
    least: int = 0
    choices: Mapping[str, str] = field(default_factory=dict)
    optional: bool = False


def number(label: str, default: Any = MISSING, *, least: int = 0) -> Any:
    return _declare(Parameter(Type.NUMBER, label, least), default)


def flag(label: str, *, default: bool = False) -> Any:
    return _declare(Parameter(Type.FLAG, label), default)


def choice(label: str, **choices: str) -> Any:
    """The first choice is the default."""
    return _declare(Parameter(Type.CHOICE, label, choices=choices), next(iter(choices)))


def tag(label: str) -> Any:
    return _declare(Parameter(Type.TAG, label))


def lesson_kind(label: str, default: str) -> Any:
    """Empty means every kind that the rule does not name."""
    return _declare(Parameter(Type.LESSON_KIND, label), default)


def cells(label: str, *, optional: bool = False) -> Any:
    """A frozenset of `Cell`."""
    return _declare(Parameter(Type.CELLS, label, optional=optional), frozenset() if optional else MISSING)


def periods(label: str) -> Any:
    """A frozenset of periods of the day, counted from 0. Empty means the whole day."""
    return _declare(Parameter(Type.PERIODS, label), frozenset())


def rooms(label: str) -> Any:
    """A tuple of rooms' names."""
    return _declare(Parameter(Type.ROOMS, label))


def _declare(parameter: Parameter, default: Any = MISSING) -> Any:
    return field(default=default, metadata={"parameter": parameter})
