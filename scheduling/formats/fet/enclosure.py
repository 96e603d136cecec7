"""The term as Setka has it, which travels in the comment of an exported file. FET keeps comments."""

import json
import re
import zlib
from base64 import b64decode, encodebytes
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.load import Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.storage import dump_parameters, load_rule
from scheduling.core.text import gettext as _

_START, _END = "-----BEGIN SETKA 1-----", "-----END SETKA-----"
_BELL = re.compile(r"([01][0-9]|2[0-3]):[0-5][0-9]")
_ROW_MARK = re.compile(r"\bSetka #([0-9]{1,9})\b")

# What a constraint stands for: a rule or a pin by its place in the problem, a lesson's own rooms
# by its id, the rooms behind a tag, the weeks and ties of the cycle, or the timetable.
RULE, PIN, OWN_ROOMS, TAG_ROOMS, CYCLE, LOCK = "rule:", "pin:", "rooms:", "tag:", "cycle", "lock"


class NotCarriedError(Exception):
    """Why a file of Setka's cannot be turned back into the term that it came from."""


@dataclass
class Enclosure:
    """The problem, and what was written for it. What differs from that in the file was edited in FET."""

    problem: Problem
    days: tuple[str, ...] = ()
    hours: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()
    no_subject: str = ""
    """The subject of the lessons that have none."""
    week_tags: dict[str, tuple[int, ...]] = field(default_factory=dict)
    room_tags: dict[str, str] = field(default_factory=dict)
    """For each tag that stands for a kind of room, that kind."""
    weight_scale: float = 1
    lessons: dict[str, tuple[int, str]] = field(default_factory=dict)
    """For each lesson's id, its first activity's, and the fingerprint of them all."""
    constraints: dict[str, list[str]] = field(default_factory=dict)
    """Their fingerprints, by what they stand for."""
    bells: tuple[tuple[str, str], ...] = ()
    """When each of the problem's periods starts and ends."""
    set_aside: tuple[str, ...] = ()
    """The ids of the lessons that were written as inactive only because of their term weeks."""

    def __post_init__(self) -> None:
        if not all(_BELL.fullmatch(time) for bell in self.bells for time in bell):
            raise ValueError


def row_mark(number: int) -> str:
    """The comment by which a teacher, group, room or subject is known again under another name."""
    return f"Setka #{number + 1}"


def marked_row(comment: str) -> int | None:
    return int(found[1]) - 1 if (found := _ROW_MARK.search(comment)) else None


def has_enclosure(data: bytes) -> bool:
    return _START.encode() in data


def pack(enclosure: Enclosure) -> str:
    text = json.dumps(enclosure, default=_plain, separators=(",", ":"))
    return f"{_START}\n{encodebytes(zlib.compress(text.encode())).decode()}{_END}"


def unpack(comment: str) -> Enclosure | None:
    """`None` if the file is not Setka's."""
    if _START not in comment:
        return None
    try:
        packed = b64decode(comment.partition(_START)[2].partition(_END)[0])
        text = (stream := zlib.decompressobj()).decompress(packed, limits.MAX_FILE_BYTES // 2)
        enclosure: Enclosure = _typed(Enclosure, json.loads(text if stream.eof else ""))
    except (ValueError, TypeError, KeyError, RecursionError, zlib.error, InputError):
        raise NotCarriedError(_("Setka’s data in the file’s comment is damaged.")) from None
    return enclosure


def _plain(value: Any) -> dict[str, Any]:
    """A dataclass as JSON, without the values that are the defaults."""
    own = (each for each in fields(value) if not each.metadata)
    plain = {each.name: it for each in own if (it := getattr(value, each.name)) != each.default}
    if isinstance(value, Teacher):  # FET files are passed around.
        plain.pop("email", None)
    if isinstance(value, Rule):
        plain = {name: it for name, it in plain.items() if name in _hints(Rule)}
        return plain | {"kind": value.kind, "parameters": dump_parameters(value)}
    return plain


@cache
def _hints(kind: type) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {each.name: hints[each.name] for each in fields(kind)} if is_dataclass(kind) else hints


def _typed(hint: Any, value: Any) -> Any:
    """JSON as a value of that type. Anyone may have written the file, so nothing is taken on trust."""
    if hint in (str, int, bool, float):
        return _exactly(value, *(int, float) if hint is float else [hint])
    origin, inner = get_origin(hint), get_args(hint)
    if origin is UnionType:
        return None if value is None else _typed(inner[0], value)
    if origin is dict:
        return {key: _typed(inner[1], each) for key, each in _exactly(value, dict).items()}
    if origin is list or Ellipsis in inner:
        return (origin or tuple)([_typed(inner[0], each) for each in _exactly(value, list)])
    if origin is tuple:
        return tuple(_typed(*each) for each in zip(inner, _exactly(value, list), strict=True))
    if hint is Rule:
        kind, parameters = _exactly(value, dict).pop("kind"), _exactly(value.pop("parameters"), dict)
        return load_rule(_exactly(kind, str), parameters, **_typed_fields(Rule, value))
    if is_dataclass(hint) and isinstance(hint, type):
        return hint(**_typed_fields(hint, value))
    if issubclass(hint, tuple):
        return hint(*_typed(tuple[*_hints(hint).values()], value))  # type: ignore[misc]
    return hint(value)


def _typed_fields(kind: type, values: Any) -> dict[str, Any]:
    return {name: _typed(_hints(kind)[name], each) for name, each in _exactly(values, dict).items()}


def _exactly(value: Any, *types: type) -> Any:
    if type(value) not in types:
        raise TypeError
    return value
