"""Delete many rows, and tell beforehand what uses them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduling.core.rules import KINDS
from scheduling.core.text import listed
from scheduling.models import Change, GroupPart, Pin, Term
from scheduling.models.base import TermRow
from scheduling.services.load.desk.editing import Seen, following_groups, require_unchanged
from scheduling.services.load.desk.kinds import (
    GROUPS,
    LESSONS,
    ROOMS,
    SUBJECTS,
    TEACHERS,
    Kind,
    Values,
    kind_of,
)
from scheduling.services.load.groups import linking_subgroups
from scheduling.services.load.lessons import assign_members
from scheduling.services.load.rooms import room_pins, rooms_in_sets, rooms_of_pin, virtual_rooms
from scheduling.services.load.rows import write_rows
from scheduling.services.load.rule_mentions import mentioned_names, rename_in_rules
from scheduling.services.load.subjects import rename_in_teachers, teachers_of
from scheduling.services.transactions.bulk import batches
from scheduling.services.transactions.lock import locked, require_version
from scheduling.services.transactions.recording import changing
from scheduling.services.transactions.snapshots import LISTS, lesson_label, take_snapshots

MOST_EXAMPLES = 8


class Use(NamedTuple):
    sentence: str
    examples: Sequence[str]
    blocks: bool = False
    lessons: Sequence[str] = ()
    """The keys of the lessons concerned."""


class InUseError(ValidationError):
    def __init__(self, uses: Sequence[Use]) -> None:
        said = (f"{use.sentence} {listed(use.examples)}" if use.lessons else use.sentence for use in uses)
        super().__init__(" ".join(said), code="in_use")
        self.uses = uses


def delete_many(term: Term, kind: Kind, rows: Sequence[Seen], *, agreed: bool = False) -> Change:
    """Raises `InUseError` if something needs the rows, or would change with them and that is not `agreed`."""
    with changing(term) as change, following_groups(term, kind), linking_subgroups(term):
        now = require_unchanged(term, kind, rows)
        names = {values["key" if kind is LESSONS else "name"] for values in now.values()}
        uses = [*_needs(term, kind, now, names), *_mentions(term, kind, now, names)]
        if any(use.blocks or not agreed for use in uses):
            raise InUseError(uses)
        rename_in_rules(term, kind.listed_in, dict.fromkeys(names))
        if kind is GROUPS:
            write_rows(kind.model, _wholes(term, now), {})
        if kind is TEACHERS:
            _vacate(term, now)
        if kind is SUBJECTS:
            rename_in_teachers(term, dict.fromkeys(names))
        for batch in batches(now):
            kind.model._default_manager.filter(pk__in=batch).delete()
    return change


def delete_row(row: TermRow) -> None:
    """For a program, which cannot be asked: rules let go of the row, and any lesson that uses it refuses."""
    kind = kind_of(row)
    with locked(row.term):
        require_version(row, None)
        if kind is TEACHERS and (uses := list(_needs(row.term, kind, kind.read(row.term, [row.pk]), set()))):
            raise InUseError(uses[:1])
        delete_many(row.term, kind, [Seen(row.pk, row.version)], agreed=True)


def _needs(term: Term, kind: Kind, rows: Mapping[int, Values], names: set[str]) -> Iterator[Use]:
    if kind is LESSONS:
        return
    if using := [each for each in _links(term, kind) if each[1] in rows]:
        keys = {lesson: key for lesson, _pk, key in using}
        used = list(dict.fromkeys(rows[pk]["name"] for _lesson, pk, _key in using))
        examples = take_snapshots(term, "lessonelement", list(keys)[:MOST_EXAMPLES]).values()
        message = ngettext("%(names)s: used by %(n)d lesson.", "%(names)s: used by %(n)d lessons.", len(keys))
        sentence = message % {"names": listed(used), "n": len(keys)}
        labels = list(map(lesson_label, examples))
        yield Use(sentence, labels, blocks=kind is not TEACHERS, lessons=list(keys.values()))
        if kind is TEACHERS:
            yield Use(_("The lessons stay. Those left with no teacher become vacancies for colleagues."), ())
    if kind is ROOMS:
        if pinned := [pin.element for pin in room_pins(term) if rooms_of_pin(pin) & names]:
            labels = list(dict.fromkeys(map(str, pinned)))[:MOST_EXAMPLES]
            yield Use(
                _("Lessons are pinned there."), labels, blocks=True, lessons=[each.key for each in pinned]
            )
        if virtual := [
            each.name for each in virtual_rooms(term) if each.pk not in rows and rooms_in_sets(each) & names
        ]:
            yield Use(_("Virtual rooms have it in their sets."), virtual[:MOST_EXAMPLES], blocks=True)


def _links(term: Term, kind: Kind) -> Iterable[tuple[int, Any, str]]:
    """For each row that a lesson names: the lesson's id, the row's id and the lesson's key."""
    if kind is SUBJECTS:
        ids = dict(term.subjects.values_list("name", "pk"))
        lessons = term.elements.order_by("pk").values_list("pk", "subject", "key")
        return [(pk, ids.get(subject), key) for pk, subject, key in lessons]
    link, owner, member, _model = LISTS["lessonelement"][kind.listed_in]
    links = link._default_manager.filter(element__term=term).order_by(owner)
    return list(links.values_list(owner, member, "element__key"))


def _mentions(term: Term, kind: Kind, rows: Mapping[int, Values], names: set[str]) -> Iterator[Use]:
    rules = [rule for rule in term.rules.all() if mentioned_names(rule, kind.listed_in) & names]
    titles = list(dict.fromkeys(_(KINDS[rule.kind].title) for rule in rules))
    if kind is SUBJECTS:
        if rules:  # Without its subject, a rule would cover every other.
            yield Use(_("Rules choose their lessons by it."), titles[:MOST_EXAMPLES], blocks=True)
        if able := [each.name for each in teachers_of(term, names)]:
            yield Use(_("It will be taken off the subjects of these teachers."), able[:MOST_EXAMPLES])
    elif rules:
        message = ngettext(
            "It will be taken out of %(n)d rule.", "It will be taken out of %(n)d rules.", len(rules)
        )
        yield Use(message % {"n": len(rules)}, titles[:MOST_EXAMPLES])
    if kind is LESSONS and (
        pins := sum(Pin.objects.filter(element__in=each).count() for each in batches(rows))
    ):
        yield Use(
            ngettext("This also deletes %(n)d pin.", "This also deletes %(n)d pins.", pins) % {"n": pins}, ()
        )
    if kind is GROUPS and (wholes := _wholes(term, rows)):
        yield Use(_("It is a part of other groups, which will lose it."), [*wholes.values()][:MOST_EXAMPLES])


def _vacate(term: Term, leaving: Mapping[int, Values]) -> None:
    link, owner, member, _model = LISTS["lessonelement"]["teachers"]
    links = list(
        link._default_manager.filter(element__term=term).order_by("position").values_list(owner, member)
    )
    staying: dict[int, list[int]] = {lesson: [] for lesson, teacher in links if teacher in leaving}
    for lesson, teacher in links:
        if lesson in staying and teacher not in leaving:
            staying[lesson].append(teacher)
    assign_members("teachers", staying)


def _wholes(term: Term, parts: Mapping[int, Values]) -> dict[int, str]:
    links = GroupPart.objects.filter(whole__term=term).values_list("whole", "whole__name", "part")
    return {whole: name for whole, name, part in links if part in parts and whole not in parts}
