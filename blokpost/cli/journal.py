"""blokpost journal verify"""

import argparse
import re
import sys

from blokpost.errors import Unusable


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("journal", help="work with the journals")
    actions = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    summary = "check the hash chains, and name the first altered or missing entry"
    verify = actions.add_parser("verify", help=summary, description=summary)
    verify.add_argument("--railway", type=int, metavar="ID", help="the number in its address; default all")
    verify.add_argument(
        "--head", type=_hash, metavar="HASH", help="a head noted earlier, which must still be on the chain"
    )
    verify.set_defaults(run=run_verify)


def _hash(text: str) -> str:
    if not re.fullmatch("[0-9a-fA-F]{16,64}", text):
        raise argparse.ArgumentTypeError("give the hash, or at least its first 16 characters")
    return text.lower()


def run_verify(args: argparse.Namespace) -> int:
    from blokpost import startup

    with startup.django_ready():
        from journals.models import Log, LogRecord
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
        whole = [_verify(pk, names.get(pk, "deleted"), lengths.get(pk, 0) + 1) for pk in chosen]
        if args.head:
            record = LogRecord.objects.filter(log_id__in=chosen, hash__startswith=args.head).first()
            if record is None:
                print(f"DAMAGED. No record has the head {args.head}: the chain was rewritten or cut off.")
                return 1
            print(f"That head is record {record.sequence} of railway {record.log_id}.")
    return 0 if all(whole) else 1


def _verify(railway_id: int, name: str, records: int) -> bool:
    from rich.console import Console
    from rich.progress import Progress

    from journals.verification import verify

    with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as progress:
        bar = progress.add_task(f"Railway {railway_id}", total=records)
        verdict = verify(railway_id, on_record=lambda: progress.advance(bar))
    sequence, entries, digest = verdict.head
    if verdict.problem:
        print(f"Railway {railway_id} ({name}): DAMAGED. {verdict.problem.text.en}")
    else:
        print(
            f"Railway {railway_id} ({name}): intact. {entries} entries, head at record {sequence}: {digest}"
        )
    return verdict.problem is None
