"""blokpost demo"""

import argparse

from blokpost.errors import Unusable
from blokpost.server import listening
from interlocking.layout import LineError, load_line


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("demo", help="run the server with trains running on a line")
    parser.add_argument(
        "--line", default="hellerup-holte", help="a bundled line's name, or a path (default: %(default)s)"
    )
    listening.add_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.installation.startup import django_ready

    try:
        line = load_line(args.line)
    except LineError as error:
        raise Unusable(str(error)) from error

    with django_ready():
        from blokpost.server.runner import serve
        from operations.demo import demo_link
        from operations.people.links import path_of

        return serve(args.port, lan=args.lan, prepare=lambda: path_of(demo_link(line)))
