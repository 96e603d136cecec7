import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="lesson",
            name="count",
            field=models.PositiveIntegerField(
                default=1,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(2048),
                ],
                verbose_name="times in a cycle",
            ),
        ),
        migrations.AddField(
            model_name="lesson",
            name="room_kind",
            field=models.CharField(blank=True, max_length=500, verbose_name="kind of room"),
        ),
        migrations.AddField(
            model_name="lesson",
            name="rooms",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="lesson",
            name="series",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name="lesson",
            name="size",
            field=models.PositiveIntegerField(
                blank=True,
                null=True,
                validators=[django.core.validators.MaxValueValidator(1000000)],
                verbose_name="students",
            ),
        ),
        migrations.AddField(
            model_name="lesson",
            name="weeks",
            field=models.JSONField(blank=True, default=list, verbose_name="weeks"),
        ),
        migrations.AddField(
            model_name="participant",
            name="details",
            field=models.JSONField(default=dict),
        ),
        migrations.AlterField(
            model_name="lesson",
            name="department",
            field=models.CharField(blank=True, max_length=500, verbose_name="department"),
        ),
        migrations.AlterField(
            model_name="lesson",
            name="key",
            field=models.CharField(editable=False, max_length=500),
        ),
        migrations.AlterField(
            model_name="lesson",
            name="kind",
            field=models.CharField(blank=True, max_length=500, verbose_name="kind"),
        ),
        migrations.AlterField(
            model_name="lesson",
            name="length",
            field=models.PositiveSmallIntegerField(
                default=1,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(60),
                ],
                verbose_name="length in periods",
            ),
        ),
        migrations.AlterField(
            model_name="lesson",
            name="subject",
            field=models.CharField(blank=True, max_length=500, verbose_name="subject"),
        ),
        migrations.AlterField(
            model_name="lesson",
            name="tags",
            field=models.JSONField(blank=True, default=list, verbose_name="tags"),
        ),
        migrations.AlterField(
            model_name="run",
            name="parent",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="side_searches",
                to="scheduling.run",
            ),
        ),
    ]
