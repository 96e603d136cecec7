"""Add and change rooms."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.models import Pin, Room, Term
from scheduling.services.load.rows import write_row
from scheduling.services.transactions.recording import changing


def save_room(room: Room, *, version: int | None = None, **values: Any) -> Room:
    """Add `Room(term=term)`, or change a stored one. Rules, pins and virtual rooms follow a new name."""
    term = room.term
    with changing(term):
        old_name = term.rooms.filter(pk=room.pk).values_list("name", flat=True).first()
        write_row(room, values, version)
        if old_name and old_name != room.name:
            follow_room_names(term, {old_name: room.name})
        if room.sets:
            require_real_sets(term)
    return room


def virtual_rooms(term: Term) -> list[Room]:
    return list(term.rooms.exclude(sets=[]))


def rooms_in_sets(room: Room) -> set[str]:
    return {name for choices in room.sets for name in choices}


def room_pins(term: Term) -> list[Pin]:
    return list(term.pins.exclude(room="").select_related("element"))


def rooms_of_pin(pin: Pin) -> set[str]:
    return {pin.room, *pin.real_rooms}


def follow_room_names(term: Term, names: Mapping[str, str]) -> None:
    """Pins and virtual rooms name rooms as text."""

    def followed(old: list[str]) -> list[str]:
        return list(dict.fromkeys(names.get(name, name) for name in old))

    for pin in room_pins(term):
        if rooms_of_pin(pin) & names.keys():
            write_row(
                pin, {"room": names.get(pin.room, pin.room), "real_rooms": followed(pin.real_rooms)}, None
            )
    for room in virtual_rooms(term):
        if rooms_in_sets(room) & names.keys():
            write_row(room, {"sets": list(map(followed, room.sets))}, None)


def require_real_sets(term: Term) -> None:
    real = set(term.rooms.filter(sets=[]).values_list("name", flat=True))
    for room in virtual_rooms(term):
        if not all(room.sets):
            raise ValidationError({"sets": _("Each set must list at least one room.")})
        for name in sorted(rooms_in_sets(room) - real):
            message = _("“%(room)s” can take only real rooms of this term, and “%(name)s” is not one.")
            raise ValidationError({"sets": message % {"room": room.name, "name": name}})
