"""Link each G1/a that was entered before its G1, and stop calling complete what books its students twice.

The term gets a line of history, which can be undone. The groups of a FET or ITC file stay as they are.
"""

from collections import defaultdict
from typing import Any

from django.db import migrations
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext_noop

from scheduling.migrations._subgroups import named_wholes, nested, smallest_parts

TITLE = gettext_noop("Made subgroups such as G1/a parts of the groups that their names say")


def link(apps: Any, schema_editor: Any) -> None:
    for term in apps.get_model("scheduling", "Term").objects.all():
        ids = dict(term.groups.values_list("name", "pk"))
        if not (wholes := named_wholes(ids)):
            continue
        literal = _from_whole_file(term, apps.get_model("scheduling", "ChangedRow"), set(ids.values()))
        wholes = {part: whole for part, whole in wholes.items() if not {ids[part], ids[whole]} <= literal}
        parts: dict[str, list[str]] = {name: [] for name in ids}
        links = apps.get_model("scheduling", "GroupPart").objects.filter(whole__term=term)
        for whole, part in links.order_by("position").values_list("whole__name", "part__name"):
            parts[whole].append(part)
        if (changed := nested(parts, wholes)) and smallest_parts(parts | changed):
            _store(term, links.model, ids, parts, changed)
            for timetable in term.timetables.all():
                _judge(timetable, wholes)
    schema_editor.connection.check_constraints()


def _from_whole_file(term: Any, changed_rows: Any, groups: set[int]) -> set[int]:
    """Those not named since the last FET or ITC file, or since the copying of a term that had one."""
    imports = term.changes.filter(title="Imported %(name)s").order_by("-pk")
    last = next(
        (
            each
            for each in imports
            if each.values["name"].lower().endswith((".fet", ".ctt")) and each.reversals.count() % 2 == 0
        ),
        term.changes.order_by("pk").first() if term.source_name else None,
    )
    if last is None:
        return set()
    later = changed_rows.objects.filter(change__term=term, change__gt=last.pk, change__origin=None)
    return groups - set(later.filter(table="group", after__has_key="name").values_list("row_id", flat=True))


def _store(term: Any, links: Any, ids: dict[str, int], parts: Any, changed: dict[str, list[str]]) -> None:
    rows = []
    for whole, own in changed.items():
        for position, part in list(enumerate(own))[len(parts[whole]) :]:
            links.objects.create(whole_id=ids[whole], part_id=ids[part], position=position)
        term.groups.filter(name=whole).update(version=F("version") + 1)
        before, after = ({"parts": [[ids[name], name] for name in side]} for side in (parts[whole], own))
        row = {"table": "group", "row_id": ids[whole], "action": "changed", "label": whole}
        rows.append(row | {"before": before, "after": after})
    change = term.changes.create(title=TITLE, counts={"group": {"changed": len(rows)}}, sample=rows[:3])
    for row in rows:
        change.rows.create(**row)
    term.revision, term.changed_at = term.revision + 1, timezone.now()
    term.save(update_fields=["revision", "changed_at"])


def _judge(timetable: Any, wholes: dict[str, str]) -> None:
    """No meeting moves. A version with a clash learns the parts, so that publishing finds it as well."""
    groups = timetable.participants.filter(role="group")
    parts = dict(groups.values_list("name", "parts"))
    changed = nested(parts, {part: whole for part, whole in wholes.items() if {part, whole} <= parts.keys()})
    if changed and (smallest := smallest_parts(parts | changed)) and _books_twice(timetable, smallest):
        for name, own in changed.items():
            groups.filter(name=name).update(parts=own)
        timetable.complete, timetable.has_clash = False, True
        timetable.broken_musts, timetable.version = max(timetable.broken_musts, 1), timetable.version + 1
        timetable.save(update_fields=["complete", "has_clash", "broken_musts", "version"])


def _books_twice(timetable: Any, smallest: dict[str, set[str]]) -> bool:
    busy: dict[tuple[int, int, int], set[str]] = defaultdict(set)
    placed = timetable.meetings.filter(week__isnull=False)
    for week, day, start, length, groups in placed.values_list(
        "week", "day", "period", "lesson__length", "lesson__groups"
    ):
        students = {part for name in groups for part in smallest.get(name, ())}
        for period in range(start, start + length):
            if not busy[week, day, period].isdisjoint(students):
                return True
            busy[week, day, period] |= students
    return False


class Migration(migrations.Migration):
    dependencies = [("scheduling", "0004_subjects")]
    operations = [migrations.RunPython(link, migrations.RunPython.noop)]
