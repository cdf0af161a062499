"""`blokpost rules`: list every rule."""

import argparse
import json
import textwrap
from typing import Any

from interlocking.rules import all_rules


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("rules", help="list every rule with its citation")
    parser.add_argument("--json", action="store_true")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    rules = [
        {
            "id": r.id,
            "citation": r.citation,
            "text": r.text.en,
            "text_da": r.text.da,
            "layer": r.layer.name.lower(),
        }
        for r in all_rules()
    ]
    if args.json:
        print(json.dumps(rules, indent=2))
        return 0
    for rule in rules:
        print(f"{rule['id']} ({rule['citation']}; {rule['layer']})")
        print(textwrap.fill(rule["text"], width=100, initial_indent="    ", subsequent_indent="    "))
    print("\n* The passage is the reason for the rule, but does not state it.")
    return 0
