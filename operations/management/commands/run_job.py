from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from operations.jobs import exports_and_checks
from operations.models import Job


class Command(BaseCommand):
    help = "Does one long export or check. Celery starts this; see operations.jobs.exports_and_checks."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("job", type=int)

    def handle(self, *args: Any, job: int, **options: Any) -> None:
        exports_and_checks.run(Job.objects.get(pk=job))
