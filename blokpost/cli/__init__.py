"""The `blokpost` command.

Each module here is one subcommand: its `add_parser(subparsers)` sets `run`, which returns the exit status.
None imports Django until it runs, so that the engine's commands need no database or data folder.
"""

import argparse
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import PackageNotFoundError, version

from blokpost.errors import Unusable

COMMANDS = tuple(module.name for module in pkgutil.iter_modules(__path__) if not module.ispkg)
_UNUSABLE_INPUT = 2
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has æ, ø and å
    words = list(sys.argv[1:] if argv is None else argv)
    parser = _parser(words)
    args = parser.parse_args(words)
    if not hasattr(args, "run"):
        parser.print_help(sys.stderr)
        return _UNUSABLE_INPUT
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except Unusable as error:
        print(f"blokpost: {error}", file=sys.stderr)
        return _UNUSABLE_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return _PIPE_CLOSED
    return status


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="blokpost",
        description="Danish manual line block for training, museums and model railways.",
        epilog="Start with `blokpost demo`.",
    )
    parser.add_argument("--version", action="version", version=f"blokpost {installed_version()}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in words[:1] if words and words[0] in COMMANDS else COMMANDS:
        import_module(f"{__name__}.{name}").add_parser(subparsers)
    return parser


def installed_version() -> str:
    try:
        return version("blokpost")
    except PackageNotFoundError:
        return "(not installed)"
