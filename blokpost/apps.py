from importlib import import_module

from django.apps import AppConfig


class BlokpostConfig(AppConfig):
    name = "blokpost"

    def ready(self) -> None:
        # Not in __init__.py, as is usual: `blokpost play` and its like start without Django or Celery.
        import_module("blokpost.celery")
