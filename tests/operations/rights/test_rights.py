"""Every role against every verb and every view."""

import msgspec
import pytest

from interlocking.commands import Assign, Command, SignOn
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import CLOCK, Actor, SeatKind, kind_of
from operations import refusals, wire
from operations.commands import ledger
from operations.models import Role
from operations.railways.starting import create_railway
from tests.operations.every_seat import MASTERS, SEATS, SIGNALLERS, STAFF_SEATS, railway_with_every_seat
from tests.operations.examples import EVERY_COMMAND
from tests.operations.helpers import QUIET_LINE, Player, everything_stored, plain

REACH = {
    Role.SIGNALLER: SIGNALLERS,
    Role.STATION_MASTER: MASTERS,
    Role.INSTRUCTOR: MASTERS | {"instructor"},
    Role.SUPERVISOR: set(),
}


@pytest.fixture
def railway(db):
    return railway_with_every_seat()


def seat_regardless_of_role(player):
    with ledger.writing(player.railway.pk) as railway:
        for seat in STAFF_SEATS:
            assert railway.carry_out(Actor(CLOCK), Assign(seat, player.user.person)) is None


def test_the_tables_here_cover_every_role_seat_and_verb():
    assert set(REACH) == set(Role)
    assert {kind_of(seat) for seat in SEATS} == set(SeatKind)
    assert [msgspec.convert(plain(command), Command) for command in EVERY_COMMAND] == EVERY_COMMAND


@pytest.mark.parametrize("role", Role)
def test_no_verb_works_from_a_seat_that_the_role_does_not_reach_even_for_its_holder(railway, role):
    player = Player(railway, roles=[role])
    seat_regardless_of_role(player)
    before = everything_stored()

    answers = {player.ask(seat, c).refusal for seat in set(SEATS) - REACH[role] for c in EVERY_COMMAND}

    assert answers == {refusals.ROLE_LACKING}
    assert everything_stored() == before


@pytest.mark.parametrize("role", [role for role in Role if REACH[role]])
def test_from_a_seat_that_the_role_reaches_only_that_seats_verbs_get_through(railway, role):
    player = Player(railway, roles=[role])
    for seat in sorted(REACH[role]):
        if seat in STAFF_SEATS:
            player.do(seat, SignOn())
        own = [command for command in EVERY_COMMAND if kind_of(seat) in command.given_by]
        before = everything_stored()
        others = {player.ask(seat, c).refusal.outcome for c in EVERY_COMMAND if c not in own}
        assert others == {Outcome.UNAUTHORISED}
        assert everything_stored() == before

    for seat in sorted(REACH[role]):
        own = [command for command in EVERY_COMMAND if kind_of(seat) in command.given_by]
        assert refusals.ROLE_LACKING not in {player.ask(seat, command).refusal for command in own}


def test_no_verb_but_asking_to_relieve_works_from_another_persons_seat(railway):
    seat_regardless_of_role(Player(railway, "Holder"))
    player = Player(railway, roles=list(Role))

    worked = {
        plain(c)["verb"] for seat in STAFF_SEATS for c in EVERY_COMMAND if not player.ask(seat, c).refusal
    }

    assert worked == {"ask-to-relieve", "withdraw-ask"}


def test_neither_roles_on_another_railway_nor_being_administrator_count(railway):
    outsider = Player(create_railway(QUIET_LINE, name="Other", created_by=None), roles=list(Role))
    outsider.user.is_administrator = True
    outsider.user.save()
    outsider.railway = railway
    before = everything_stored()

    assert {outsider.ask(seat, c).refusal for seat in SEATS for c in EVERY_COMMAND} == {refusals.NOT_A_MEMBER}
    assert everything_stored() == before


def views_opened(web, player):
    first = {seat: web.connect(player, seat).receive() for seat in SEATS}
    refused = {message["code"] for message in first.values() if message["type"] != "sync"}
    assert refused <= {wire.CLOSE_NOT_ALLOWED, wire.CLOSE_NOT_FOUND}
    return {seat for seat, message in first.items() if message["type"] == "sync"}


@pytest.mark.parametrize("role", Role)
def test_a_view_needs_both_the_role_and_the_seat(web, railway, role):
    player = Player(railway, roles=[role])
    assert views_opened(web, player) == {"lobby"} | (REACH[role] & {"instructor"})

    seat_regardless_of_role(player)
    assert views_opened(web, player) == {"lobby"} | REACH[role]


def test_no_view_opens_for_a_member_of_another_railway(web, railway):
    outsider = Player(create_railway(QUIET_LINE, name="Other", created_by=None), roles=list(Role))
    outsider.railway = railway
    seat_regardless_of_role(outsider)

    assert views_opened(web, outsider) == set()
