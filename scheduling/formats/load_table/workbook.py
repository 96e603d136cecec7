"""Read XLSX, XLS and ODS workbooks.

Calamine lays a sheet out as one dense array, so a single far-away cell makes it ask for
gigabytes, and Rust then aborts the whole process. It therefore runs in a child process with
capped memory and time, where a failure of any kind is only an exit status.
"""

import json
import signal
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits
from scheduling.formats.load_table.sheet import Merge, TextSheet, too_large

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SCRIPT = Path(__file__).with_name("workbook_process.py")


def is_workbook(data: bytes) -> bool:
    return data.startswith(_SIGNATURES)


def read_workbook(data: bytes) -> list[TextSheet]:
    caps = {name: value for name, value in vars(limits).items() if name.startswith("MAX_")}
    try:
        with TemporaryDirectory(prefix="setka-") as folder:
            child = subprocess.run(
                [sys.executable, "-P", _SCRIPT, json.dumps(caps), folder],
                input=data,
                capture_output=True,
                timeout=limits.MAX_WORKBOOK_SECONDS,
                check=False,
            )
    except subprocess.TimeoutExpired:
        raise too_large() from None
    if child.returncode:
        out_of_memory = child.returncode in (-signal.SIGABRT, -signal.SIGKILL)
        raise _refusal("size" if out_of_memory else child.stdout.decode(errors="replace"))
    return [
        TextSheet(
            name=sheet["name"],
            rows=sheet["rows"],
            lines=range(1, len(sheet["rows"]) + 1),
            merges=tuple(Merge(*merge) for merge in sheet["merges"]),
            dates=frozenset((row, column) for row, column in sheet["dates"]),
            hidden=sheet["hidden"],
        )
        for sheet in map(json.loads, child.stdout.splitlines())
    ]


def _refusal(reason: str) -> InputError:
    match reason:
        case "size":
            return too_large()
        case "unpacked":
            cause = _("The workbook unpacks to more than %(n)d MB, which is the limit.")
            return InputError(cause % {"n": limits.MAX_UNPACKED_BYTES // 2**20})
        case "entities":
            return InputError(_("The workbook declares XML entities, which are not read."))
        case "password":
            return InputError(_("The workbook is locked with a password. Save a copy without it."))
    return InputError(_("The file is damaged, or is not an XLSX, XLS or ODS workbook."))
