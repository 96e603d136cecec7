"""Whether there is room to store a change. A full disk fails in many ways, and waiting mends none of them."""

import sqlite3
from tempfile import TemporaryFile

from django.conf import settings

from scheduling.core.folders import NO_ROOM

# About what SQLite's journal needs for a small change.
PROBE_BYTES = 2**17
POSTGRESQL_DISK_FULL = "53100"


def disk_is_full() -> bool:
    """The disk of the data folder. It is tried, since a count of free bytes knows nothing of quotas."""
    try:
        with TemporaryFile(dir=settings.DATA_DIR) as probe:
            probe.write(bytes(PROBE_BYTES))
    except OSError as error:
        return error.errno in NO_ROOM
    return False


def is_out_of_room(error: BaseException | None) -> bool:
    """Whether a full disk caused this: the data folder's, the temporary folder's, or PostgreSQL's."""
    match error:
        case None:
            return False
        case OSError():
            return error.errno in NO_ROOM
        case sqlite3.Error():
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            # It gives the other two for a quota, and where it cannot create or grow a side file.
            is_vague = code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN)
            return code == sqlite3.SQLITE_FULL or (is_vague and disk_is_full())
    return getattr(error, "sqlstate", "") == POSTGRESQL_DISK_FULL or is_out_of_room(error.__cause__)
