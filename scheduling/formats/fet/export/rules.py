"""Decide what becomes of each rule in a FET file, and say what is lost."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.lesson_pairs import DaysApart
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import InRooms, RoomClosed
from scheduling.core.text import gettext, gettext_noop
from scheduling.core.text import gettext as _
from scheduling.formats.fet.document import Tags
from scheduling.formats.fet.enclosure import CYCLE, LOCK, PIN, RULE
from scheduling.formats.fet.export.activities import ActivityPlan
from scheduling.formats.fet.export.constraints import Constraint, locks, merged, real_rooms, spell
from scheduling.formats.fet.export.long_week import cycle_ties
from scheduling.formats.fet.export.rewording import reword
from scheduling.formats.fet.implied_musts import must_for_crowds, without_musts_for_crowds
from scheduling.formats.fet.table import MUST_PERCENT, WISHABLE

_MISSING = gettext_noop("FET has no such constraint, so it is left out: %(rule)s")
_ONLY_A_MUST = gettext_noop("FET has this only as a must, so it is written as an inactive one: %(rule)s")
_INEXACT = gettext_noop("FET has only something close to this: %(rule)s")
_BROKEN = gettext_noop(
    "FET would refuse the timetable over this, so it is made inactive where it would: %(rule)s"
)
_HEAVIEST_WISH = 99


class RuleWriter:
    def __init__(self, plan: ActivityPlan, week: Problem) -> None:
        self._plan = plan
        self._week = week
        self._activities = [each for activities in plan.activities.values() for each in activities]
        written = set(map(id, without_musts_for_crowds(plan.source)))
        self._reworded = [
            (f"{RULE}{number}", rule, reword(plan, rule))
            for number, rule in enumerate(plan.source.rules)
            if id(rule) in written
        ]
        parts = [part for _source, _rule, reworded in self._reworded for part in reworded.rules]
        # These bear on what other rules mean: a closed cell is no window, and a room outranks a home room.
        context = (*week.rules, *(part for part in parts if isinstance(part, Closed | InRooms)))
        meetings = [each.meeting for each in self._activities if each.meeting]
        self._locked = Layout(replace(week, rules=context), meetings)
        self._complete = len(meetings) == len(week.elements)
        self._barred = {part.scope.elements: part for part in parts if self._bars_real_rooms(part)}
        heaviest = max((part.weight or 0 for part in parts if isinstance(part, WISHABLE)), default=0)
        self.scale = 1 if heaviest < MUST_PERCENT else _HEAVIEST_WISH / heaviest

    def constraints(self) -> Iterator[tuple[Constraint, list[str]]]:
        """Those of the long week, of the problem's rules, and the locks, each with what it stands for."""
        for rule in chain(cycle_ties(self._plan), self._week.rules):
            yield from ((each, [rule.id or CYCLE]) for each in spell(rule, self._week) or ())
        yield from self._of_rules()
        for activity in self._activities:
            source = LOCK if activity.pin is None else f"{PIN}{activity.pin}"
            yield from ((each, [source]) for each in locks(activity, self._week))

    def _of_rules(self) -> Iterator[tuple[Constraint, list[str]]]:
        closed: list[Closed] = []
        if self.scale != 1:
            message = _("FET's weights are percentages, so all weights are scaled to at most %(n)d.")
            self._plan.losses.append(message % {"n": _HEAVIEST_WISH})
        source_of = {id(part): source for source, _rule, said in self._reworded for part in said.rules}
        for source, rule, reworded in self._reworded:
            losses: dict[str, None] = {}
            for part in reworded.rules:
                if (barred := self._barred.get(part.scope.elements)) is part:
                    continue
                fitted, loss = self._fitted(part)
                if isinstance(fitted, Closed):
                    closed.append(replace(fitted, id=source))
                elif (spelt := spell(fitted, self._week, real := self._real_rooms(part))) is None:
                    loss = _MISSING
                else:
                    sources = [source, *([source_of[id(barred)]] if real else [])]
                    yield from ((each, sources) for each in spelt)
                losses[loss or ("" if reworded.exact else reworded.loss or _INEXACT)] = None
            if not (reworded.rules or reworded.exact):
                losses[_MISSING] = None
            words = [gettext(loss) for loss in losses if loss]
            self._plan.losses += (each % {"rule": rule.sentence(self._plan.source)} for each in words)
        for rule, sources in merged(closed, self._week):
            yield from ((each, sources) for each in spell(rule, self._week) or ())

    def _fitted(self, rule: Rule) -> tuple[Rule, str]:
        """The rule as FET can run it, and what that costs."""
        if rule.weight is not None:
            if not isinstance(rule, WISHABLE):
                return replace(rule, weight=None, active=False), _ONLY_A_MUST
            rule = replace(rule, weight=rule.weight * self.scale)
        if rule.active and self._is_refused(rule):
            return replace(rule, active=False), _BROKEN
        return rule, ""

    def _is_refused(self, rule: Rule) -> bool:
        week = self._week
        if isinstance(rule, DaysApart) and len(rule.scope.ids(week)) > 2 * week.grid.days:
            return True
        if isinstance(
            rule, InRooms
        ):  # FET will not start if even a wish names only rooms that are too small.
            seats = [week.room[name].seats for name in rule.rooms]
            size = max(map(week.size_of, rule.scope.lessons(week)), default=0)
            if all(each is not None and each < size for each in seats):
                return True
        musts = [rule] if rule.must else filter(None, (*rule.implied(), must_for_crowds(rule, week)))
        # Until every activity is locked, a window or a short day may still be filled.
        return self._complete and any(next(must.breaches(self._locked), None) for must in musts)

    def _bars_real_rooms(self, rule: Rule) -> bool:
        """Whether it is how a choice among the real rooms of a virtual one is read."""
        scope = rule.scope
        return (
            isinstance(rule, RoomClosed)
            and len(rule.cells) == self._week.grid.size
            and len(scope.elements or ()) == 1
            and scope == Scope(Target.ROOMS, rooms=scope.rooms, elements=scope.elements)
            and any(self._left_open(each, rule) for *_own, said in self._reworded for each in said.rules)
        )

    def _left_open(self, rule: Rule, barring: Rule) -> tuple[str, ...]:
        if (
            not isinstance(rule, InRooms)
            or len(rule.rooms) != 1
            or rule.scope.elements != barring.scope.elements
        ):
            return ()
        sets = self._week.room[rule.rooms[0]].sets
        barred = barring.scope.rooms or ()
        names = tuple(dict.fromkeys(name for each in sets for name in each if name not in barred))
        return names if len(names) == len(sets) and rule.weight == barring.weight else ()

    def _real_rooms(self, rule: Rule) -> Tags:
        barring = self._barred.get(rule.scope.elements)
        return real_rooms(self._left_open(rule, barring)) if barring else []
