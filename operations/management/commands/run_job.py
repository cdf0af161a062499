import os
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from operations import jobs
from operations.models import Job


class Command(BaseCommand):
    help = "Does one long export or check. Celery starts this; see operations.jobs."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("job", type=int)

    def handle(self, *args: Any, job: int, **options: Any) -> None:
        if hasattr(os, "nice"):
            os.nice(5)  # the consoles come first
        jobs.run(Job.objects.get(pk=job))
