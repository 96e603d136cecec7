"""A term remembers its highest version number, and a comment its meeting."""

from typing import Any

import django.utils.timezone
from django.db import migrations, models


def count_versions(apps: Any, schema_editor: Any) -> None:
    """A build that ended after the newest version, and has none, had a number that was deleted."""
    for term in apps.get_model("scheduling", "Term").objects.all():
        newest = term.timetables.order_by("number").last()
        lost = term.runs.filter(kind="build", state="done", parent=None, timetable=None)
        if newest:
            lost = lost.filter(finished_at__gt=newest.created_at)
        term.last_number = (newest.number if newest else 0) + lost.count()
        term.save(update_fields=["last_number"])
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0007_imported_load"),
    ]

    operations = [
        migrations.AddField(
            model_name="comment",
            name="lost_lesson",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="comment",
            name="meeting_number",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="comment",
            name="meeting_time",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="comment",
            name="written_on",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="term",
            name="last_number",
            field=models.PositiveIntegerField(default=0, editable=False),
        ),
        migrations.AlterField(
            model_name="comment",
            name="created_at",
            field=models.DateTimeField(default=django.utils.timezone.now, editable=False),
        ),
        migrations.RunPython(count_versions, migrations.RunPython.noop),
    ]
