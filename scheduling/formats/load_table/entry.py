"""A lesson on its way from a row to an element."""

from dataclasses import dataclass

from scheduling.core.present import Slot
from scheduling.formats.load_table.amounts import OVER_THE_TERM, Amount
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
    weeks: tuple[int, ...] = ()
    term_weeks: tuple[int, ...] = ()
    may_shift_within: tuple[int, ...] = ()
    planned: int | None = None
    amount: Amount | None = None
    """How the row says how often it is held."""
    slots: tuple[Slot, ...]
    rooms: tuple[str, ...]
    building: str
    room_kind: str
    tags: tuple[str, ...]
    department: str
    size: int | None
    series: str
    link: str
    note: str
    active: bool
    stream: str
    shares_amount: bool
    subgroup_count: int = 1
    """How many subgroups the row says there are, without naming them."""

    @property
    def follows_plan(self) -> bool:
        """Whether the count is fitted to `planned`, within `term_weeks`."""
        return self.amount is not None and self.amount.field in OVER_THE_TERM
