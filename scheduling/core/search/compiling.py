"""Compile the search ahead of its first use."""

import threading

from filelock import FileLock

from scheduling.core.search import entries
from scheduling.core.search.native.cache import cache_folder
from scheduling.core.search.native.jit import compile_entry

_lock = threading.Lock()


def compile_search() -> None:
    """Compile the search or load it from the cache. Of several processes, one compiles and the rest wait."""
    with _lock, FileLock(cache_folder() / "lock"):
        for each in (entries.place, entries.anneal, entries.restore, entries.tabulate):
            compile_entry(each)
        (cache_folder() / "compiled").touch()
