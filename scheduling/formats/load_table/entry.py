"""A lesson on its way from a row to an element."""

from dataclasses import dataclass

from scheduling.formats.load_table.report import Place


@dataclass(slots=True, kw_only=True)
class LessonEntry:
    """A lesson as one row states it. Several entries may be joined into a stream."""

    place: Place
    id: str
    teachers: tuple[str, ...]
    groups: tuple[tuple[str, str], ...]
    """Each group, with its subgroup or ""."""
    subject: str
    kind: str
    count: int
    """0 in a row that leaves its hours to another row of its stream."""
    length: int
    weeks: tuple[int, ...]
    rooms: tuple[str, ...]
    room_kind: str
    tags: tuple[str, ...]
    department: str
    size: int | None
    series: str
    active: bool
    stream: str
    shares_amount: bool
