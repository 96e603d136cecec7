"""Give stored timetables the parts of the load that they did not copy.

Only one that is up to date can have them, since its load is still the term's. The rest stay as they are.
"""

from collections import defaultdict
from typing import Any

from django.core.validators import MaxValueValidator as Most
from django.core.validators import MinValueValidator as Least
from django.db import migrations, models
from django.db.models import Count, OuterRef, Subquery
from django.db.models.functions import Coalesce

ADDED: dict[str, Any] = {
    "count": models.PositiveIntegerField("times in a cycle", default=1, validators=[Least(1), Most(2048)]),
    "room_kind": models.CharField("kind of room", blank=True, max_length=500),
    "rooms": models.JSONField(default=list),
    "series": models.CharField(blank=True, max_length=500),
    "size": models.PositiveIntegerField("students", blank=True, null=True, validators=[Most(1000000)]),
    "weeks": models.JSONField("weeks", blank=True, default=list),
}
RELABELLED: dict[str, Any] = {
    **{
        name: models.CharField(name, blank=True, max_length=500) for name in ("department", "kind", "subject")
    },
    "key": models.CharField(editable=False, max_length=500),
    "length": models.PositiveSmallIntegerField(
        "length in periods", default=1, validators=[Least(1), Most(60)]
    ),
    "tags": models.JSONField("tags", blank=True, default=list),
}
PARENT: Any = models.ForeignKey("scheduling.run", models.CASCADE, "side_searches", blank=True, null=True)
DETAILS = {"teacher": ("limit", "subjects"), "group": ("size",), "room": ("seats", "kind", "general", "sets")}


def fill(apps: Any, schema_editor: Any) -> None:
    meetings = apps.get_model("scheduling", "Meeting").objects.filter(lesson=OuterRef("pk")).values("lesson")
    count = Coalesce(Subquery(meetings.annotate(count=Count("pk")).values("count")), 1)
    apps.get_model("scheduling", "Lesson").objects.update(count=count)
    apps.get_model("scheduling", "Participant").objects.filter(role="room").update(details={"general": False})
    for timetable in apps.get_model("scheduling", "Timetable").objects.select_related("term"):
        if timetable.revision == timetable.term.revision:
            _fill_lessons(timetable, apps.get_model("scheduling", "ElementRoom"))
            _fill_participants(timetable)
    # A restore runs every migration in one transaction, where PostgreSQL alters no table with checks pending.
    schema_editor.connection.check_constraints()


def _fill_lessons(timetable: Any, room_links: Any) -> None:
    elements = timetable.term.elements.order_by()
    own = elements.filter(key=OuterRef("key"))
    lessons = timetable.lessons.filter(key__in=elements.values("key"))
    lessons.update(**{name: Subquery(own.values(name)) for name in ("weeks", "room_kind", "size", "series")})
    rooms = defaultdict(list)
    links = room_links.objects.filter(element__term=timetable.term).order_by("position")
    for key, name in links.values_list("element__key", "room__name"):
        rooms[key].append(name)
    for key, names in rooms.items():
        timetable.lessons.filter(key=key).update(rooms=names)


def _fill_participants(timetable: Any) -> None:
    for role, fields in DETAILS.items():
        for details in getattr(timetable.term, f"{role}s").values("name", *fields):
            timetable.participants.filter(role=role, name=details.pop("name")).update(details=details)


class Migration(migrations.Migration):
    dependencies = [("scheduling", "0001_initial")]
    operations = [
        *(migrations.AddField("lesson", name, field) for name, field in ADDED.items()),
        *(migrations.AlterField("lesson", name, field) for name, field in RELABELLED.items()),
        migrations.AddField("participant", "details", models.JSONField(default=dict)),
        migrations.AlterField("run", "parent", PARENT),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
