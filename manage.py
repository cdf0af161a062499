#!/usr/bin/env python
"""Blokpost's commands, and Django's own for every other name."""

import os
import sys

from blokpost import cli


def _is_ours(words: list[str]) -> bool:
    """Django has a `check` and a `migrate` too. The arguments tell them from ours."""
    match words:
        case ["check", *rest]:
            return any(not word.startswith("-") for word in rest)
        case ["migrate", *rest]:
            return not rest
    return bool(words) and words[0] in cli.COMMANDS


def main() -> int:
    words = sys.argv[1:]
    if _is_ours(words):
        return cli.main(words)

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
    execute_from_command_line(sys.argv)
    if words in ([], ["help"], ["--help"]):
        print(f"\n[blokpost]\n    {', '.join(cli.COMMANDS)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
