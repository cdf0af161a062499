"""blokpost administrator"""

import argparse

from blokpost.errors import Unusable


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    summary = "make an account an administrator, and print a link for choosing its password"
    parser = subparsers.add_parser("administrator", help=summary, description=summary)
    parser.add_argument("username", help="an existing account, or one to create")
    parser.add_argument("--name", help="the name to write in the journals; default the username")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from blokpost.cli.output.links import link_to
    from blokpost.installation import startup

    with startup.django_ready():
        from axes.utils import reset
        from django.core.exceptions import ValidationError

        from operations.models import User
        from operations.people.passwords import link_path

        startup.migrate()
        username, name = User.normalize_username(args.username), args.name
        if not (username + (name or "")).isprintable():
            raise Unusable("the username and name must be plain text on one line.")
        user = User.objects.filter(username=username).first()
        if user is None:
            user = User(username=username, name=args.username)
            user.set_unusable_password()
        user.name = (name or "").strip() or user.name
        user.is_administrator, user.is_active, user.is_guest = True, True, False
        try:
            user.full_clean()
        except ValidationError as error:
            causes = (f"{field}: {' '.join(messages)}" for field, messages in error.message_dict.items())
            raise Unusable(" ".join(causes)) from error
        user.save()
        reset(username=user.username)  # lifts a lock-out after wrong passwords
        print(f"{user.username} is an administrator. This sets the password, once:\n")
        print(f"    {link_to(link_path(user))}")
    return 0
