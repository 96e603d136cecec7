"""A proof that no complete timetable exists: lessons, musts and pins that cannot hold together."""

from dataclasses import dataclass
from enum import StrEnum

from scheduling.core.load import Person
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.base import name_meeting
from scheduling.core.term_weeks import EVERY_WEEK, in_term_weeks
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext
from scheduling.core.timetable import Meeting

MOST_NAMED = 12


class Cause(StrEnum):
    PERSON = "person"
    """A teacher or group has more lessons than time for them."""
    LESSON = "lesson"
    """One lesson has too few cells."""
    NO_ROOM = "no_room"
    ROOMS = "rooms"
    """Some rooms have more lessons than open cells."""
    CLIQUE = "clique"
    """Lessons that all clash with one another outnumber their cells."""
    PINS = "pins"
    RULES = "rules"
    """Rules contradict each other, or the load, outright."""
    COMBINATION = "combination"
    """No count shows it, but an exhaustive search found no way."""
    BLOCKS = "blocks"
    """Streams need more blocks than the paper's bound. A timetable may still exist."""


@dataclass(frozen=True)
class Conflict:
    cause: Cause
    elements: tuple[str, ...]
    rules: tuple[Rule, ...] = ()
    pins: tuple[Meeting, ...] = ()
    person: Person | None = None
    rooms: tuple[str, ...] = ()
    needed: int = 0
    """Where the cause is a count: the periods that are asked for, against those `available`."""
    available: int = 0
    week: int | None = None
    """The week that was counted, if not the whole cycle."""
    days: int = 0
    """Where two limits alone account for `available`: the days in a week, and the periods `daily`."""
    daily: int = 0
    minimal: bool = False
    """Whether it was shown that without any one lesson, rule or pin, the rest can be placed."""
    unlisted: int = 0
    """How many more lessons are in the figures. Those in `elements` are too many even without them."""
    term_weeks: int = EVERY_WEEK
    """Those in which it is so. Its figures are then for one of them, or for one turn of the cycle."""

    @property
    def of_rooms(self) -> bool:
        return self.cause in (Cause.ROOMS, Cause.NO_ROOM)

    def sentence(self, problem: Problem) -> str:
        """The headline, then the lessons, rules and pins by name."""
        words = [self.headline(problem)]
        is_named = self.cause in (Cause.LESSON, Cause.NO_ROOM) and not self._room_kind(problem)
        if self.elements and not is_named and self.cause is not Cause.PINS:
            lessons = [_name_lesson(problem, key) for key in self.elements]
            words.append(_("Lessons: %(lessons)s.") % {"lessons": listed(lessons, MOST_NAMED)})
        if self.pins:
            pins = [name_meeting(problem, pin) for pin in self.pins if pin.element in problem.element]
            words.append(_("Pinned: %(lessons)s.") % {"lessons": listed(pins, MOST_NAMED)})
        if self.rules:
            quoted = _("“%(text)s”")
            rules = [quoted % {"text": rule.sentence(problem).removesuffix(".")} for rule in self.rules]
            frame = ngettext("The rule: %(rules)s.", "The rules: %(rules)s.", len(rules))
            words.append(frame % {"rules": listed(rules, MOST_NAMED)})
        return " ".join(words)

    def headline(self, problem: Problem) -> str:
        if kind := self._room_kind(problem):
            frame = self._kind_frame(any(room.kind == kind for room in problem.rooms))
        else:
            frame = self._limited_frame(problem.grid.weeks) if self.days else self._frame()
        sizes = (problem.size_of(problem.element[key]) for key in self.elements if kind)
        headline = frame % {
            "kind": kind,
            "size": min(sizes, default=0),
            "days": ngettext("%(n)d day", "%(n)d days", self.days) % {"n": self.days},
            "daily": self.daily,
            "who": self.person.name if self.person else "",
            "lesson": _name_lesson(problem, self.elements[0]) if self.elements else "",
            "rooms": listed(self.rooms),
            "n": self.needed,
            "available": self.available,
            "week": (self.week or 0) + 1,
        }
        return in_term_weeks(headline, self.term_weeks)

    def _room_kind(self, problem: Problem) -> str:
        """The kind of room that is short, if all the lessons ask for one and nothing else narrows them."""
        if not self.of_rooms or (self.cause is Cause.NO_ROOM and self.rules):
            return ""
        lessons = [problem.element.get(key) for key in self.elements]
        kinds = {each.room_kind if each and not each.rooms else "" for each in lessons}
        return kinds.pop() if len(kinds) == 1 else ""

    def _kind_frame(self, exists: bool) -> str:
        if self.cause is Cause.ROOMS:
            return ngettext(
                "%(n)d period of lessons needs a room of the kind “%(kind)s”, "
                "and those that suit (%(rooms)s) have time for %(available)d.",
                "%(n)d periods of lessons need a room of the kind “%(kind)s”, "
                "and those that suit (%(rooms)s) have time for %(available)d.",
                self.needed,
            )
        if exists:
            return _("No room of the kind “%(kind)s” seats %(size)d.")
        return _("There is no room of the kind “%(kind)s”.")

    def _limited_frame(self, weeks: int) -> str:
        if weeks == 1:
            return ngettext(
                "%(who)s has %(n)d period of lessons, but may come on %(days)s "
                "and teach at most %(daily)d a day.",
                "%(who)s has %(n)d periods of lessons, but may come on %(days)s "
                "and teach at most %(daily)d a day.",
                self.needed,
            )
        return ngettext(
            "%(who)s has %(n)d period of lessons in the cycle, but may come on %(days)s a week "
            "and teach at most %(daily)d a day, which leaves time for %(available)d.",
            "%(who)s has %(n)d periods of lessons in the cycle, but may come on %(days)s a week "
            "and teach at most %(daily)d a day, which leaves time for %(available)d.",
            self.needed,
        )

    def _frame(self) -> str:
        match self.cause:
            case Cause.PERSON if self.week is not None:
                return ngettext(
                    "%(who)s has %(n)d period of lessons in week %(week)d, but time for only %(available)d.",
                    "%(who)s has %(n)d periods of lessons in week %(week)d, but time for only %(available)d.",
                    self.needed,
                )
            case Cause.PERSON:
                return ngettext(
                    "%(who)s has %(n)d period of lessons, but time for only %(available)d.",
                    "%(who)s has %(n)d periods of lessons, but time for only %(available)d.",
                    self.needed,
                )
            case Cause.LESSON if self.available:
                return ngettext(
                    "%(lesson)s needs %(n)d cell, but can use only %(available)d.",
                    "%(lesson)s needs %(n)d cells, but can use only %(available)d.",
                    self.needed,
                )
            case Cause.ROOMS:
                return ngettext(
                    "%(n)d period of lessons can be held only in %(rooms)s, "
                    "where there is time for %(available)d.",
                    "%(n)d periods of lessons can be held only in %(rooms)s, "
                    "where there is time for %(available)d.",
                    self.needed,
                )
            case Cause.CLIQUE:
                return ngettext(
                    "These lessons all clash with each other. They need %(n)d cell and have %(available)d.",
                    "These lessons all clash with each other. They need %(n)d cells and have %(available)d.",
                    self.needed,
                )
            case Cause.BLOCKS:
                return ngettext(
                    "Because of their streams, these lessons do not fit into %(available)d block.",
                    "Because of their streams, these lessons do not fit into %(available)d blocks.",
                    self.available,
                )
            case Cause.RULES if self.person:
                return _("No number of days a week suits both the lessons and the rules of %(who)s.")
        return {
            Cause.LESSON: _("%(lesson)s has no cell that it can use."),
            Cause.NO_ROOM: _("%(lesson)s has no room that it may use and that is large enough."),
            Cause.PINS: _("These pins cannot all be kept."),
            Cause.RULES: _("What is asked of these lessons contradicts itself."),
            Cause.COMBINATION: _("These lessons cannot all be placed, in whatever way they are arranged."),
        }[self.cause]


def _name_lesson(problem: Problem, key: str) -> str:
    return problem.element[key].label if key in problem.element else f"#{key}"
