"""A timetable, or a part of it, as a file to download."""

import re
from collections.abc import Callable, Mapping
from threading import Condition

from cachetools import LRUCache, cached
from django.utils.translation import get_language

from scheduling.models import Timetable
from scheduling.models.timetable import with_standings
from scheduling.services.files.exports import TABLE_FORMATS, Export
from scheduling.services.published.extracts import PARTS, Extract, extract_of
from scheduling.services.published.meeting_lists import csv_of
from scheduling.services.published.workbooks import workbook_of

WRITERS: dict[str, Callable[[Extract], bytes]] = {"csv": csv_of, "xlsx": workbook_of}
MOST_CACHED_BYTES = 64 * 2**20
LONGEST_FILE_NAME = 100


def export_timetable(timetable: Timetable, asked: Mapping[str, str], ending: str) -> Export:
    """`asked` chooses the part, as in `extract_of`. `ending` is a key of `WRITERS`."""
    with_standings([timetable])
    return (_remembered if timetable.is_frozen else _export)(timetable, asked, ending)


def _export(timetable: Timetable, asked: Mapping[str, str], ending: str) -> Export:
    extract = extract_of(timetable, asked)
    words = re.findall(r"[\w.-]+", f"{extract.title} {timetable.term.name}")
    stem = " ".join(words)[:LONGEST_FILE_NAME].strip(" .") or "timetable"
    if (standing := timetable.standing).dates:
        stem += f" {(standing.current or standing.tenures[-1]).publication.in_force_from}"
    content_type, _ = TABLE_FORMATS[ending]
    return Export(f"{stem}.{ending}", content_type, WRITERS[ending](extract))


def _key(timetable: Timetable, asked: Mapping[str, str], ending: str) -> tuple[object, ...]:
    term = timetable.term
    labels = term.name, timetable.name, timetable.shown_state, timetable.standing.dates, get_language()
    return term.uid, timetable.pk, *labels, *(asked.get(part, "") for part in PARTS), ending


# An institute's workbook takes seconds to write, and anyone may ask for that of an open term.
_files: LRUCache[tuple[object, ...], Export] = LRUCache(MOST_CACHED_BYTES, lambda file: len(file.data))
_remembered = cached(_files, key=_key, condition=Condition())(_export)
