import django.db.models.deletion
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def _letter(index: int) -> str:
    before, last = divmod(index, 26)
    return (_letter(before - 1) if before else "") + chr(ord("A") + last)


def gather_mappings(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """What was chosen about an uploaded table becomes its mapping."""
    uploads = apps.get_model("scheduling", "Upload").objects
    for pk, choices in list(uploads.values_list("pk", "choices")):
        names = ("sheets", "encoding", "hours_per_period", "term_weeks", "semester")
        mapping = {name: value for name in names if (value := choices.pop(name, None))}
        if mapping.get("hours_per_period") == 2:
            del mapping["hours_per_period"]
        for sheet in mapping.get("sheets", {}).values():
            for name in ("columns", "fill_down"):
                sheet[name] = {_letter(int(index)): each for index, each in sheet[name].items()}
        if choices or mapping:
            uploads.filter(pk=pk).update(choices=choices | {"mapping": {"setka_mapping": 1} | mapping})
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0010_term_weeks"),
    ]

    operations = [
        migrations.CreateModel(
            name="SavedMapping",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, unique=True, verbose_name="name")),
                ("content", models.JSONField()),
                ("saved_at", models.DateTimeField()),
            ],
            options={
                "ordering": ["-saved_at", "-id"],
            },
        ),
        migrations.AddField(
            model_name="upload",
            name="saved_mapping",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="scheduling.savedmapping",
            ),
        ),
        migrations.RunPython(gather_mappings, migrations.RunPython.noop),
    ]
