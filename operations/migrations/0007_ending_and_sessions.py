from typing import Any

from django.db import migrations, models


def _mark_the_live(apps: Any, editor: Any) -> None:
    """A railway goes live in its first record, or begins so where it was started from a replay."""
    records = apps.get_model("journals", "LogRecord").objects.using(editor.connection.alias)
    went_live = models.Q(sequence=1, command__contains='"go-live"')
    live = records.filter(went_live | models.Q(sequence=0, body__contains='"live":true'))
    railways = apps.get_model("operations", "Railway").objects.using(editor.connection.alias)
    railways.filter(pk__in=live.values("log_id")).update(is_live=True)


class Migration(migrations.Migration):
    dependencies = [
        ("operations", "0006_own_hardware"),
        ("journals", "0002_former_ids"),
    ]

    operations = [
        migrations.AddField(
            model_name="railway",
            name="ended_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="railway",
            name="is_live",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="railway",
            name="series",
            field=models.CharField(blank=True, db_default="", db_index=True, default="", max_length=32),
        ),
        migrations.RunPython(_mark_the_live, migrations.RunPython.noop),
    ]
