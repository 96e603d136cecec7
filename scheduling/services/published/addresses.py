"""How a link or a feed says whose timetable it wants: by a name, and by the id of the row that bore it."""

from collections.abc import Mapping
from typing import NamedTuple, Self

from scheduling.models import Participant

LONGEST_ID = 18


class Address(NamedTuple):
    role: str
    name: str
    row_id: int | None = None
    """None in an address that was typed. Only an id tells apart two rows that have had one name."""

    @classmethod
    def of(cls, participant: Participant) -> Self:
        return cls(participant.role, participant.name, participant.row_id)

    @classmethod
    def read(cls, role: str, name: str, row_id: str) -> Self:
        return cls(role, name, int(row_id) if row_id.isdecimal() and len(row_id) <= LONGEST_ID else None)

    @property
    def query(self) -> dict[str, str]:
        return {self.role: self.name} | ({f"{self.role}_id": str(self.row_id)} if self.row_id else {})


def addresses_in(query: Mapping[str, str]) -> list[Address]:
    """One for each role that the query names."""
    return [
        Address.read(role, name, query.get(f"{role}_id", ""))
        for role in Participant.Role.values
        if (name := query.get(role))
    ]
