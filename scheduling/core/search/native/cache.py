"""Where the compiled search is kept."""

import hashlib
import sys
import tempfile
from functools import cache
from pathlib import Path

import numba
from numba.core.caching import UserProvidedCacheLocator

from scheduling.core.folders import cache_dir


@cache
def cache_folder() -> Path:
    """A writable folder named after all the sources, since Numba misses edits to a callee's file."""
    digest = hashlib.sha256(f"{sys.version} {numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    package = Path(__file__).parents[1]
    for source in sorted(package.rglob("*.py")):
        if b"search.native" in (text := source.read_bytes()) or source.parent.name in ("kernels", "native"):
            digest.update(text)
    folder = cache_dir() / f"search-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        # A fresh private folder: a shared one with a known name would let others plant code in it.
        return Path(tempfile.mkdtemp(prefix="setka-search-"))
    return folder


class SourceLocator(UserProvidedCacheLocator):
    """Numba's own names a folder after the source's whole path. So every copy would compile for itself."""

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return Path(py_file).parent.name
