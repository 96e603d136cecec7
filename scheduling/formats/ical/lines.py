"""How iCalendar spells text, times and long lines."""

import re
from datetime import UTC, date, datetime, time

LONGEST_LINE = 75
_SPECIAL = re.compile(r"[\\;,\x00-\x1f\x7f]")
_ESCAPES = {"\\": "\\\\", ";": "\\;", ",": "\\,", "\n": "\\n"}
# A folded line starts with a space, and never in the middle of a UTF-8 character.
_PIECE = re.compile(rb".{1,%d}(?![\x80-\xbf])" % (LONGEST_LINE - 1))


def text(value: str) -> str:
    return _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], " "), value)


def local(on: date, at: time | None) -> str:
    day = on.isoformat().replace("-", "")
    return day if at is None else f"{day}T{at.hour:02}{at.minute:02}{at.second:02}"


def utc(moment: datetime) -> str:
    moment = moment.astimezone(UTC)
    return f"{local(moment.date(), moment.time())}Z"


def folded(line: str) -> bytes:
    encoded = line.encode()
    return encoded if len(encoded) <= LONGEST_LINE else b"\r\n ".join(_PIECE.findall(encoded))
