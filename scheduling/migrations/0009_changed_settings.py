from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0008_version_numbers_and_comments"),
    ]

    operations = [
        migrations.AddField(
            model_name="comment",
            name="changed_settings",
            field=models.JSONField(blank=True, default=list),
        ),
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
                    ("retimed", "Settings changed"),
                ],
                default="remark",
                max_length=20,
            ),
        ),
    ]
