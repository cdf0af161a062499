from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.models.signals import post_migrate


class JournalsConfig(AppConfig):
    name = "journals"

    def ready(self) -> None:
        # After every migration, not in one: SQLite drops a table's triggers when it rebuilds the table.
        post_migrate.connect(_install_triggers, sender=self)


def _install_triggers(using: str, **_: Any) -> None:
    from journals import triggers, word_index

    triggers.install(connections[using])
    word_index.install(connections[using])
