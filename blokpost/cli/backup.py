"""blokpost backup"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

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
        from operations.backup.taking import take

        startup.require_migrated()
        try:
            is_file = _check_destination(path)
            # A draft first, so that it can be read back, and a slow pipe keeps no transaction open.
            with tempfile.TemporaryFile(
                dir=path.parent if path and is_file else settings.DATA_FOLDER
            ) as draft:
                with progress("Backing up") as show:
                    take(draft, args.railway or (), version=installed_version(), on_progress=show)
                return _deliver(draft, path, is_file)
        except ChoiceError as error:
            raise Unusable(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            raise Unusable(f"{named}: cannot be written: {error.strerror or error}") from None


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


def _deliver(draft: IO[bytes], path: Path | None, is_file: bool) -> int:
    from blokpost.cli.output.backup_report import describe
    from operations.backup.contents import check
    from operations.backup.file import BackupError

    try:
        with progress("Reading it back", draft.tell()) as show:
            contents = check(draft, "the backup", show)
        lines, whole = describe(contents), not contents.damaged()
    except BackupError as error:  # SQLite lets anything be written in any column
        lines, whole = [f"DAMAGED. {error}. Run `blokpost journal verify`."], False
    if path and is_file and not whole:
        path = path.with_name(f"{path.name}.damaged")  # the earlier backup may be the last good one
    if path:
        write_whole(path, _pieces(draft), private=True)
    else:
        sys.stdout.buffer.writelines(_pieces(draft))
    lines.append(f"Wrote {path or 'the backup'}. It holds secrets, so keep it as safe as the server.")
    print(*lines, sep="\n", file=sys.stdout if is_file else sys.stderr)
    return 0 if whole else 1


def _pieces(draft: IO[bytes]) -> Iterator[bytes]:
    draft.seek(0)
    return iter(lambda: draft.read(_PIECE_BYTES), b"")
