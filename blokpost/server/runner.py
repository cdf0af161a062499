"""Runs Daphne for `serve` and `demo`. Import it once Django is ready."""

import errno
import signal
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from daphne.server import Server, twisted_loop
from django.conf import settings
from django.db import connection

from blokpost.asgi import application
from blokpost.errors import Unusable
from blokpost.installation import startup
from blokpost.server import celery_threads, dated_backups, housekeeping, listening, qr_code
from operations.people.setup import setup_path


class _Daphne(Server):  # type: ignore[misc]
    listen_failure: OSError | None = None

    def listen_error(self, failure: Any) -> None:
        self.listen_failure = getattr(failure.value, "socketError", None) or OSError(str(failure.value))
        self.stop()


def serve(port: int, *, lan: bool, prepare: Callable[[], str | None] = lambda: None) -> int:
    """Serve until interrupted. `prepare` runs on the migrated database and may give a path to print."""
    addresses, backups = housekeeping.Addresses(lan=lan), dated_backups.DatedBackups()
    failed = False

    def give_up() -> None:
        nonlocal failed
        failed = True
        twisted_loop.call_soon_threadsafe(server.stop)

    def ready() -> None:
        path = prepare()
        if settings.EMBEDDED:
            celery_threads.start_celery(on_failure=give_up)
        bound = server.listening_addresses[0][1]
        _greet(settings.PUBLIC_ORIGIN or f"http://{addresses.reach.link_host}:{bound}", path, lan=lan)
        if lan:
            housekeeping.repeat(lambda: addresses.follow(bound, path or "/"))
        if connection.vendor == "sqlite":
            housekeeping.Disk().watch()
        if settings.BACKUPS_KEPT:
            housekeeping.repeat(backups.take, dated_backups.FIRST_AFTER_S, dated_backups.EVERY_S)
        connection.close()  # this thread is about to become the event loop

    interface = addresses.reach.interface
    server = _Daphne(
        application, [f"tcp:port={port}:interface={interface}:backlog=1024"], ready_callable=ready
    )
    with startup.serving_alone():
        startup.migrate()
        server.run()
        if settings.BACKUPS_KEPT and not server.listen_failure:
            signal.signal(signal.SIGINT, signal.default_int_handler)  # Twisted's own would now do nothing
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            backups.take(announcement="Making a last backup. Ctrl+C again skips it.")
    if error := server.listen_failure:
        cause = "another program is using it" if error.errno == errno.EADDRINUSE else error.strerror or error
        raise Unusable(f"cannot listen on port {port}: {cause}. Choose another with --port.")
    return 1 if failed else 0


def _greet(origin: str, path: str | None, *, lan: bool) -> None:
    link = origin + (path or "/")
    if lan and urlsplit(link).hostname != listening.LOOPBACK:
        qr_code.show(link)
    lines = [f"Blokpost is running. Open this link:\n\n    {link}\n"]
    if setup := setup_path():
        lines.append(
            f"There is no administrator yet. This link makes you one, once:\n\n    {origin}{setup}\n"
        )
    if not (lan or settings.PUBLIC_ORIGIN):
        lines.append("Only this machine can connect. Add --lan to let other devices in.")
    if not settings.EMBEDDED:
        lines.append("Trains move only while `celery -A blokpost worker` and `celery -A blokpost beat` run.")
    if connection.vendor == "sqlite":
        lines.append(f"Data is kept in {settings.DATA_FOLDER}.")
    if settings.BACKUPS_KEPT:
        lines.append(f"A backup is made every hour, and kept by date in {settings.BACKUP_FOLDER}.")
    print(*lines, "Press Ctrl+C to stop.", sep="\n", flush=True)
