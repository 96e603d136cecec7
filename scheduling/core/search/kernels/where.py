"""Rules on the rooms of several meetings. What one lesson's room costs is a table: see `encode`."""

from scheduling.core.rules import where
from scheduling.core.search.kernels.reading import day, is_placed, pause, room
from scheduling.core.search.kernels.registry import Form, measures
from scheduling.core.search.tables import Search


@measures(where.MaxRooms, Form.SET, uses_rooms=True)
def max_rooms(search: Search, constraint: int, most: int) -> int:
    seen = search.state.scratch
    rooms = 0
    for meeting in search.constraints.members[constraint]:
        if is_placed(search, meeting) and room(search, meeting):
            seen[rooms] = room(search, meeting)
            first = 0
            while seen[first] != seen[rooms]:
                first += 1
            rooms += first == rooms
    return rooms - most


@measures(where.SameRoomIfConsecutive, Form.PAIR, uses_rooms=True)
def same_room_if_consecutive(search: Search, one: int, other: int) -> int:
    if day(search, one) != day(search, other) or pause(search, one, other) != 0:
        return 0
    here, there = room(search, one), room(search, other)
    return 1 if here and there and here != there else 0
