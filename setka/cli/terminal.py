"""What the commands say, and where. Standard output holds the result and nothing else."""

import json
import os
import re
import sys
from collections.abc import Iterable, Mapping
from enum import IntEnum

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Status(IntEnum):
    DONE = 0
    INCOMPLETE = 1
    BAD_INPUT = 2
    INTERRUPTED = 130


def tell(line: str) -> None:
    sys.stderr.write(_plain(line))


def show(lines: Iterable[str]) -> None:
    try:
        sys.stdout.writelines(map(_plain, lines))
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has had enough, as `head` does. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def show_json(fields: Mapping[str, object]) -> None:
    show([json.dumps(fields, ensure_ascii=sys.stdout.encoding.lower() != "utf-8")])


def table(rows: Iterable[tuple[str, object]]) -> list[str]:
    rows = list(rows)
    width = max((len(label) for label, _value in rows), default=0)
    return [f"  {label:<{width}}  {value}" for label, value in rows]


def _plain(line: str) -> str:
    """Names come from files, and must not be able to steer the terminal."""
    return _CONTROL_CHARACTERS.sub(" ", line) + "\n"
