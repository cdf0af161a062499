"""blokpost railways"""

import argparse
import json
import sys
from typing import TYPE_CHECKING

from blokpost.errors import Unusable

if TYPE_CHECKING:
    from operations.models import Railway


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    summary = "list, rename, end or delete railways; the server may be running"
    parser = subparsers.add_parser("railways", help=summary, description=summary)
    parser.set_defaults(run=run)
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    actions.add_parser("list", help="every railway").add_argument("--json", action="store_true")
    rename = actions.add_parser("rename", help="give it another name")
    end = actions.add_parser("end", help="stop its clock for good and write its last reports")
    delete = actions.add_parser("delete", help="remove one that has ended, with its whole record")
    for each in (rename, end, delete):
        each.add_argument("id", type=int, metavar="ID")
    rename.add_argument("name", metavar="NAME")
    delete.add_argument("--yes", action="store_true", help="do not ask first")


def run(args: argparse.Namespace) -> int:
    from blokpost.installation import startup

    with startup.django_ready():
        from django.core.exceptions import ValidationError

        from operations.models import Railway

        startup.open_for_reading()
        startup.require_migrated()
        if args.action == "list":
            return _list(list(Railway.objects.order_by("pk")), args.json)
        railway = Railway.objects.filter(pk=args.id).first()
        if railway is None:
            raise Unusable(f"there is no railway {args.id}. `blokpost railways list` shows them.")
        if railway.is_exercise:
            raise Unusable(f"railway {args.id} is an exercise. It goes with the railway that it began from.")
        try:
            return {"rename": _rename, "end": _end, "delete": _delete}[args.action](railway, args)
        except ValidationError as refusal:
            raise Unusable(" ".join(refusal.messages)) from None


def _list(railways: "list[Railway]", as_json: bool) -> int:
    rows = [
        {"id": r.pk, "name": r.name, "ended": r.ended_at is not None, "exercise": r.is_exercise}
        for r in railways
    ]
    if as_json:
        print(json.dumps(rows))
    for railway in () if as_json else railways:
        state = "exercise" if railway.is_exercise else "ended" if railway.ended_at else "open"
        print(f"{railway.pk:>5}  {railway.created_at:%Y-%m-%d}  {state:<8}  {railway.name}")
    return 0


def _rename(railway: "Railway", args: argparse.Namespace) -> int:
    from frontend.forms.railways import RailwayNameField

    railway.name = RailwayNameField().clean(args.name)
    railway.save(update_fields=["name"])
    print(f"Railway {railway.pk} is now called {railway.name}.")
    return 0


def _end(railway: "Railway", args: argparse.Namespace) -> int:
    from operations.life_cycle import ending

    ending.end(railway, None)
    print(f"Railway {railway.pk}, {railway.name}, has ended. Its record can still be read.")
    return 0


def _delete(railway: "Railway", args: argparse.Namespace) -> int:
    from operations.life_cycle import ending

    if railway.ended_at and not args.yes:
        print(f"This deletes {railway.name} for good, with its journals and the exercises begun from it.")
        print(f"To keep a copy, first run: blokpost backup FILE --railway {railway.pk}")
        print("Type yes to delete it: ", end="", flush=True)
        if sys.stdin.readline().strip().lower() not in ("yes", "y", "ja"):
            print("Nothing was deleted.")
            return 1
    number = railway.pk
    ending.delete(railway, None)
    print(f"Railway {number}, {railway.name}, is deleted. A note of its chain's head remains.")
    return 0
