import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Log",
            fields=[
                ("railway_id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("sequence", models.BigIntegerField()),
                ("last_entry", models.BigIntegerField()),
                ("hash", models.CharField(max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="JournalEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.BigIntegerField()),
                ("sequence", models.BigIntegerField()),
                ("at_ms", models.BigIntegerField()),
                ("written_at", models.DateTimeField()),
                ("seat", models.TextField()),
                ("person_id", models.TextField()),
                ("person_name", models.TextField()),
                ("book", models.TextField()),
                ("post", models.TextField()),
                ("kind", models.TextField()),
                ("text_da", models.TextField()),
                ("text_en", models.TextField()),
                ("track", models.TextField()),
                ("train", models.TextField()),
                ("other_party", models.TextField()),
                ("rule", models.TextField()),
                ("request", models.BigIntegerField(null=True)),
                ("order", models.BigIntegerField(null=True)),
                ("station_distance", models.BigIntegerField(null=True)),
                ("place", models.TextField(null=True)),
                ("late_ms", models.BigIntegerField(null=True)),
                ("refers_to", models.BigIntegerField(null=True)),
                ("signed_day", models.IntegerField(null=True)),
                ("hash", models.CharField(max_length=64)),
                (
                    "log",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="journals.log",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "journal entries",
                "indexes": [
                    models.Index(fields=["log", "sequence"], name="entry_by_record"),
                    models.Index(fields=["log", "at_ms", "number"], name="entry_by_time"),
                    models.Index(fields=["log", "post", "number"], name="entry_by_post"),
                    models.Index(fields=["log", "kind", "number"], name="entry_by_kind"),
                    models.Index(fields=["log", "train", "number"], name="entry_by_train"),
                    models.Index(fields=["log", "person_id", "number"], name="entry_by_person"),
                    models.Index(
                        condition=models.Q(("place__isnull", False)),
                        fields=["log", "place", "number"],
                        name="entry_by_place",
                    ),
                    models.Index(
                        condition=models.Q(("refers_to__isnull", False)),
                        fields=["log", "refers_to", "number"],
                        name="entry_by_refers_to",
                    ),
                    models.Index(
                        condition=models.Q(("signed_day__isnull", False)),
                        fields=["log", "signed_day", "number"],
                        name="entry_by_signed_day",
                    ),
                ],
                "constraints": [models.UniqueConstraint(fields=("log", "number"), name="entry_number_once")],
            },
        ),
        migrations.CreateModel(
            name="LogRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sequence", models.BigIntegerField()),
                ("at_ms", models.BigIntegerField()),
                ("written_at", models.DateTimeField()),
                ("format_version", models.IntegerField()),
                ("body", models.TextField()),
                ("seat", models.TextField()),
                ("command", models.TextField()),
                ("command_key", models.TextField()),
                ("last_entry", models.BigIntegerField()),
                ("hash", models.CharField(max_length=64)),
                (
                    "log",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="records",
                        to="journals.log",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["log", "at_ms", "sequence"], name="record_by_time")],
                "constraints": [
                    models.UniqueConstraint(fields=("log", "sequence"), name="record_sequence_once"),
                    models.UniqueConstraint(
                        condition=models.Q(("command_key", ""), _negated=True),
                        fields=("log", "command_key"),
                        name="record_command_once",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="RefusedCommand",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sequence", models.BigIntegerField()),
                ("at_ms", models.BigIntegerField()),
                ("written_at", models.DateTimeField()),
                ("seat", models.TextField()),
                ("person_id", models.TextField()),
                ("person_name", models.TextField()),
                ("command", models.TextField()),
                ("command_key", models.TextField()),
                ("refusal", models.TextField()),
                (
                    "log",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="refused",
                        to="journals.log",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["log", "at_ms"], name="refused_by_time")],
                "constraints": [
                    models.UniqueConstraint(fields=("log", "command_key"), name="refused_command_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.IntegerField()),
                ("shift", models.IntegerField()),
                ("written_at", models.DateTimeField()),
                ("counts", models.JSONField()),
                ("sequence", models.BigIntegerField()),
                ("last_entry", models.BigIntegerField()),
                ("hash", models.CharField(max_length=64)),
                (
                    "log",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
                        to="journals.log",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("log", "day", "shift"), name="report_once")],
            },
        ),
    ]
