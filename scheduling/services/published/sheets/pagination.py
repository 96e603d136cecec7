"""Share the columns of a wall sheet among pages, without cutting through a stream that fits on one."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from scheduling.models import Participant, Timetable

Columns = Sequence[Participant]


def stream_mates(timetable: Timetable, columns: Columns) -> set[tuple[int, int]]:
    """The pairs of columns, by id, that have a lesson together and none of its other groups between them."""
    place = {part: at for at, column in enumerate(columns) for part in column.smallest_parts}
    groups = timetable.participants.filter(role=Participant.Role.GROUP).values_list("name", "smallest_parts")
    places = {name: {place[part] for part in parts if part in place} for name, parts in groups}
    mates: set[tuple[int, int]] = set()
    for names in set(map(tuple, timetable.lessons.values_list("groups", flat=True))):
        attending = sorted({at for name in names for at in places.get(name, ())})
        mates.update(pairwise(columns[at].pk for at in attending))
    return mates


def pages_of(columns: Columns, mates: Collection[tuple[int, int]], most: int) -> list[Columns]:
    """As few pages as whole streams allow, with the fullest as narrow as it can be."""
    streams = [[columns[0]]]
    for left, right in pairwise(columns):
        if (left.pk, right.pk) in mates:
            streams[-1].append(right)
        else:
            streams.append([right])
    pieces = [piece for stream in streams for piece in _evenly(stream, most)]
    if len(pieces) == len(columns):
        return _evenly(columns, most)
    return min((_packed(pieces, width) for width in range(1, most + 1)), key=len)


def _evenly(columns: Columns, most: int) -> list[Columns]:
    count = -(-len(columns) // most)
    edges = (len(columns) * index // count for index in range(count + 1))
    return [columns[start:end] for start, end in pairwise(edges)]


def _packed(pieces: Sequence[Columns], width: int) -> list[Columns]:
    pages = [pieces[0]]
    for piece in pieces[1:]:
        if len(pages[-1]) + len(piece) <= width:
            pages[-1] = [*pages[-1], *piece]
        else:
            pages.append(piece)
    return pages
