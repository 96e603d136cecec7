from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0002_complete_frozen_copy"),
    ]

    operations = [
        migrations.AddField(
            model_name="group",
            name="former_names",
            field=models.JSONField(blank=True, default=list, editable=False),
        ),
        migrations.AddField(
            model_name="room",
            name="former_names",
            field=models.JSONField(blank=True, default=list, editable=False),
        ),
        migrations.AddField(
            model_name="teacher",
            name="former_names",
            field=models.JSONField(blank=True, default=list, editable=False),
        ),
    ]
