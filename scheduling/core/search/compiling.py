"""Compile the search ahead of its first use."""

import threading

from filelock import FileLock

from scheduling.core.search.copies import restore
from scheduling.core.search.encode.day_costs import add_day_costs
from scheduling.core.search.improving.anneal import anneal_some
from scheduling.core.search.native.cache import cache_folder
from scheduling.core.search.native.jit import compile_entry
from scheduling.core.search.placing.place import place_some

_lock = threading.Lock()


def compile_search() -> None:
    """Compile the search or load it from the cache. Of several processes, one compiles and the rest wait."""
    with _lock, FileLock(cache_folder() / "lock"):
        for each in (place_some, anneal_some, restore, add_day_costs):
            compile_entry(each)
        (cache_folder() / "compiled").touch()
