"""Tie each version's groups, teachers and rooms, and each secret link, to the row that they stand for."""

from typing import Any

from django.db import migrations, models

ROLES = ("group", "teacher", "room")


def fill(apps: Any, schema_editor: Any) -> None:
    for term in apps.get_model("scheduling", "Term").objects.all():
        for role in ROLES:
            _fill_participants(apps, schema_editor.connection, term, role)
    for link in apps.get_model("scheduling", "FeedLink").objects.all():
        _fill_link(apps, link)
    # A restore runs every migration in one transaction, where PostgreSQL alters no table with checks pending.
    schema_editor.connection.check_constraints()


def _fill_participants(apps: Any, connection: Any, term: Any, role: str) -> None:
    """When a version was made, a name was with the first row that has lost it since, or where it is now."""
    now = dict(getattr(term, f"{role}s").values_list("name", "pk"))
    entries = apps.get_model("scheduling", "ChangedRow").objects.filter(change__term=term, table=role)
    named = entries.filter(before__has_key="name").order_by("-pk")
    lost = list(named.values_list("change__made_at", "before", "row_id"))
    for timetable in term.timetables.select_related("run"):
        read_at = (timetable.run and timetable.run.started_at) or timetable.created_at
        ids = now | {before["name"]: row for at, before, row in lost if at > read_at}
        copies = timetable.participants.filter(role=role).values_list("name", "pk")
        with connection.cursor() as cursor:
            cursor.executemany(
                "UPDATE scheduling_participant SET row_id = %s WHERE id = %s",
                [(ids.get(name), pk) for name, pk in copies],
            )


def _fill_link(apps: Any, link: Any) -> None:
    """A link was made from the version that was published at the time."""
    notes = apps.get_model("scheduling", "Comment").objects.filter(
        kind="published", timetable__term=link.term_id, created_at__lte=link.created_at
    )
    if note := notes.order_by("created_at").last():
        copy = note.timetable.participants.filter(role=link.role, name=link.name).first()
        link.row_id = copy and copy.row_id
        link.save(update_fields=["row_id"])


class Migration(migrations.Migration):
    dependencies = [("scheduling", "0005_link_subgroups")]
    operations = [
        migrations.AddField("participant", "row_id", models.BigIntegerField(blank=True, null=True)),
        migrations.AddField("feedlink", "row_id", models.BigIntegerField(blank=True, null=True)),
        migrations.AddField("feedlink", "language", models.CharField(blank=True, max_length=15)),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
