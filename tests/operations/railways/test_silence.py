import pytest

from interlocking.commands import AskToRelieve, HandOver, SignOn
from operations import refusals, tasks
from operations.commands import askers
from operations.railways import presence
from tests.operations.helpers import Player, live
from tests.support.processes import wait_until


@pytest.fixture
def ann(railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    ann.do("a.master", SignOn())
    return ann


def silent_seats(railway):
    tasks.watch_seats()
    return {seat for seat, duty in live(railway).state.duties.items() if duty.silent}


def test_a_silent_console_is_noted_once_and_so_is_its_return(railway, ann, wall, settings):
    wall.run(settings.SILENCE_S)
    assert silent_seats(railway) == set()

    wall.run(1)
    assert silent_seats(railway) == silent_seats(railway) == {"a", "a.master"}
    assert live(railway).head.sequence == 4

    presence.note_heard({(railway.pk, ann.user.pk)})
    assert silent_seats(railway) == set()


def test_a_console_on_another_railway_does_not_count(railway, ann, wall, settings):
    wall.run(settings.SILENCE_S + 1)

    presence.note_heard({(railway.pk + 1, ann.user.pk)})

    assert silent_seats(railway) == {"a", "a.master"}


def test_an_outage_of_the_server_makes_nobody_silent(railway, ann, wall):
    wall.outage(3600)
    wall.run(1)

    assert silent_seats(railway) == set()


def test_whoever_takes_over_a_silent_seat_starts_with_a_clean_slate(railway, ann, wall, settings):
    wall.run(settings.SILENCE_S + 1)
    tasks.watch_seats()

    Player(railway, "Bo").do("a", SignOn())

    assert silent_seats(railway) == {"a.master"}


def test_one_open_console_speaks_for_all_a_persons_seats(web, railway, ann, wall, settings):
    wall.run(settings.SILENCE_S + 1)
    assert silent_seats(railway)

    web.watch(ann, "lobby")
    web.heartbeat()

    assert wait_until(lambda: not silent_seats(railway), "the seats to be heard from")


def test_nobody_signs_for_a_seat_that_they_asked_for_and_then_left(railway, ann, wall):
    bo = Player(railway, "Bo")
    bo.do("a", AskToRelieve())
    askers.note({(railway.pk, bo.user.pk)}, has_left=True)

    assert ann.ask("a", HandOver()).refusal == refusals.ASKER_GONE

    duty = live(railway).state.duties["a"]
    assert (duty.holder.name, duty.asked_by) == ("Ann", None)


def test_an_ask_outlives_a_reload_but_not_a_silence(railway, ann, wall, settings):
    bo = Player(railway, "Bo")
    bo.do("a", AskToRelieve())
    askers.note({(railway.pk, bo.user.pk)}, has_left=True)

    def asker_after(seconds):
        wall.run(seconds)
        tasks.watch_seats()
        return live(railway).state.duties["a"].asked_by

    assert asker_after(2)
    presence.note_heard({(railway.pk, bo.user.pk)})
    assert asker_after(settings.SILENCE_S)
    assert not asker_after(1)
