"""Compiles the translations as Setka starts, so that no machine needs gettext and none reads a stale copy."""

import hashlib
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from scheduling.core.folders import NO_ROOM

CATALOGUES = "*/LC_MESSAGES/django.po"


def compiled(sources: Path, store: Path) -> Path:
    """A folder for LOCALE_PATHS. It is named after the sources' content, so each is compiled only once."""
    catalogues = sorted(sources.glob(CATALOGUES))
    folder = store / hashlib.sha256(b"".join(map(Path.read_bytes, catalogues))).hexdigest()[:16]
    for source in catalogues:
        target = folder / source.relative_to(sources).with_suffix(".mo")
        try:
            if not target.exists():
                _compile(source, target)
        except OSError as error:
            if error.errno not in NO_ROOM:
                raise
            sys.stderr.write(
                f"setka: the disk of {store} is full, so pages are in English until a restart.\n"
            )
    return folder


def _compile(source: Path, target: Path) -> None:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    with source.open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    target.parent.mkdir(parents=True, exist_ok=True)
    # Several processes start together, and none may see a half-written file.
    with TemporaryDirectory(dir=target.parent) as folder, Path(folder, target.name).open("wb") as draft:
        write_mo(draft, catalogue)
        draft.flush()
        os.fsync(draft.fileno())
        Path(draft.name).replace(target)
