"""blokpost journal verify, blokpost journal export"""

import argparse
import sys
from pathlib import Path

from blokpost.cli.output.files import printable, write_whole
from blokpost.cli.output.progress import progress
from blokpost.errors import Unusable
from journals.damage import Verdict, as_head_hash

_FORMATS = ("jsonl", "csv", "csv-utf8", "pdf")
_LAST_DAY = 10**6


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("journal", help="verify or export the journals")
    actions = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    summary = "check the hash chain, and name the first altered or missing entry"
    verify = actions.add_parser("verify", help=summary, description=summary)
    what = verify.add_mutually_exclusive_group()
    what.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="a JSON Lines export; default the database"
    )
    what.add_argument("--railway", type=int, metavar="ID", help="the number in its address; default all")
    verify.add_argument(
        "--head", type=_hash, metavar="HASH", help="a head noted earlier, which must still be on the chain"
    )
    verify.set_defaults(run=run_verify)

    summary = "write a railway's journals to a file"
    export = actions.add_parser("export", help=summary, description=summary)
    export.add_argument("--railway", type=int, metavar="ID", help="may be left out if there is only one")
    export.add_argument("-o", "--output", type=Path, metavar="FILE", help="default standard output")
    export.add_argument("--format", choices=_FORMATS, help="default the file's ending, or jsonl")
    export.add_argument("--day", type=_day, metavar="N", help="only this railway day, from 1")
    export.add_argument("--post", metavar="ID", help="only this post's journals; not for jsonl")
    export.add_argument("--language", choices=("da", "en"), default="en")
    export.set_defaults(run=run_export)


def _hash(text: str) -> str:
    if digest := as_head_hash(text):
        return digest
    raise argparse.ArgumentTypeError("give the hash, or at least its first 16 characters")


def _day(text: str) -> int:
    if text.isdecimal() and 1 <= int(text) <= _LAST_DAY:
        return int(text)
    raise argparse.ArgumentTypeError("give the day's number, from 1")


def run_verify(args: argparse.Namespace) -> int:
    return _verify_file(args.file, args.head or "") if args.file else _verify_database(args)


def _verify_file(path: Path, through: str) -> int:
    from journals.export_file import ExportError, verify_file

    try:
        with progress("Verifying", path.stat().st_size if path.is_file() else 0) as show:
            heading, verdict = verify_file(path, through=through, on_progress=show)
    except ExportError as error:
        raise Unusable(str(error)) from None
    _tell(heading.railway, heading.name, verdict, heading.start.last_entry)
    if not (verdict.problem or through):
        print("The file agrees with itself. To show that it is the true record, give --head from a report.")
    return 1 if verdict.problem else 0


def _verify_database(args: argparse.Namespace) -> int:
    from blokpost.installation import startup

    with startup.django_ready():
        from journals.models import Log, LogRecord
        from journals.verification import verify
        from operations.models import Railway

        startup.require_migrated()
        # Either table may be the one that a row has been taken from.
        names = dict(Railway.objects.values_list("pk", "name"))
        lengths = dict(Log.objects.values_list("pk", "sequence"))
        known = sorted(names.keys() | lengths.keys())
        if args.railway is not None and args.railway not in known:
            raise Unusable(f"there is no railway {args.railway}. Leave out --railway to check them all.")
        if not known:
            print("There are no railways yet.")
        chosen = known if args.railway is None else [args.railway]
        status = 0
        for pk in chosen:
            with progress(f"Railway {pk}", lengths.get(pk, 0)) as show:
                verdict = verify(pk, lambda head: show(head.sequence))
            _tell(pk, names.get(pk, "deleted"), verdict)
            status |= verdict.problem is not None
        if args.head:
            record = LogRecord.objects.filter(log_id__in=chosen, hash__startswith=args.head).first()
            if record is None:
                print(f"DAMAGED. No record has the head {args.head}: the chain was rewritten or cut off.")
                return 1
            print(f"That head is record {record.sequence} of railway {record.log_id}.")
    return status


def _tell(railway_id: int, name: str, verdict: Verdict, left_out: int = 0) -> None:
    railway = f"Railway {railway_id} ({printable(name)})"
    sequence, last_entry, digest = verdict.head
    if verdict.problem:
        print(f"{railway}: DAMAGED. {verdict.problem.text.en}")
        return
    entries = f"{last_entry - left_out} entries" + (f" after entry {left_out}" if left_out else "")
    print(f"{railway}: intact. {entries}, head at record {sequence}: {digest}")
    if sought := verdict.sought:
        print(f"That head is record {sought.sequence}. It vouches for the entries up to {sought.last_entry}.")


def run_export(args: argparse.Namespace) -> int:
    from blokpost.installation import startup

    ending = args.output.suffix.lstrip(".").lower() if args.output else ""
    format_name = args.format or {"zip": "pdf"}.get(ending, ending if ending in _FORMATS else "jsonl")
    with startup.django_ready():
        from django.utils import translation

        from journals import log
        from journals.exports import FORMATS
        from journals.exports.selection import Selection
        from journals.figures import Period
        from journals.search import Filters

        startup.require_migrated()
        railway_id, name = _one_railway(args.railway)
        day = Period(args.day - 1) if args.day else None
        filters = Filters(
            posts=(args.post,) if args.post else (),
            from_ms=day.from_ms if day else None,
            until_ms=day.until_ms if day else None,
        )
        selection, chosen = (
            Selection(railway_id, name, filters, log.stored_head(railway_id)),
            FORMATS[format_name],
        )
        if args.post and not chosen.takes_filters:
            raise Unusable(
                "a JSON Lines export holds the whole chain. Leave out --post, or choose another format."
            )
        if args.post and args.post not in selection.reader.posts:
            raise Unusable(f"there is no post {args.post}; there are {', '.join(selection.reader.posts)}.")
        if day and selection.start == selection.end:
            raise Unusable(f"nothing was recorded on day {args.day}.")
        if ending in ("pdf", "zip") and (needed := chosen.suffix(selection)) != ending:
            raise Unusable(
                f"this export is a .{needed} file. A long book is a ZIP of volumes; --day gives less."
            )
        with translation.override(args.language), progress("Exporting", selection.end.last_entry) as show:
            pieces = chosen.write(selection, show)
            if args.output:
                write_whole(args.output, pieces)
            else:
                sys.stdout.buffer.writelines(pieces)
    return 0


def _one_railway(wanted: int | None) -> tuple[int, str]:
    from operations.models import Railway

    worked = dict(Railway.objects.filter(is_exercise=False).order_by("pk").values_list("pk", "name"))
    if wanted is None and len(worked) == 1:
        return next(iter(worked.items()))
    if railway := Railway.objects.filter(pk=wanted or 0).first():
        return railway.pk, railway.name
    choices = ", ".join(f"{pk} ({name})" for pk, name in worked.items())
    raise Unusable(f"name the railway with --railway: {choices}." if worked else "there are no railways yet.")
