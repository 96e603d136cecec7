"""How one problem differs from another, for the preview of an import."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduling.core.labels import kind_name
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.services.bridge.load_writer import LessonState, lessons_by_id

FIELD_LABELS = {
    "teachers": gettext_lazy("Teachers"),
    "groups": gettext_lazy("Groups"),
    "subject": gettext_lazy("Subject"),
    "kind": gettext_lazy("Kind"),
    "count": gettext_lazy("Count"),
    "length": gettext_lazy("Length"),
    "weeks": gettext_lazy("Weeks"),
    "rooms": gettext_lazy("Rooms"),
    "room_kind": gettext_lazy("Kind of room"),
    "size": gettext_lazy("Students"),
    "department": gettext_lazy("Department"),
    "tags": gettext_lazy("Tags"),
    "series": gettext_lazy("Series"),
}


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
        if not (self.old and self.new):
            return
        for name, label in FIELD_LABELS.items():
            old, new = (_shown(name, getattr(each.element, name)) for each in (self.old, self.new))
            if old != new:
                yield str(label), old, new
        if self.old.active != self.new.active:
            old, new = (_("yes") if each.active else _("no") for each in (self.old, self.new))
            yield _("Timetabled"), old, new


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


def _named(title: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> ListUpdate:
    return ListUpdate(
        title,
        added=[name for name in new if name not in old],
        changed=[name for name in new if old.get(name, new[name]) != new[name]],
        removed=[name for name in old if name not in new],
    )


def _shown(name: str, value: Any) -> str:
    if name == "kind":
        return kind_name(value)
    if name == "weeks":
        value = tuple(str(week + 1) for week in value)
    return ", ".join(value) if isinstance(value, tuple) else "" if value is None else str(value)
