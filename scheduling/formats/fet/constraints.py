"""Read FET's constraints as rules, and keep count of whatever cannot be."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.day_shape import MinLessons
from scheduling.core.rules.week_shape import MinDays
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import InRooms, RoomClosed
from scheduling.core.text import gettext, gettext_noop
from scheduling.core.text import gettext as _
from scheduling.formats.fet.covers import NamelessError, Numbered
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.implied_musts import must_for_crowds
from scheduling.formats.fet.load import reading
from scheduling.formats.fet.names import DefinedNames, UndefinedNameError
from scheduling.formats.fet.rows import ConstraintType
from scheduling.formats.fet.splits import UnsupportedLimitError, cell_sets, one_set_too_many, within_one_set
from scheduling.formats.fet.table import BUILT_IN, LISTS, MUST_PERCENT, TYPES

_UNSUPPORTED = gettext_noop("%(what)s is not supported. Wishes or inactive ones that were left out: %(n)d.")
_EMPTY = gettext_noop("%(what)s asks for at least 0, which always holds. Left out: %(n)d.")
_NAMELESS = gettext_noop("%(what)s names no subject or tag, so it covers nothing. Left out: %(n)d.")
_DANGLING = gettext_noop("%(what)s is inactive, and names what the file lacks. Left out: %(n)d.")
_REPEATED = gettext_noop("FET uses only the first %(what)s for anyone. Later ones made inactive: %(n)d.")
_UNREAD = gettext_noop("The setting %(what)s is not supported. Constraints read without it: %(n)d.")


def constraint_nodes(root: Node) -> Iterator[Node]:
    """Less the two that every file has."""
    listed = (node for tag in LISTS for listing in root.all(tag) for node in listing.children())
    return (node for node in listed if node.tag not in BUILT_IN)


class ConstraintReader:
    def __init__(self, load: Problem) -> None:
        self._names = DefinedNames(load)
        self._rules: list[Rule] = []
        self._seen: Counter[str] = Counter()
        self._refused: Counter[str] = Counter()
        self._warnings: Counter[tuple[str, str]] = Counter()
        self._closed_for: set[Scope] = set()

    def read(self, node: Node) -> None:
        tag = node.tag[:80]
        self._seen[tag] += 1
        with reading(_("%(type)s no. %(n)d") % {"type": tag, "n": self._seen[tag]}):
            common = _common(node)
            if tag in TYPES:
                self._keep(TYPES[tag], node, common)
            else:
                self._note_unsupported(tag, common)

    def _note_unsupported(self, what: str, common: dict[str, Any]) -> None:
        if common["active"] and common["weight"] is None:
            self._refused[what] += 1
        else:
            self._warnings[_UNSUPPORTED, what] += 1

    def _keep(self, row: ConstraintType, node: Node, common: dict[str, Any]) -> None:
        try:
            rules = list(islice(self._as_rules(row, node, common), limits.MAX_RULES - len(self._rules) + 1))
        except UnsupportedLimitError as error:
            self._note_unsupported(f"{row.tag}/{error}", common)
            return
        except UndefinedNameError:
            if common["active"]:
                raise
            # FET does not look at it either, so it may well name a teacher who has gone.
            self._warnings[_DANGLING, row.tag] += 1
            return
        self._rules += rules
        if len(self._rules) > limits.MAX_RULES:
            raise InputError(_("It makes more than %(most)d rules.") % {"most": limits.MAX_RULES})
        self._warnings.update((_UNREAD, f"{row.tag}/{each[:80]}") for each in node.unread())

    def rules_of(self, node: Node) -> list[Rule]:
        """What a constraint of a known type says. The rules are not kept."""
        with reading(node.tag):
            return list(self._as_rules(TYPES[node.tag], node, _common(node)))

    def finish(self) -> tuple[tuple[Rule, ...], list[str]]:
        if self._refused:
            message = _(
                "These constraints must hold, but are not supported: %(types)s. "
                "To read the file without them, make them inactive in FET."
            )
            raise InputError(message % {"types": ", ".join(f"{t} ({n})" for t, n in self._refused.items())})
        counted = self._warnings.items()
        return tuple(self._rules), [gettext(words) % {"what": what, "n": n} for (words, what), n in counted]

    def _as_rules(self, row: ConstraintType, node: Node, common: dict[str, Any]) -> Iterator[Rule]:
        problem = self._names.problem
        values = {name: field.read(node, self._names) for name, field in row.fields.items()}
        try:
            scopes = row.cover.read(node, self._names)
        except NamelessError:
            self._warnings[_NAMELESS, row.tag] += 1
            return
        if values.get("least") == 0:
            self._warnings[_EMPTY, row.tag] += 1
            return
        if "once" in row.kind.parameters():  # FET charges a wish once, however far it is exceeded.
            values["once"] = common["weight"] is not None
        choices = list(islice(row.split(node, self._names), limits.MAX_RULES + 1))
        if row.split is one_set_too_many:
            scopes = list(scopes)
            yield from within_one_set(scopes, cell_sets(node, self._names), problem, common)
        for scope, choice in ((scope, choice) for scope in scopes for choice in choices):
            rule = row.kind(scope=scope, **values, **choice, **common)
            if isinstance(row.cover, Numbered) and len(scope.ids(problem)) < row.cover.count:
                rule = replace(rule, active=False)  # FET drops all of it when one activity is inactive.
            if isinstance(rule, Closed):
                if scope in self._closed_for and rule.active:
                    self._warnings[_REPEATED, row.tag] += 1
                    rule = replace(rule, active=False)
                self._closed_for.add(scope)
            yield rule
            yield from self._companions(rule, node, common)

    def _companions(self, rule: Rule, node: Node, common: dict[str, Any]) -> Iterator[Rule]:
        """Some settings of a constraint are rules of their own."""
        if isinstance(rule, MinLessons) and (days := node.number("Minimum_Days_With_Tag", 0)):
            yield MinDays(scope=rule.scope, least=days, **common)
        if must := must_for_crowds(rule, self._names.problem):
            yield replace(
                must, note=_("FET never lets lessons with this many people break the wish before this.")
            )
        if isinstance(rule, InRooms) and (chosen := {*map(self._names.room, node.texts("Real_Room"))}):
            problem = self._names.problem
            real = (name for room in rule.rooms for each in problem.room[room].sets for name in each)
            if rest := tuple(name for name in dict.fromkeys(real) if name not in chosen):
                scope = Scope(Target.ROOMS, rooms=rest, elements=rule.scope.elements)
                yield RoomClosed(scope=scope, cells=frozenset(problem.grid.cells()), **common)


def _common(node: Node) -> dict[str, Any]:
    try:
        percent = float(node.text("Weight_Percentage", "100"))
    except ValueError:
        percent = -1
    if not 0 <= percent <= MUST_PERCENT:
        raise node.refusal("Weight_Percentage", _("a number from 0 to 100"))
    return {
        # Weights keep three decimals, and a wish must not be rounded up to a must's percentage.
        "weight": None if percent == MUST_PERCENT else min(percent, MUST_PERCENT - 0.001),
        "active": node.flag("Active", default=True),
        "note": node.text("Comments", ""),
    }
