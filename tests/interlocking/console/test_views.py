import msgspec
import pytest

from interlocking import engine
from interlocking.commands import Order
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.terms import Book, EntryKind
from tests.interlocking.helpers import controls_of, play

TRAIN_PAST_THE_EXIT = """
instructor: place 11 a>b
a: ring p announce
a: clear a>b
instructor: move 11
a: restore a>b
a: block a>b
"""
EXIT_FIELD_FAILED = f"""
instructor: fault a a>b no-unblock exit
{TRAIN_PAST_THE_EXIT}
p: ring b announce
p: clear a>b
instructor: move 11
p: restore a>b
p: block a>b
a: request a>b unblock-by-hand exit
"""
STAFF = ("a", "a.master", "p", "b", "b.master", "lineman", "guard.11", "lobby")


def view(player, seat):
    return engine.view(player.network, player.state, seat)


@pytest.mark.parametrize(
    "fault",
    [
        "a a>b no-unblock exit",
        "p a>b lock-stuck",
        "p a>b cannot-block",
        "p a>b lock-early",
        "b a>b signal-dead",
    ],
)
def test_a_fault_is_hidden_from_everyone_but_the_instructor(fault):
    sound, faulty = play(TRAIN_PAST_THE_EXIT), play(f"{TRAIN_PAST_THE_EXIT}instructor: fault {fault}")
    assert [view(faulty, seat) for seat in STAFF] == [view(sound, seat) for seat in STAFF]
    assert [notice.title.en for notice in view(faulty, "instructor").board] == ["Hidden faults"]
    assert not any(
        engine.may_read(seat, e.book, e.post)
        for seat in STAFF
        for e in faulty.journal
        if e.kind is EntryKind.FAULT
    )


def test_a_post_sees_only_the_trains_next_to_it():
    player = play(TRAIN_PAST_THE_EXIT)
    assert {seat: len(view(player, seat).post.trains) for seat in "apb"} == {"a": 1, "p": 1, "b": 0}


def test_wagons_that_nobody_has_missed_are_shown_only_to_the_instructor():
    player = play(f"{TRAIN_PAST_THE_EXIT}instructor: divide 11")
    assert [train.kind for train in view(player, "p").post.trains] == ["ordinary"]
    assert [train.kind for train in view(player, "instructor").line.trains] == ["ordinary", "wagons"]


def test_a_request_shows_its_preconditions_until_they_are_met():
    def card(player):
        (task,) = (t for t in view(player, "a.master").tasks if isinstance(t.controls[0].command, Order))
        return [check.met for check in task.checks], task.controls[0].refusal

    checks, refusal = card(play(EXIT_FIELD_FAILED))
    assert (checks, refusal.rule) == ([True, False], "order-needs-station-distance")
    introduced = f"{EXIT_FIELD_FAILED}a.master: introduce-station-distance a>b\nb.master: acknowledge a>b"
    assert card(play(introduced)) == ([True, True], None)


def test_an_exam_gives_nothing_away():
    player = play(f"{EXIT_FIELD_FAILED}a: break-seal a>b exit", mode="exam")
    assert player.state.finding_count == 1
    for seat in STAFF:
        shown = view(player, seat)
        assert not shown.hints
        assert not any(task.checks for task in shown.tasks)
        assert not any(c.refusal and c.refusal.outcome is Outcome.FORBIDDEN for c in controls_of(shown))
        assert b"seal-needs-order" not in msgspec.json.encode(shown)
    (finding,) = (entry for entry in player.journal if entry.kind is EntryKind.FINDING)
    assert (finding.book, finding.rule) == (Book.INSTRUCTOR, "seal-needs-order")


def test_a_master_works_the_apparatus_only_when_holding_that_seat_too():
    def lever_refusal(steps):
        return view(play(steps), "a.master").post.signals[0].lever.refusal

    assert lever_refusal("a.master: sign-on as=Karen").outcome is Outcome.UNAUTHORISED
    assert lever_refusal("a.master: sign-on as=Karen\na: sign-on as=Karen") is None


def test_a_late_train_stays_at_the_head_of_the_next_trains():
    player = play("a: sign-on as=Karen\nrun 35m")
    assert [booking.train for booking in view(player, "p").bookings][:3] == ["1037", "1039", "1041"]


@pytest.mark.parametrize("mode", ["strict", "exam"])
@pytest.mark.parametrize(
    ("steps", "seat", "title"),
    [
        ("instructor: fault p a>b lamp-out", "p", "Track Askov–Bredsted: the signal lamp is out"),
        ("instructor: stall 11", "guard.11", "The train cannot go on towards Pilehus"),
        ("a.master: call-lineman a>b", "lineman", "Fault on track Askov–Bredsted"),
    ],
)
def test_trouble_is_among_the_things_that_need_the_seat(mode, steps, seat, title):
    player = play(f"{TRAIN_PAST_THE_EXIT}{steps}", mode=mode)
    assert title in [task.title.en for task in view(player, seat).tasks]
