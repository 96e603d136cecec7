"""Give each term a row for every subject that its lessons, teachers or rules name."""

import re
from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def _natural_key(name: str) -> str:
    plain = name.casefold().replace("ё", "е")
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(10), plain)[:500]


def fill(apps: Any, schema_editor: Any) -> None:
    model = apps.get_model("scheduling", "Subject")
    for term in apps.get_model("scheduling", "Term").objects.all():
        taught = term.elements.values_list("subject", flat=True)
        offered = (name for each in term.teachers.values_list("subjects", flat=True) for name in each)
        ruled = (scope.get("subject", "") for scope in term.rules.values_list("scope", flat=True))
        names = (name for name in dict.fromkeys([*taught, *offered, *ruled]) if 0 < len(name) <= 500)
        model.objects.bulk_create(
            model(term=term, name=name, sort_key=_natural_key(name), position=n)
            for n, name in enumerate(names)
        )
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0003_former_names"),
    ]

    operations = [
        migrations.CreateModel(
            name="Subject",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("position", models.PositiveIntegerField(default=0, editable=False)),
                ("name", models.CharField(max_length=500, verbose_name="name")),
                ("sort_key", models.CharField(editable=False, max_length=500)),
                ("former_names", models.JSONField(blank=True, default=list, editable=False)),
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
                "ordering": ["sort_key", "name"],
                "abstract": False,
                "indexes": [models.Index(fields=["term", "sort_key"], name="subject_by_name")],
                "constraints": [
                    models.UniqueConstraint(fields=("term", "name"), name="subject_name_is_unique")
                ],
            },
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
