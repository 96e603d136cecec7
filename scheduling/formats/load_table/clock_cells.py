"""What a cell with a time on the clock looks like, alone or after its day."""

import re

_ON_CLOCK = r"\d\d?(?::\d\d(?::\d\d)?|[.h][0-5]\d)(?: ?[ap]m)?"
CLOCK_SPAN = re.compile(rf"{_ON_CLOCK}(?: ?[-–—] ?{_ON_CLOCK})?", re.IGNORECASE)
_MOMENT = re.compile(
    r"([^\W\d]{2,12}(?:[-'’][^\W\d]{2,6})?\.?|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})(?:,? |T)"
    rf"(?!00:00)({CLOCK_SPAN.pattern})",
    re.IGNORECASE,
)


def split_moment(text: str) -> tuple[str, str] | None:
    """The date or the word before a time, and the time. Midnight is how a spreadsheet keeps a bare date."""
    found = _MOMENT.fullmatch(text)
    return (found[1], found[2]) if found else None
