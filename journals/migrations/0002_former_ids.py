from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("journals", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="log",
            name="former_ids",
            field=models.JSONField(default=list),
        ),
    ]
