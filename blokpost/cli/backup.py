"""blokpost backup"""

import argparse
import os
import sys
import tempfile
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import IO, NamedTuple

from blokpost.cli import installed_version
from blokpost.cli.output.files import write_whole
from blokpost.cli.output.progress import progress
from blokpost.errors import Unusable

_PIECE_BYTES = 1 << 20


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    summary = "write the whole server, or some railways, to a file; the server may be running"
    parser = subparsers.add_parser("backup", help=summary, description=summary)
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("file", nargs="?", type=Path, metavar="FILE", help="- for standard output")
    where.add_argument("-o", "--output", type=Path, metavar="FILE", help="the same")
    parser.add_argument(
        "--railway", type=int, action="append", metavar="ID", help="only this one; may be repeated"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.installation import startup

    named = args.file or args.output
    path = None if str(named) == "-" else named
    with startup.django_ready():
        from django.conf import settings

        from operations.backup.contents import ChoiceError

        startup.open_for_reading()
        try:
            is_file = _check_destination(path)
            folder = path.parent if path and is_file else settings.DATA_FOLDER
            scratch = folder if is_file or os.access(folder, os.W_OK) else None
            # A draft first, so that it can be read back, and a slow pipe keeps no transaction open.
            with tempfile.TemporaryFile(dir=scratch) as draft:
                return _deliver(draft, path, is_file, _write_draft(draft, args.railway or (), scratch))
        except ChoiceError as error:
            raise Unusable(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            raise Unusable(f"{named}: cannot be written: {error.strerror or error}") from None


class _Draft(NamedTuple):
    report: list[str]
    is_whole: bool  # its chains verify
    losses: list[str] | None = None  # of a damaged database file


def _write_draft(draft: IO[bytes], railways: Collection[int], scratch: Path | None) -> _Draft:
    from django.db import DatabaseError

    from blokpost.installation import data_folder, startup
    from operations.backup import damaged_sqlite, rescue
    from operations.backup.file import BackupError

    database = data_folder.sqlite_file()
    if database is None or not damaged_sqlite.is_damaged(database):
        startup.require_migrated()
        if data_folder.is_in_use():
            data_folder.warn_of_another_key()
        try:
            return _take(draft, railways)
        except (BackupError, DatabaseError, ValueError) as error:  # garbage within a row shows only now
            if database is None:
                raise Unusable(f"the database cannot be backed up: {error}") from error
    try:
        with rescue.reading_a_copy(database, scratch) as losses:
            return _take(draft, railways)._replace(losses=losses)
    except (rescue.NothingReadable, BackupError):
        raise Unusable(
            f"the database {database} cannot be used: nothing in it can be read. "
            + data_folder.way_back("move the database away and ")
        ) from None


def _take(draft: IO[bytes], railways: Collection[int]) -> _Draft:
    from blokpost.cli.output.backup_report import describe
    from operations.backup.contents import check
    from operations.backup.taking import take

    draft.seek(0)
    draft.truncate()
    with progress("Backing up") as show:
        take(draft, railways, version=installed_version(), on_progress=show)
    with progress("Reading it back", draft.tell()) as show:
        contents = check(draft, "the backup", show)
    return _Draft(describe(contents), not contents.damaged())


def _check_destination(path: Path | None) -> bool:
    """Whether it is an ordinary file."""
    from operations.backup.file import is_backup

    if path is None:
        if sys.stdout.isatty():
            raise Unusable("a backup cannot be shown on a terminal. Name a file.")
        return False
    if path.is_dir():
        raise Unusable(f"{path}: is a folder. Name a file in it.")
    if path.is_file() and path.stat().st_size:
        with path.open("rb") as earlier:
            if not is_backup(earlier):
                raise Unusable(
                    f"{path}: is not an earlier backup, so it is not replaced. Choose another name."
                )
    return path.is_file() or not path.exists()


def _deliver(draft: IO[bytes], path: Path | None, is_file: bool, outcome: _Draft) -> int:
    lines, whole, losses = outcome
    if losses is not None:
        lines = ["The database file is DAMAGED.", *(losses or ["Nothing is lost."]), *lines]
    if path and is_file and (losses or not whole):
        path = path.with_name(f"{path.name}.damaged")  # the earlier backup may be the last good one
    if path:
        write_whole(path, _pieces(draft), private=True)
    else:
        sys.stdout.buffer.writelines(_pieces(draft))
    lines.append(f"Wrote {path or 'the backup'}. It holds secrets, so keep it as safe as the server.")
    if losses is not None:
        lines.append(
            "Stop the server, move the database away, and restore this file"
            + ("." if whole else " with --salvage, or an earlier backup if that reaches further.")
        )
    print(*lines, sep="\n", file=sys.stdout if is_file else sys.stderr)
    return 0 if whole and losses is None else 1


def _pieces(draft: IO[bytes]) -> Iterator[bytes]:
    draft.seek(0)
    return iter(lambda: draft.read(_PIECE_BYTES), b"")
