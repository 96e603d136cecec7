"""The ways to settle one lesson. Each is found lazily, the best first, and none has anything against it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import cached_property
from itertools import chain, islice

from django.utils.translation import gettext as _

from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.absences import wording
from scheduling.services.published.absences.colleagues import Colleagues
from scheduling.services.published.absences.days import has_begun, teaching_days
from scheduling.services.published.absences.proposal import LessonProposal, Remedy
from scheduling.services.published.absences.supposing import SupposedDiaries
from scheduling.services.published.absences.windows import gives_window
from scheduling.services.published.dated.holdings import Occurrence, people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.dated.reasons import SWAPPED
from scheduling.services.published.openings.opening import Opening

# How far to look, in days of lessons on which the lesson's teachers are there.
DAYS_TRIED = 18
# Asking the rules is what takes time, so each remedy gives up after so many refusals.
MOST_JUDGED = 20


class Remedies:
    def __init__(
        self, diaries: SupposedDiaries, now: Occurrence, colleagues: Colleagues, proposed: Counter[str]
    ) -> None:
        """`proposed` is the periods of cover that each teacher has been given by earlier proposals."""
        self._diaries, self._now, self._colleagues, self._proposed = diaries, now, colleagues, proposed
        self._published, self._openings = diaries.published, diaries.openings(now)
        people = sorted(people_at(now.holding, self._published.names))
        self._students = [who for who in people if who[0] == Role.GROUP]
        self._teachers = [who for who in people if who[0] == Role.TEACHER]
        absent = {who for each in diaries.away.hitting(now) for who in diaries.away.everyone(each)}
        self._staying = [who[1] for who in self._teachers if who not in absent]
        self._lacks_teacher = len(self._staying) < len(self._teachers)
        self._reason = wording.public_reason(now, {role for role, _name in absent})

    def in_place(self) -> list[Iterator[LessonProposal]]:
        """These disturb the students least."""
        if not self._now.holding.is_held:
            return []
        return [self._cover(), self._others_alone()] if self._lacks_teacher else [self._other_rooms()]

    def at_other_times(self) -> list[Iterator[LessonProposal]]:
        return [self._swaps(), self._later()] if self._now.holding.is_held else [self._later()]

    def cancel(self) -> LessonProposal:
        return self._proposal(Remedy.CANCEL, self._cancelled, *wording.cancelling(self._cancelled))

    @cached_property
    def _cancelled(self) -> Opening:
        return self._openings.cancelled()

    def _proposal(self, remedy: Remedy, opening: Opening, title: str, grounds: str) -> LessonProposal:
        return LessonProposal(remedy, [opening], title, grounds, self._reason)

    def _cover(self) -> Iterator[LessonProposal]:
        on, period = self._now.on, self._now.holding.period
        ranked = self._colleagues.for_lesson(self._now, self._diaries, self._proposed)
        free = (c for c in ranked if _has_people(self._openings.at(teachers=[*self._staying, c.name])))
        for colleague in islice(free, MOST_JUDGED):
            if _is_sound(opening := self._openings.time(on, period, [*self._staying, colleague.name])):
                yield self._proposal(Remedy.COVER, opening, *wording.covering(opening, colleague))

    def _others_alone(self) -> Iterator[LessonProposal]:
        on, period = self._now.on, self._now.holding.period
        if self._staying and _is_sound(opening := self._openings.time(on, period, self._staying)):
            yield self._proposal(Remedy.OTHERS_ALONE, opening, *wording.going_on_alone(opening))

    def _other_rooms(self) -> Iterator[LessonProposal]:
        free = self._openings.free_rooms()
        for opening in filter(_is_sound, islice(free, MOST_JUDGED)):
            yield self._proposal(Remedy.ROOM, opening, *wording.changing_room(self._diaries.load, opening))

    def _swaps(self) -> Iterator[LessonProposal]:
        now, diaries = self._now, self._diaries
        if not now.holding.meeting or has_begun(self._published, now):
            return
        exchanges = (pair for pair in self._exchanges() if not gives_window(diaries, pair))
        for there, here in islice(exchanges, MOST_JUDGED):
            # Each is judged with the other already moved, so both are judged as they would end up.
            own = diaries.after([here]).openings(now).time(there.on, there.holding.period)
            if not _is_sound(own):
                continue
            theirs = diaries.after([own]).openings(here.now).time(now.on, now.holding.period)
            if _is_sound(theirs):
                title, grounds = wording.swapping(own, theirs)
                yield LessonProposal(Remedy.SWAP, [own, theirs], title, grounds, _(SWAPPED))

    def _exchanges(self) -> Iterator[tuple[Opening, Opening]]:
        """The lessons, the nearest day first, for which only the two are in each other's way."""
        now = self._now
        days = sorted(self._days_from(now.on - timedelta(7)), key=lambda on: (abs(on - now.on), on < now.on))
        for other in (each for on in days for each in self._students_lessons(on) if self._may_swap(each)):
            if self._are_free(self._teachers, other.on, other.holding.periods) and _has_people(
                there := self._openings.at(other.on, other.holding.period), other
            ):
                here = self._diaries.openings(other).at(now.on, now.holding.period)
                if _has_people(here, now):
                    yield there, here

    def _students_lessons(self, on: date) -> list[Occurrence]:
        held = {each.identity: each for who in self._students for each in self._diaries.held_by(who, on)}
        return [Occurrence(on, each) for each in sorted(held.values(), key=lambda each: each.period)]

    def _may_swap(self, other: Occurrence) -> bool:
        now, diaries = self._now, self._diaries
        return (
            other.holding.meeting is not None
            and other.holding.lesson.key != now.holding.lesson.key
            and other.holding.lesson.length == now.holding.lesson.length
            and (other.on, other.holding.period) != (now.on, now.holding.period)
            and not (diaries.has_changed(other) or diaries.away.hitting(other))
            and not has_begun(self._published, other)
        )

    def _later(self) -> Iterator[LessonProposal]:
        """The window that the lesson leaves behind is not held against it: cancelling leaves it too."""
        now, without = self._now, self._diaries.after([self._cancelled])
        days = self._days_from(now.on + timedelta(not now.holding.is_held))
        days_in = filter(self._students_come, days)
        days_off = (on for on in days if not self._students_come(on) and self._is_a_week_of_study(on))
        leaves_window = gives_window(self._diaries, [self._cancelled])
        times = self._times(chain(days_in, days_off))
        good = (e for e in times if not gives_window(without, [e]) and _has_people(e))
        for each in islice(good, MOST_JUDGED):
            if _is_sound(opening := self._openings.time(each.on, each.holding.period)):
                words = wording.postponing(opening, leaves_window, self._students_come(opening.on))
                yield self._proposal(Remedy.LATER, opening, *words)

    def _times(self, days: Iterable[date]) -> Iterator[Opening]:
        now, length = self._now, self._now.holding.lesson.length
        for on in days:
            periods = self._published.succession.nearest(on).index.grid.periods
            for period in range(now.holding.periods.stop if on == now.on else 0, periods - length + 1):
                if self._are_free([*self._students, *self._teachers], on, range(period, period + length)):
                    opening = self._openings.at(on, period)
                    if not has_begun(self._published, opening.occurrence):
                        yield opening

    def _are_free(self, people: Iterable[Who], on: date, periods: range) -> bool:
        """A quick test, which spares most times the full one."""
        return all(self._diaries.busy(who, on).isdisjoint(periods) for who in people)

    def _days_from(self, first: date) -> list[date]:
        away = self._diaries.away
        days = teaching_days(self._published, first)
        there = (on for on in days if not any(away.all_day(who, on) for who in self._teachers))
        return list(islice(there, DAYS_TRIED))

    def _students_come(self, on: date) -> bool:
        return all(self._diaries.held_by(who, on) for who in self._students)

    def _is_a_week_of_study(self, on: date) -> bool:
        """A group that has no lessons all week is on placement, or has finished."""
        monday = on - timedelta(on.weekday())
        week = [monday + timedelta(day) for day in range(7)]
        return self._now.on in week or all(
            any(self._diaries.held_by(who, day) for day in week) for who in self._students
        )


def _is_sound(opening: Opening) -> bool:
    return opening.is_free and not opening.warnings


def _has_people(opening: Opening, leaving: Occurrence | None = None) -> bool:
    """Whether its teachers and students are free, once `leaving` has gone. A room may yet be found."""
    return all(
        each.who[0] == Role.ROOM
        or (leaving and each.other and Occurrence(opening.on, each.other).identity == leaving.identity)
        for each in opening.obstacles
    )
