"""Where: the rooms that lessons may use."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from scheduling.core.base_problem import BaseProblem
from scheduling.core.grid import Cell
from scheduling.core.load import Element
from scheduling.core.rules import parameters
from scheduling.core.rules.base import PEOPLE, Breach, Family, Horizon, Rule, rule_kind, why_no_cells
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.lesson_pairs import PairRule
from scheduling.core.rules.lesson_sets import SetRule
from scheduling.core.rules.memo import per_problem
from scheduling.core.rules.scope import Target
from scheduling.core.rules.when import MeetingRule, not_on, only_on
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop, listed, ngettext
from scheduling.core.timetable import Meeting

# A room has no rule of preferred cells, so a wish with this id avoids all the others.
PREFERRED_KEY = "preferred-cells"


@rule_kind
class InRooms(MeetingRule):
    """Lessons are held in one of these rooms. Each that is elsewhere, or in no room, is a breach."""

    kind = "in_rooms"
    title = gettext_noop("Allowed or preferred rooms")
    family = Family.WHERE
    rooms: tuple[str, ...] = parameters.rooms(gettext_noop("Rooms"))

    def demand(self, problem: BaseProblem) -> str:
        return _("in %(rooms)s") % {"rooms": listed(self.rooms)} if self.rooms else _no_room_listed()

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        return int(meeting.room not in self.rooms)


@rule_kind
class HomeRooms(Rule):
    """Lessons of one teacher or group alone are held in these rooms. Each that is not is a breach.

    A lesson that must be in certain rooms is left alone. One that wishes for rooms may be in those too.
    """

    kind = "home_rooms"
    title = gettext_noop("Home rooms")
    family = Family.WHERE
    targets = PEOPLE
    horizon = Horizon.MEETINGS
    rooms: tuple[str, ...] = parameters.rooms(gettext_noop("Rooms"))

    def demand(self, problem: BaseProblem) -> str:
        if not self.rooms:
            return _no_room_listed()
        return _("in the home room, %(rooms)s") % {"rooms": listed(self.rooms)}

    def own_lessons(self, problem: BaseProblem) -> list[Element]:
        """The lessons whose only teacher, or only group, is covered."""
        return [each for each in self.scope.lessons(problem) if self._owns(each)]

    def why_idle(self, problem: BaseProblem) -> str:
        housed = {each.id for each in self.own_lessons(problem)} - asking_for_rooms(problem)
        unhoused = "" if housed else _("Each of its lessons is shared with others, or has rooms of its own.")
        return super().why_idle(problem) or unhoused

    def _owns(self, element: Element) -> bool:
        by_teacher = self.scope.target is Target.TEACHERS
        names = element.teachers if by_teacher else element.groups
        named = self.scope.teachers if by_teacher else self.scope.groups
        return len(names) == 1 and (named is None or names[0] in named)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        exempt, wished = asking_for_rooms(layout.problem), wished_rooms(layout.problem)
        own = (each for each in layout.lessons(self.scope) if self._owns(each) and each.id not in exempt)
        for meeting in layout.meetings(own):
            if meeting.room not in self.rooms and meeting.room not in wished.get(meeting.element, ()):
                yield Breach(self, 1, (meeting,))


@rule_kind
class RoomClosed(MeetingRule):
    """The rooms are not used in these cells. Each period of a lesson in one is a breach."""

    kind = "room_closed"
    title = gettext_noop("Closed room")
    family = Family.WHERE
    targets = (Target.ROOMS,)
    cells: frozenset[Cell] = parameters.cells(gettext_noop("Cells"))

    def demand(self, problem: BaseProblem) -> str:
        rest = frozenset(problem.grid.cells()) - self.cells
        if not self.must and 0 < len(rest) < len(self.cells):
            return only_on(problem, rest, must=False)
        return not_on(problem, self.cells, must=self.must)

    def why_idle(self, problem: BaseProblem) -> str:
        return super().why_idle(problem) or why_no_cells(problem, self.cells)

    def breaches(self, layout: Layout) -> Iterator[Breach]:
        chosen = self.scope.ids(layout.problem)
        rooms = self.scope.covered_rooms(layout.problem)
        held = {id(each): each for room in rooms for each in layout.in_room.get(room.name, ())}
        for meeting in held.values():
            near = layout.around is None or meeting.element in layout.around
            if near and meeting.element in chosen and (amount := self.amount(layout, meeting)):
                yield Breach(self, amount, (meeting,))

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        if not any(self.scope.rooms is None or name in self.scope.rooms for name in meeting.rooms_taken):
            return 0
        return len(self.cells.intersection(layout.cells(meeting)))


@rule_kind
class EnoughSeats(MeetingRule):
    """Every student has a seat. Each one without is a breach. Lessons outside this rule must fit."""

    kind = "enough_seats"
    title = gettext_noop("Enough seats")
    family = Family.WHERE

    def demand(self, problem: BaseProblem) -> str:
        return _("a seat for every student")

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d seat too few", "%(n)d seats too few", amount)

    def amount(self, layout: Layout, meeting: Meeting) -> int:
        return missing_seats(layout.problem, meeting)


@rule_kind
class MaxRooms(SetRule):
    """The meetings use few different rooms. Each one more is a breach."""

    kind = "max_rooms"
    title = gettext_noop("Few different rooms")
    horizon = Horizon.CYCLE
    family = Family.WHERE
    most: int = parameters.number(gettext_noop("At most"), 1, least=1)

    def demand(self, problem: BaseProblem) -> str:
        if self.most == 1:
            return _("always in the same room")
        return ngettext("in at most %(n)d room", "in at most %(n)d rooms", self.most) % {"n": self.most}

    def finding(self, amount: int) -> str:
        return ngettext("%(n)d room too many", "%(n)d rooms too many", amount)

    def amount(self, layout: Layout, elements: list[Element]) -> int:
        return len({meeting.room for meeting in layout.meetings(elements) if meeting.room}) - self.most


@rule_kind
class SameRoomIfConsecutive(PairRule):
    """Two meetings that are back to back share a room. Each pair in two rooms is a breach."""

    kind = "same_room_if_consecutive"
    title = gettext_noop("Same room when back to back")
    family = Family.WHERE
    within_a_day = True

    def demand(self, problem: BaseProblem) -> str:
        return _("in the same room when back to back")

    def between(self, layout: Layout, one: Meeting, other: Meeting) -> int:
        back_to_back = layout.pause(one, other) == 0
        return int(back_to_back and "" not in (one.room, other.room) and one.room != other.room)


def _no_room_listed() -> str:
    return _("only in the listed rooms, of which there are none")


def missing_seats(problem: BaseProblem, meeting: Meeting) -> int:
    seats = problem.room[meeting.room].seats if meeting.room else None
    return 0 if seats is None else max(0, problem.size_of(problem.element[meeting.element]) - seats)


@per_problem
def asking_for_rooms(problem: BaseProblem) -> set[str]:
    """The ids of the elements that must be in certain rooms. Home rooms leave them alone."""
    rules = (rule for rule in problem.rules_of(InRooms) if rule.must)
    by_rule = {element.id for rule in rules for element in rule.scope.lessons(problem)}
    return by_rule | {element.id for element in problem.elements if element.rooms or element.room_kind}


@per_problem
def wished_rooms(problem: BaseProblem) -> Mapping[str, set[str]]:
    """For the id of each element that wishes for rooms, those rooms. They are as good as a home room."""
    wished: dict[str, set[str]] = defaultdict(set)
    for rule in problem.rules_of(InRooms):
        if not rule.must:
            for key in rule.scope.ids(problem):
                wished[key].update(rule.rooms)
    return dict(wished)


@per_problem
def priced_for_seats(problem: BaseProblem) -> set[str]:
    """The ids of the elements for which a rule, not the built-in must, says what a full room costs."""
    rules = problem.rules_of(EnoughSeats)
    return {element.id for rule in rules for element in rule.scope.lessons(problem)}
