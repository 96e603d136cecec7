"""Where Setka keeps its files on this machine."""

import errno
import os
from pathlib import Path

from platformdirs import user_data_path

# A full disk, or a quota that is used up.
NO_ROOM = (errno.ENOSPC, errno.EDQUOT)


def data_dir() -> Path:
    """The folder of the SQLite file, the secret key and the caches. It may not exist yet."""
    chosen = os.environ.get("SETKA_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("setka", appauthor=False)


def cache_dir() -> Path:
    """The folder of whatever can be made again, such as the compiled search."""
    chosen = os.environ.get("SETKA_CACHE_DIR")
    return Path(chosen).expanduser().absolute() if chosen else data_dir() / "cache"
