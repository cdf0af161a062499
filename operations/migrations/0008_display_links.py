import django.db.models.deletion
from django.db import migrations, models

import operations.models.membership


class Migration(migrations.Migration):
    dependencies = [
        ("operations", "0007_ending_and_sessions"),
    ]

    operations = [
        migrations.CreateModel(
            name="DisplayLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("shows", models.CharField(max_length=60)),
                (
                    "token",
                    models.CharField(
                        default=operations.models.membership.new_token, max_length=64, unique=True
                    ),
                ),
                (
                    "railway",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="display_links",
                        to="operations.railway",
                    ),
                ),
            ],
        ),
    ]
