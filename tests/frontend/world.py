"""A railway with something on every page. Whatever a user can type ends in markup."""

import json
from datetime import timedelta
from functools import cached_property

import msgspec
from django.urls import URLResolver, get_resolver, reverse

from importing.line_files import document_of
from interlocking import commands as cmd
from interlocking.exercises import bundled
from interlocking.layout.reading import parse_line
from interlocking.vocabulary.terms import Act, FaultKind, Mode, Part
from interlocking.vocabulary.text import verbatim
from journals.search import Filters
from operations.jobs import exports_and_checks
from operations.models import Role
from operations.people import links, passwords, setup, tokens
from operations.railways.starting import create_railway
from operations.training import attempts
from tests.frontend.pages import account
from tests.operations.helpers import Player, entries

MARKUP = "\"'><x-typed x-typed>{{7*7}}%s&lt;"
TRACK = "a>b"
ON_THE_RAILWAY = """
    railway people new-member new-link journals side-by-side check-integrity interventions findings refused
    reports exports replay frame try-again exercises own-exercises results hardware addresses tokens rest
    displays settings next-session end-railway delete-railway railway-backup
    sheets
"""
LINE = parse_line(
    b"""
    format = 1
    name = "Aby-Cby"
    post = [
        { id = "a", name = "Aby", kind = "station", km = 0.0 },
        { id = "p", name = "Plantagen", kind = "block-post", km = 2.0 },
        { id = "b", name = "Bby", kind = "station", km = 4.0 },
        { id = "c", name = "Cby", kind = "station", km = 8.0, plan = "terminus" },
    ]
    section = [
        { from = "a", to = "b", via = ["p"], system = "double-track-block" },
        { from = "b", to = "c", system = "double-track-block" },
    ]
    """,
    "world.toml",
)


def route_names(patterns=None):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            # The API takes tokens, not cookies, and has a table of its own.
            yield from route_names(pattern.url_patterns if pattern.namespace != "api" else [])
        else:
            yield pattern.name or str(pattern.pattern)


class World:
    def __init__(self):
        line = msgspec.structs.replace(
            LINE,
            name=f"Line {MARKUP}",
            posts=tuple(msgspec.structs.replace(post, name=f"{post.name} {MARKUP}") for post in LINE.posts),
        )
        self.railway = create_railway(line, name=f"Railway {MARKUP}", created_by=None)
        self.signaller = Player(self.railway, f"Ann {MARKUP}", [Role.SIGNALLER])
        self.master = Player(self.railway, f"Bo {MARKUP}", [Role.STATION_MASTER])
        self.instructor = Player(self.railway, f"Ida {MARKUP}", [Role.INSTRUCTOR])
        self.supervisor = Player(self.railway, f"Sven {MARKUP}", [Role.SUPERVISOR])
        self.link = links.create_link(
            self.railway,
            [Role.SIGNALLER],
            lifetime=timedelta(hours=1),
            label=f"Label {MARKUP}",
            created_by=self.instructor.user,
        )
        self.guest = links.join_as_guest(self.link, f"Gus {MARKUP}")
        self.display = self.railway.display_links.create(shows="departures:a")
        self.account = account("otto", name=f"Otto {MARKUP}")
        self.setup_path = setup.setup_path()
        tokens.issue(self.railway, f"Program {MARKUP}", "p", self.instructor.user)
        document = json.dumps(document_of(line))
        self.saved_line = self.signaller.user.saved_lines.create(name=line.name, document=document)
        self._unblock_the_exit_by_hand()
        self._cut_a_seal_without_an_order()
        self.intervention = entries(self.railway, kind="intervention")[0]

    @cached_property
    def attempt(self):
        """The guest's exam, which is over."""
        exercise = msgspec.structs.replace(bundled()["first-train"], title=verbatim(f"Title {MARKUP}"))
        attempts.keep_exercise(self.railway, f"{MARKUP}.toml", exercise)
        attempt = attempts.start(self.railway, self.guest, "first-train", exercise, Mode.EXAM)
        attempts.give_up(attempt)
        return attempt

    @cached_property
    def export(self):
        return exports_and_checks.export(
            self.railway, self.signaller.user, "csv", Filters(words=f"Words {MARKUP}")
        )

    def path(self, name):
        railway = self.railway.pk
        if name in ("debrief", "standpoint"):
            return reverse(name, args=[self.attempt.pk])
        if name in ("download", "job"):
            return reverse(name, args=[railway, self.export.pk])
        if name in (
            printed := {"setup": self.setup_path, "choose-password": passwords.link_path(self.account)}
        ):
            return printed[name]
        arguments = {
            "join": [self.link.token],
            **dict.fromkeys(("display", "display-frame"), (self.display.token,)),
            "revoke-display": [railway, self.display.pk],
            "seat": [railway, "a"],
            "station-plan": [railway, "c"],
            "member": [railway, self.guest.pk],
            **dict.fromkeys(("entry", "chain"), (railway, self.intervention.number)),
            "report": [railway, 1],
            "shift-report": [railway, 1, 1],
            "revoke-token": [railway, self.railway.api_tokens.earliest("pk").pk],
            "editor-action": ["check"],
            **dict.fromkeys(("line", "delete-line"), (self.saved_line.pk,)),
            "rule": ["seal-needs-order"],
            **dict.fromkeys(("account", "password-link"), (self.account.pk,)),
            **dict.fromkeys(("link", "revoke-link", "seat-codes"), (railway, self.link.pk)),
            **dict.fromkeys(ON_THE_RAILWAY.split(), (railway,)),
        }
        return reverse(name, args=arguments.get(name))

    def _unblock_the_exit_by_hand(self):
        signaller, master, instructor = self.signaller, self.master, self.instructor
        for post in ("a", "p", "b"):
            signaller.do(post, cmd.SignOn())
        for seat in ("a.master", "b.master"):
            master.do(seat, cmd.SignOn())
        instructor.do("instructor", cmd.Fault("a", TRACK, FaultKind.NO_UNBLOCK, Part.EXIT))
        instructor.do("instructor", cmd.Place("101", TRACK))
        for post in ("a", "p", "b"):
            signaller.do(post, cmd.Clear(TRACK))
            instructor.do("instructor", cmd.Move("101"))
            signaller.do(post, cmd.Restore(TRACK))
            signaller.do(post, cmd.Block(TRACK))
        self.request = signaller.do("a", cmd.Request(TRACK, Act.UNBLOCK_BY_HAND, Part.EXIT))
        self.station_distance = master.do("a.master", cmd.IntroduceStationDistance(TRACK))
        master.do("b.master", cmd.Acknowledge(TRACK))
        signaller.do("p", cmd.Acknowledge(TRACK))
        self.order = master.do("a.master", cmd.Order("a", TRACK, Act.UNBLOCK_BY_HAND, Part.EXIT))
        signaller.do("a", cmd.BreakSeal(TRACK, Part.EXIT))
        signaller.do("a", cmd.UnblockByHand(TRACK, Part.EXIT))
        master.do("a.master", cmd.Say(TRACK, "b.master", f"Words {MARKUP}"))

    def _cut_a_seal_without_an_order(self):
        self.instructor.do("instructor", cmd.SetMode(Mode.EXAM))
        self.signaller.do("b", cmd.BreakSeal("b>a", Part.EXIT))
