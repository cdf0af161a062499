"""blokpost migrate"""

import argparse


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("migrate", help="create the database, or bring it up to this version")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.cli.output.links import link_to
    from blokpost.installation import startup

    with startup.django_ready():
        from operations.people.setup import setup_path

        startup.migrate()
        print("The database is up to date.")
        if path := setup_path():
            print(f"There is no administrator yet. This makes you one, once:\n\n    {link_to(path)}")
    return 0
