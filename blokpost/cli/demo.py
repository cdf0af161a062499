"""blokpost demo"""

import argparse

from blokpost import listening


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("demo", help="run the server with trains running on Hellerup–Holte")
    listening.add_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.startup import django_ready

    with django_ready():
        from blokpost.server import serve
        from operations.demo import demo_link
        from operations.people.links import path_of

        return serve(args.port, lan=args.lan, prepare=lambda: path_of(demo_link()))
