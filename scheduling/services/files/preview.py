"""How one problem differs from another, for the preview of an import."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduling.core.labels import kind_name
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import listed
from scheduling.services.bridge.load_writer import LessonState, lessons_by_id
from scheduling.services.files.hand_edits import PRESENT, AnyRow, HandEdit, values_of
from scheduling.services.files.planning import ImportPlan

FIELD_LABELS = {
    "teachers": gettext_lazy("Teachers"),
    "groups": gettext_lazy("Groups"),
    "subject": gettext_lazy("Subject"),
    "kind": gettext_lazy("Kind"),
    "count": gettext_lazy("Count"),
    "length": gettext_lazy("Length"),
    "weeks": gettext_lazy("Weeks"),
    "term_weeks": gettext_lazy("Term weeks"),
    "may_shift_within": gettext_lazy("May shift within"),
    "planned": gettext_lazy("Meetings per term"),
    "link": gettext_lazy("Link"),
    "note": gettext_lazy("Note for readers"),
    "rooms": gettext_lazy("Rooms"),
    "room_kind": gettext_lazy("Kind of room"),
    "size": gettext_lazy("Students"),
    "department": gettext_lazy("Department"),
    "tags": gettext_lazy("Tags"),
    "series": gettext_lazy("Series"),
    "active": gettext_lazy("Timetabled"),
    "parts": gettext_lazy("Parts of the group"),
    "limit": gettext_lazy("Most lessons in a cycle"),
    "email": gettext_lazy("E-mail"),
    "subjects": gettext_lazy("Subjects"),
    "building": gettext_lazy("Building"),
    "seats": gettext_lazy("Seats"),
    "general": gettext_lazy("Offered to every lesson"),
    "sets": gettext_lazy("Sets of rooms"),
}
ROW_LABELS = {Teacher: gettext_lazy("Teacher"), Group: gettext_lazy("Group"), Room: gettext_lazy("Room")}


class EditWording(NamedTuple):
    what: str
    ours: str
    theirs: str


class LessonUpdate(NamedTuple):
    """An added lesson has no `old`, and a removed one no `new`."""

    id: str
    old: LessonState | None
    new: LessonState | None

    @property
    def element(self) -> Element:
        return next(each.element for each in (self.new, self.old) if each)

    def details(self) -> Iterator[tuple[str, str, str]]:
        """The label, and the old and new value, of each field that changes."""
        if self.old and self.new:
            yield from _details(self.old, self.new)


class ListUpdate(NamedTuple):
    """Each entry is a name or a sentence."""

    title: str
    added: Sequence[str] = ()
    changed: Sequence[str] = ()
    removed: Sequence[str] = ()


def lesson_updates(before: Problem, after: Problem) -> dict[str, list[LessonUpdate]]:
    """Under "added", "changed" and "removed"."""
    old, new = lessons_by_id(before), lessons_by_id(after)
    found: dict[str, list[LessonUpdate]] = {"removed": [], "changed": [], "added": []}
    for key in new | old:
        change = LessonUpdate(key, old.get(key), new.get(key))
        if change.old != change.new:
            found["added" if not change.old else "changed" if change.new else "removed"].append(change)
    return found


def list_updates(before: Problem, after: Problem) -> list[ListUpdate]:
    """What becomes of all but the lessons. Lists that stay the same are left out."""
    rules, pins = (
        [Counter(getattr(problem, name)) for problem in (before, after)] for name in ("rules", "pins")
    )
    found = [
        _named(_("Teachers"), before.teacher, after.teacher),
        _named(_("Groups and subgroups"), before.group, after.group),
        _named(_("Rooms"), before.room, after.room),
        ListUpdate(
            _("Rules"),
            added=[rule.sentence(after) for rule in (rules[1] - rules[0]).elements()],
            removed=[rule.sentence(before) for rule in (rules[0] - rules[1]).elements()],
        ),
        ListUpdate(
            _("Pins"),
            removed=[
                f"{before.element[pin.element].label}: {before.grid.name_cell(pin.cell)}"
                for pin in (pins[0] - pins[1]).elements()
            ],
        ),
    ]
    return [each for each in found if any(each[1:])]


def edit_in_words(edit: HandEdit) -> EditWording:
    row = edit.row
    what = row.element.label if isinstance(row, LessonState) else f"{ROW_LABELS[type(row)]} {row.name}"
    if PRESENT not in edit.ours:
        ours, theirs = (
            "; ".join(
                f"{FIELD_LABELS[name]}: {_shown(row, name, value) or '—'}" for name, value in side.items()
            )
            for side in (edit.ours, edit.theirs)
        )
    elif edit.ours[PRESENT]:
        ours, theirs = (_("Edited by hand"), _("Removed")) if edit.is_disputed else (_("Added by hand"), "—")
    else:
        ours, theirs = _("Deleted by hand"), _("Changed") if edit.is_disputed else _("Unchanged")
    return EditWording(what, ours, theirs)


def edit_warnings(plan: ImportPlan) -> Iterator[str]:
    """For whoever has seen no preview, or has left its questions open."""
    sentence = _(
        "%(what)s was changed both by hand (%(ours)s) and in the file (%(theirs)s). The hand edit is kept."
    )
    yield from (sentence % edit_in_words(each)._asdict() for each in plan.disputes if not each.answer)
    if kept := plan.kept_edits:
        rows = listed(list(dict.fromkeys(edit_in_words(each).what for each in kept)))
        yield _("Hand edits that the file lacks are kept: %(rows)s.") % {"rows": rows}


def _named(title: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> ListUpdate:
    def told(name: str) -> str:
        changes = (
            f"{label} {was or '—'} → {now or '—'}" for label, was, now in _details(old[name], new[name])
        )
        return f"{name}: {'; '.join(changes)}"

    return ListUpdate(
        title,
        added=[name for name in new if name not in old],
        changed=[told(name) for name in new if old.get(name, new[name]) != new[name]],
        removed=[name for name in old if name not in new],
    )


def _details(old: AnyRow, new: AnyRow) -> Iterator[tuple[str, str, str]]:
    before, after = values_of(old), values_of(new)
    for name, label in FIELD_LABELS.items():
        if before.get(name) != after.get(name):
            yield str(label), _shown(old, name, before[name]), _shown(new, name, after[name])


def _shown(row: AnyRow, name: str, value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if name == "kind" and isinstance(row, LessonState):
        return kind_name(value)
    if name in ("term_weeks", "may_shift_within"):
        return name_weeks(value)
    if name == "weeks":
        value = tuple(str(week + 1) for week in value)
    if name == "sets":
        value = tuple(" / ".join(each) for each in value)
    return ", ".join(value) if isinstance(value, tuple) else "" if value is None else str(value)
