from typing import Any

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


def put_published_versions_in_force(apps: Any, schema_editor: Any) -> None:
    """Each from its first day, so that it shows what it has shown."""
    publications, announcements = (
        apps.get_model("scheduling", name).objects for name in ("Publication", "Announcement")
    )
    database = schema_editor.connection.alias
    for timetable in (
        apps.get_model("scheduling", "Timetable").objects.using(database).filter(state="published")
    ):
        at = timetable.published_at or timetable.created_at
        made = publications.using(database).create(
            term_id=timetable.term_id,
            timetable=timetable,
            in_force_from=timetable.starts_on,
            published_by_id=timetable.published_by_id,
            published_at=at,
        )
        details = {"timetable": timetable.pk, "in_force_from": timetable.starts_on.isoformat()}
        announcements.using(database).create(
            term_id=timetable.term_id, kind="publication", at=at, row_id=made.pk, details=details, sequence=0
        )
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0011_saved_mappings"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AlterField(
            model_name="comment",
            name="kind",
            field=models.CharField(
                choices=[
                    ("remark", "Comment"),
                    ("sent", "Sent for review"),
                    ("approved", "Approved"),
                    ("changes_asked", "Changes asked for"),
                    ("published", "Published"),
                    ("withdrawn", "Publication withdrawn"),
                    ("retimed", "Settings changed"),
                ],
                default="remark",
                max_length=20,
            ),
        ),
        migrations.CreateModel(
            name="Amendment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("position", models.PositiveIntegerField(default=0, editable=False)),
                ("held_on", models.DateField(verbose_name="date")),
                ("teachers", models.JSONField(blank=True, default=list, verbose_name="teachers")),
                ("rooms", models.JSONField(blank=True, default=list, verbose_name="rooms")),
                ("reason", models.CharField(blank=True, max_length=500, verbose_name="reason")),
                ("is_set_aside", models.BooleanField(default=False, verbose_name="set aside")),
                ("key", models.CharField(editable=False, max_length=500)),
                ("number", models.PositiveIntegerField(editable=False)),
                ("label", models.TextField(editable=False)),
                ("cancels", models.BooleanField(default=False, verbose_name="cancelled")),
                ("to_date", models.DateField(blank=True, null=True, verbose_name="moved to")),
                ("to_period", models.CharField(blank=True, max_length=500)),
                (
                    "term",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)ss",
                        to="scheduling.term",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Booking",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("position", models.PositiveIntegerField(default=0, editable=False)),
                ("held_on", models.DateField(verbose_name="date")),
                ("teachers", models.JSONField(blank=True, default=list, verbose_name="teachers")),
                ("rooms", models.JSONField(blank=True, default=list, verbose_name="rooms")),
                ("reason", models.CharField(blank=True, max_length=500, verbose_name="reason")),
                ("is_set_aside", models.BooleanField(default=False, verbose_name="set aside")),
                ("subject", models.CharField(max_length=500, verbose_name="subject")),
                ("first_period", models.CharField(max_length=500)),
                (
                    "length",
                    models.PositiveSmallIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(60),
                        ],
                        verbose_name="length in periods",
                    ),
                ),
                ("groups", models.JSONField(blank=True, default=list, verbose_name="groups")),
                ("series", models.CharField(blank=True, editable=False, max_length=500)),
                (
                    "term",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)ss",
                        to="scheduling.term",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Publication",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("in_force_from", models.DateField(verbose_name="in force from")),
                ("published_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "published_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="publications",
                        to="scheduling.term",
                    ),
                ),
                (
                    "timetable",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="publications",
                        to="scheduling.timetable",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Announcement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("publication", "Publication"),
                            ("withdrawal", "Withdrawal"),
                            ("amendment", "Amendment"),
                            ("amendment_removed", "Amendment Removed"),
                            ("booking", "Booking"),
                            ("booking_removed", "Booking Removed"),
                        ],
                        max_length=20,
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("row_id", models.BigIntegerField()),
                ("details", models.JSONField(default=dict)),
                ("sequence", models.PositiveIntegerField()),
                (
                    "term",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="announcements",
                        to="scheduling.term",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "indexes": [models.Index(fields=["term", "id"], name="announcement_in_order")],
            },
        ),
        migrations.RunPython(put_published_versions_in_force, migrations.RunPython.noop),
    ]
