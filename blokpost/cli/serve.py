"""blokpost serve"""

import argparse

from blokpost.server import listening


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("serve", help="run the server")
    listening.add_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.installation.startup import django_ready

    with django_ready():
        from blokpost.server.runner import serve

        return serve(args.port, lan=args.lan)
