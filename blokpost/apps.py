import logging
from importlib import import_module

from celery.signals import setup_logging
from django.apps import AppConfig


class BlokpostConfig(AppConfig):
    name = "blokpost"

    def ready(self) -> None:
        # Not in __init__.py, as is usual: `blokpost play` and its like start without Django or Celery.
        import_module("blokpost.celery")
        logging.captureWarnings(True)
        setup_logging.connect(_keep_our_logging)


def _keep_our_logging(**details: object) -> None:
    """Celery replaces the log's format with its own unless something listens to this signal."""
