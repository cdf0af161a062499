"""Celery's worker exits if it cannot acknowledge a task, and then no train moves."""

import subprocess
import sys

from tests.support.processes import ROOT, clean_environment

ACKNOWLEDGE_WITHOUT_REDIS = """
from blokpost.celery import app

connection = app.connection()
queue = connection.SimpleQueue("tasks")
queue.put("sweep")
message = queue.get_nowait()
queue.channel.client.shutdown(nosave=True)
connection.collect()  # as the worker does when it finds the connection lost
message.ack()
"""


def test_a_task_can_be_acknowledged_after_redis_has_gone(redis):
    done = subprocess.run(
        [sys.executable, "-c", ACKNOWLEDGE_WITHOUT_REDIS],
        cwd=ROOT,
        env=clean_environment(REDIS_URL=redis.url),
        capture_output=True,
        text=True,
    )

    assert done.returncode == 0, done.stderr
