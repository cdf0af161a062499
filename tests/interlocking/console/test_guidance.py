from interlocking import engine
from interlocking.commands import Acknowledge, Ring
from interlocking.vocabulary.terms import Bell
from tests.interlocking.helpers import play

TRAIN_OUT = """
instructor: place 11 a>b
a: ring p announce
a: clear a>b
instructor: move 11
a: restore a>b
a: block a>b
"""
SETTING_BACK = """
instructor: stall 11
guard.11: ask-for-orders a>b
a.master: set-back 11 a>b
a.master: permit 11 a>b
p: acknowledge a>b
b: acknowledge a>b
"""


def hints(steps, seat):
    player = play(steps)
    return engine.view(player.network, player.state, seat).hints


def test_a_neighbours_bell_is_answered_before_a_new_train_is_announced():
    first, second = hints("instructor: place 11 a>b\np: ring a query", "a")
    assert (first.command, second.command) == (Ring("p", Bell.UNDERSTOOD), Ring("p", Bell.ANNOUNCE))


def test_a_message_is_acknowledged_before_a_new_train_is_announced():
    steps = f"{TRAIN_OUT}b.master: introduce-station-distance b>a\na.master: acknowledge b>a"
    first, second = hints(steps, "p")
    assert (first.command, second.command) == (Acknowledge("b>a"), Ring("b", Bell.ANNOUNCE))


def test_a_guard_is_not_told_to_wait_for_the_guards_own_train():
    (hint,) = hints(f"{TRAIN_OUT}{SETTING_BACK}", "guard.11")
    assert hint.text.en.startswith("Your train is out on the line")


def test_the_instructor_finds_the_trains_in_the_order_of_their_numbers():
    player = play("instructor: place 101 a>b\ninstructor: place 12 b>a")
    groups = engine.view(player.network, player.state, "instructor").actions
    assert [group.title.en for group in groups] == ["Train 12", "Train 101"]
