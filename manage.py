#!/usr/bin/env python
"""Blokpost's commands, and Django's own for every other name."""

import os
import sys

from blokpost import cli


def main() -> int:
    words = sys.argv[1:]
    # Both have a `check`. Blokpost's is the one that is given a line.
    djangos_check = words[:1] == ["check"] and all(word.startswith("-") for word in words[1:])
    if words and words[0] in cli.COMMANDS and not djangos_check:
        return cli.main(words)

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
    execute_from_command_line(sys.argv)
    if words in ([], ["help"], ["--help"]):
        print(f"\n[blokpost]\n    {', '.join(cli.COMMANDS)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
