"""The problem and the timetable as flat arrays.

A *meeting* is one element in one cell. A *lesson* is the meetings that share a room: a weekly one,
a fortnightly one, or a single meeting. A *bundle* is the lessons that move as one, each at a fixed
distance from the bundle's start. A *track* is the lessons of one person that count for some rule and
are held together. A *constraint* is one rule on one track or one set of meetings. A *class* is the
term weeks that hold the same lessons. Cells are numbered through the cycle, and so are days.
"""

from scheduling.core.search.native.records import (
    Constant,
    IntLists,
    Ints,
    LongLists,
    Longs,
    LongTable,
    Record,
)

NOWHERE = -1
NOBODY = -1
NO_ROOM = 0
EVERY_CLASS = -1
# Above any real cost, yet small enough that thousands of it can be added.
FORBIDDEN = 1 << 50


class CalendarTable(Record):
    weeks: Constant
    days_a_week: Constant
    days: Constant
    periods: Constant
    cells_a_week: Constant
    cells: Constant
    whole_day: Constant
    """The mask of all the periods."""
    week_of: Ints
    day_of: Ints
    period_of: Ints
    breaks: Longs
    """A mask for each day."""
    cell_sets: LongTable
    """The sets of cells that rules name, as a mask for each day."""
    classes_at: Longs
    """For each cell, the mask of the classes that fall on its week."""
    shares: Longs
    """For each class, how many times a breach counts in it."""


class MeetingTable(Record):
    element: Ints
    length: Ints
    students: Longs
    bundle: Ints
    offset: Ints
    """In cells, from the bundle's start."""
    classes: Longs
    """Its element's, on all the weeks of the cycle."""


class BundleTable(Record):
    count: Constant
    meetings: IntLists
    claims: IntLists
    """Add the start to get the places in `SearchState.people` that it takes."""
    claim_classes: LongLists
    marks: IntLists
    """Add the start's day to get the places in `SearchState.days` that it marks."""
    mark_bits: LongLists
    """Shift by the start's period to get the bits of each mark."""
    lessons: IntLists
    """Only those that have a room to choose or to pay for."""
    constraints: IntLists
    room_constraints: IntLists
    """Those of its constraints that a change of room alone can affect."""
    musts: IntLists
    likeness: Ints
    """Two bundles with the same one can change places, and nothing changes."""
    span: Ints
    """The periods from its start to its end."""
    interval: Ints
    """The weeks after which it is held again: 1 if it is weekly, and the cycle's for a single meeting."""
    timing: Ints
    """Its row in `start_cost` and `starts`, which bundles share."""
    start_cost: LongTable
    starts: IntLists
    is_fixed: Ints
    """Whether it has only one start."""
    home: Ints
    """In a repair, where it was."""
    cost_of_leaving: Longs


class RoomTable(Record):
    """A *suite* is what a lesson takes: nothing, a room, or a virtual room with real ones chosen."""

    suite_rooms: IntLists
    """Add a cell to get the places in `SearchState.rooms`."""
    suite_name: Ints
    """The number of the room that a timetable names; 0 for none."""
    suite_building: Ints
    bundle: Ints
    meetings: IntLists
    cells: IntLists
    """For each lesson, the cells that it covers, from its bundle's start."""
    classes: Longs
    least_share: Longs
    """For each lesson, the fewest times that its price can count."""
    menu: Ints
    """For each lesson, its row in `price` and `choices`."""
    price: LongTable
    """For one meeting."""
    choices: IntLists
    """The suites that are not forbidden, cheapest first."""
    closing: Ints
    """For each lesson, add a suite to get its row in `closing_cost`. `NOWHERE` if no room ever closes."""
    closing_cost: LongTable
    home: Ints
    cost_of_leaving: Longs


class TrackTable(Record):
    count: Constant
    bundles: IntLists
    periods: Ints
    """How many its elements have in the cycle."""
    closed: Longs
    """Laid out as `SearchState.days`."""
    day_cost: Longs
    """What the wishes on the shape of one day cost, for every value in `SearchState.days`."""


class ConstraintTable(Record):
    count: Constant
    form: Ints
    kind: Ints
    settings: LongLists
    weight: Longs
    """For a must, the number of rules and people that it stands for; 0 if others imply it."""
    must: Ints
    mends: Ints
    """How much of the amount one more period of the track's lessons can take away."""
    track: Ints
    first_day: Ints
    """The place in `SearchState.days` at which its week begins."""
    members: IntLists
    """A must on a track has them only if they may mend it, and the track does not show them all."""
    split: Ints
    """Where the members of its second side begin, if it has two."""
    bundles: IntLists
    classes: Longs
    """It judges the members that are held in these, which are alike for them; or `EVERY_CLASS`."""
    in_shares: Ints
    """Whether its kernel counts a breach by the shares of the classes that it lasts for, or once."""


class Holders(Record):
    """Who has each *place*: a person or a room, in one cell."""

    shared: Constant
    """Whether a place can have several holders, in different classes."""
    first: Ints
    """For each place, its first entry. If places are not shared, that is its holder."""
    holder: Ints
    classes: Longs
    following: Ints
    spare: int = 0
    """The first entry that is not in use."""


class SearchState(Record):
    start: Ints
    cell: Ints
    suite: Ints
    """For each meeting. It means nothing while the meeting has no cell."""
    people: Holders
    """Bundles hold them. Those of one cell are the hyperelement of its block."""
    rooms: Holders
    """Lessons hold them."""
    days: Longs
    """For each track and day, the mask of busy periods. The bits above choose a table in `day_cost`."""
    amount: Ints
    cost: int = 0
    unplaced: int = 0
    random: int = 1
    scratch: Longs
    """For one rule's kernel at a time."""


class Search(Record):
    calendar: CalendarTable
    meetings: MeetingTable
    bundles: BundleTable
    rooms: RoomTable
    tracks: TrackTable
    constraints: ConstraintTable
    state: SearchState


class Snapshot(Record):
    """All that it takes to bring a timetable back."""

    start: Ints
    suite: Ints


class DayTable(Record):
    """One wish on the shape of a day, and the stretch of `TrackTable.day_cost` to add it to."""

    kind: Constant
    settings: Longs
    weight: Constant
    closed: Constant
    cost: Longs
