"""blokpost restore"""

import argparse
import io
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from blokpost.cli.output.files import printable
from blokpost.cli.output.progress import progress
from blokpost.errors import Unusable

_LONG_WAIT = (
    "SQLite has one writer at a time, so the running server refuses commands until this is done. "
    "Ctrl+C undoes it."
)


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    summary = "add what a backup holds to the database; the server may be running"
    parser = subparsers.add_parser("restore", help=summary, description=summary)
    parser.add_argument("file", type=Path, metavar="FILE", help="- for standard input")
    parser.add_argument(
        "--railway", type=int, action="append", metavar="ID", help="only this one; may be repeated"
    )
    how = parser.add_mutually_exclusive_group()
    how.add_argument("--check", action="store_true", help="only verify the file and list its railways")
    how.add_argument(
        "--copy",
        action="store_true",
        help="restore even beside the original: with new join links, and no API tokens or hardware",
    )
    parser.add_argument(
        "--salvage", action="store_true", help="restore a damaged railway as far as its chain is whole"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.cli.output import backup_report
    from blokpost.cli.output.links import link_to
    from blokpost.installation import startup
    from operations.backup.contents import ChoiceError, check, with_attempts
    from operations.backup.file import BackupError, Damaged

    source = "standard input" if str(args.file) == "-" else str(args.file)
    try:
        with _opened(args.file) as backup:
            size = backup.seek(0, io.SEEK_END)
            with progress("Checking", size) as show:
                contents = check(backup, source, show)
            schools = {pk: chain.section.school for pk, chain in contents.chains.items()}
            only = with_attempts(args.railway, schools) if args.railway else None
            if args.check:
                print(backup_report.title(contents), *backup_report.describe(contents, only), sep="\n")
                return 1 if contents.damaged(only) else 0
            cuts = backup_report.cuts(contents, only) if args.salvage else []
            whole_server = contents.heading.whole_server and only is None
            if args.salvage:
                only = contents.cut_to_whole(only)
            contents.require_whole(source, only)  # before any database is made

            with startup.django_ready():
                from operations.backup.restoring import holds_up_commands, restore
                from operations.people.setup import setup_path

                startup.migrate(restoring=True)
                if holds_up_commands(contents, only):
                    print(_LONG_WAIT, file=sys.stderr)
                with progress("Restoring", size) as show:
                    restored = restore(
                        backup,
                        source,
                        contents,
                        only,
                        as_copy=args.copy,
                        whole_server=whole_server,
                        on_progress=show,
                    )
                print(
                    backup_report.title(contents),
                    *cuts,
                    *backup_report.arrivals(contents, restored),
                    sep="\n",
                )
                if path := setup_path():
                    print(f"There is no administrator yet. This makes you one:\n\n    {link_to(path)}")
    except (BackupError, ChoiceError) as error:
        cause = printable(str(error)).rstrip(".")
        if args.check and isinstance(error, Damaged):
            print(f"DAMAGED. {cause}.")
            return 1
        raise Unusable(f"{cause}." if args.check else f"{cause}. Nothing was restored.") from None
    return 0


@contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    """It is read twice, so what comes by a pipe is kept in a temporary file."""
    with ExitStack() as files:
        try:
            given: IO[bytes] = sys.stdin.buffer if str(path) == "-" else files.enter_context(path.open("rb"))
            if given.isatty():
                raise Unusable("a backup cannot be typed in. Name a file.")
            if not given.seekable():
                pipe, given = given, files.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(pipe, given)
        except OSError as error:
            raise Unusable(f"{path}: cannot be read: {error.strerror}.") from None
        yield given
