"""One way of holding a lesson, and what speaks against it."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.core.adjusting.judging import Outlook
from scheduling.core.adjusting.reasons import MOST_REASONS, word_reasons
from scheduling.core.faults import FaultKind
from scheduling.core.rules import Family
from scheduling.core.rules.where import missing_seats
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.openings.held_week import WeekJudge, WeekJudgement
from scheduling.services.published.openings.obstacles import Diaries, Obstacle, obstacles_to

_ROOM_FAULTS = (FaultKind.WRONG_ROOM, FaultKind.TOO_FEW_SEATS)


class Opening:
    """Each answer is worked out when it is first read. `obstacles` is cheap; the rest asks the rules."""

    def __init__(self, diaries: Diaries, judge: WeekJudge, now: Occurrence, occurrence: Occurrence) -> None:
        self._diaries, self._judge, self.now, self.occurrence = diaries, judge, now, occurrence
        self.on, self.holding = occurrence

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        """With any, it cannot be done."""
        return list(obstacles_to(self._diaries, self.now, self.occurrence))

    @property
    def is_free(self) -> bool:
        return not self.obstacles

    @cached_property
    def warnings(self) -> list[str]:
        """What needs a confirmation: a day without lessons, and the musts that it would break."""
        is_new = self.holding.is_held and (self.on != self.now.on or not self.holding.meeting)
        day_off = why_no_lessons(self._diaries.published, self.on) if is_new else ""
        return [*filter(None, [day_off]), *self._sentences(must=True)]

    @property
    def blames_room(self) -> bool:
        """Whether it breaks a must on rooms, which another room might keep."""
        rules = (each.rule for week in self._weeks for each in week.judgement.worsened)
        return any(rule.must and rule.family is Family.WHERE for rule in rules)

    @cached_property
    def wishes(self) -> list[str]:
        """Those that it would break."""
        return list(self._sentences(must=False))

    @property
    def gives_window(self) -> bool:
        """Whether its students would have more windows than they have now."""
        return sum(each.new_windows for each in self._weeks) > 0

    @property
    def cost(self) -> float:
        """What it adds to the cost of the wishes."""
        return sum(each.judgement.avoidable_cost for each in self._weeks)

    @property
    def outlook(self) -> Outlook:
        if self.obstacles or self.warnings:
            return Outlook.BLOCKED
        return Outlook.COSTLY if self.gives_window or self.cost > 0 else Outlook.FREE

    @cached_property
    def reasons(self) -> list[str]:
        """Only the gravest kind of what speaks against it."""
        rooms_last = sorted(self.obstacles, key=lambda each: each.who[0] == Role.ROOM)
        return (
            list(dict.fromkeys(each.sentence for each in rooms_last))[:MOST_REASONS]
            or self.warnings
            or self.wishes
        )

    @cached_property
    def _weeks(self) -> list[WeekJudgement]:
        """The week that it comes to, and the one that it leaves if that is another."""
        judge, now = self._judge, self.now
        if not self._diaries.heeds_wishes and judge.has_nothing_to_judge(self.occurrence):
            return []
        week = judge.week_of(self.on)
        found = [judge.judged(week, self.occurrence if self.holding.is_held else None)]
        if now.holding.is_held and now.holding.meeting and now.on not in dict(week.days):
            found.append(judge.judged(judge.week_of(now.on), None))
        return found

    def _sentences(self, *, must: bool) -> Iterator[str]:
        is_other_room = self.holding.room != self.now.holding.room or not self.holding.meeting
        for week in self._weeks:
            problem, shifts, judgement, _windows = week
            yield from _room_faults(week) if must and is_other_room else ()
            breaches = [each for each in judgement.worsened if each.rule.must == must]
            yield from word_reasons(problem, (), breaches, shifts)


def _room_faults(week: WeekJudgement) -> Iterator[str]:
    """All of the new room's, even if the old one had the same."""
    arriving = {meeting for shift in week.shifts for meeting in shift.after}
    for fault in week.judgement.after.faults if week.judgement.after else ():
        if fault.kind in _ROOM_FAULTS and (meeting := fault.meetings[0]) in arriving:
            if fault.kind is FaultKind.WRONG_ROOM:
                yield _("%(room)s is not a room that the lesson asks for.") % {"room": meeting.room}
            if missing_seats(week.problem, meeting):
                yield _("%(room)s has too few seats.") % {"room": meeting.room}


def why_no_lessons(published: PublishedTerm, on: date) -> str:
    """Empty for a day of teaching."""
    dates = published.succession.nearest(on).dates
    if not dates or dates.taught_on(on):
        return ""
    if dates.is_off(on):
        words = _("%(date)s is in a week off.")
    elif on in dates.holidays:
        words = _("%(date)s is a holiday.")
    else:
        words = _("%(date)s is not a day of lessons.")
    return words % {"date": formatted(on, "j E")}
