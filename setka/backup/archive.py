"""The file: lines of JSON, gzipped unless its name ends in `.jsonl`.

The first line names the migrations that the rows fit. Each table is one object, followed by an array for each
row. The last line counts the rows, so that a file that was cut short is noticed.
"""

import gzip
import json
import zlib
from base64 import b64encode
from collections.abc import Iterator
from pathlib import Path
from typing import Any

FORMAT = "setka-backup-1"
PLAIN_SUFFIX = ".jsonl"
_OPENING = b'{"format": "setka-backup-'


class BackupError(Exception):
    """Its text names the cause."""


def line_of(record: object) -> bytes:
    return json.dumps(record, ensure_ascii=False, default=_as_text).encode() + b"\n"


def _as_text(value: object) -> str:
    """In the form that the `to_python` of its field reads."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def is_backup(path: Path) -> bool:
    try:
        with _open(path) as file:
            return bool(file.read(len(_OPENING)) == _OPENING)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return False


def records_of(path: Path) -> Iterator[Any]:
    if not is_backup(path):
        raise BackupError("This is not a file that `setka backup` wrote.")
    try:
        with _open(path) as file:
            yield from map(json.loads, file)
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError) as error:
        raise BackupError(f"The backup is damaged or cut short ({error}).") from None


def _open(path: Path) -> Any:
    with path.open("rb") as file:
        is_packed = file.read(2) == b"\x1f\x8b"
    return gzip.open(path) if is_packed else path.open("rb")
