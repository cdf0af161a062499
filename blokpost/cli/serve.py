"""blokpost serve"""

import argparse

from blokpost import listening


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("serve", help="run the server")
    listening.add_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.startup import django_ready

    with django_ready():
        from blokpost.server import serve

        return serve(args.port, lan=args.lan)
