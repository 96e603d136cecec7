from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0013_absences"),
    ]

    operations = [
        migrations.AddField(
            model_name="lesson",
            name="may_shift_within",
            field=models.JSONField(blank=True, default=list, verbose_name="may shift within"),
        ),
        migrations.AddField(
            model_name="lessonelement",
            name="may_shift_within",
            field=models.JSONField(blank=True, default=list, verbose_name="may shift within"),
        ),
    ]
