"""Where templates, static files and translations lie."""

import hashlib
from importlib.metadata import version
from pathlib import Path

LIBRARIES_WITH_STATIC_FILES = ("django-htmx", "drf-spectacular-sidecar")


def assets_dir() -> Path:
    """Inside the `setka` package when installed from a wheel, and beside it in a checkout."""
    root = Path(__file__).resolve().parent.parent
    return root / "setka" if (root / "setka" / "templates").is_dir() else root


def fingerprint(static: Path) -> str:
    """Changes with any static file, so browsers may keep for ever what they fetch under it."""
    digest = hashlib.sha256(" ".join(map(version, LIBRARIES_WITH_STATIC_FILES)).encode())
    for path in sorted(static.rglob("*")):
        if path.is_file():
            digest.update(path.read_bytes())
    return digest.hexdigest()[:10]
