import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from interlocking.commands import Assign, Block, Clear, Restore, Ring, SignOn
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import Bell
from journals.models import LogRecord, RefusedCommand
from journals.verification import verify
from operations import refusals
from operations.commands import ledger
from operations.models import Role
from tests.operations.helpers import Player, entries, everything_stored, live, statements_run


@pytest.fixture
def ann(railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    return ann


def at_once(*jobs):
    start = Barrier(len(jobs))

    def run(job):
        start.wait()
        try:
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as threads:
        return list(threads.map(run, jobs))


def test_a_command_is_journalled_with_its_person_and_both_times(railway, ann, wall):
    wall.run(2)
    sequence = ann.do("a", Ring("p", Bell.QUERY))

    written = entries(railway, sequence=sequence)
    record = LogRecord.objects.get(log_id=railway.pk, sequence=sequence)
    assert {(e.seat, e.person_id, e.person_name) for e in written} == {("a", str(ann.user.pk), "Ann")}
    assert {(e.at_ms, e.written_at) for e in written} == {(27_002_000, record.written_at)}


def test_a_repeat_gets_the_first_answer_and_does_nothing(ann):
    first = ann.ask("a", Clear("a>b"), id="same-id-1")
    ann.do("a", Restore("a>b"))
    before = everything_stored()

    assert ann.ask("a", Clear("a>b"), id="same-id-1") == first
    assert first.refusal is None
    assert everything_stored() == before


def test_a_refused_command_stays_refused_when_it_would_now_succeed(ann):
    first = ann.ask("a", Restore("a>b"), id="same-id-1")
    ann.do("a", Clear("a>b"))
    before = everything_stored()

    assert ann.ask("a", Restore("a>b"), id="same-id-1") == first
    assert first.refusal.outcome == Outcome.LOCKED
    assert everything_stored() == before
    assert RefusedCommand.objects.count() == 1


def test_an_id_used_for_another_command_is_not_taken_for_a_success(ann):
    ann.do("a", Clear("a>b"), id="same-id-1")
    before = everything_stored()

    assert ann.ask("a", Restore("a>b"), id="same-id-1").refusal == refusals.ID_REUSED
    assert everything_stored() == before


def test_two_people_may_happen_on_the_same_id(railway):
    assert Player(railway).do("a", SignOn(), id="same-id-1") == 1
    assert Player(railway, "Bo").do("b", SignOn(), id="same-id-1") == 2


def test_a_refusal_changes_nothing_and_is_listed_apart(ann):
    before = everything_stored()

    assert ann.ask("a", Block("a>b")).refusal.outcome == Outcome.LOCKED
    assert everything_stored() == before
    assert RefusedCommand.objects.values_list("person_name", "seat").get() == ("Ann", "a")


@pytest.mark.parametrize(
    ("seat", "command"), [("a", Clear("x>y")), ("nowhere", SignOn()), ("guard.9", SignOn())]
)
def test_a_command_that_names_what_is_not_there_is_refused(ann, seat, command):
    before = everything_stored()

    assert ann.ask(seat, command).refusal.outcome == Outcome.INVALID
    assert everything_stored() == before


def test_a_command_that_waited_too_long_is_refused(ann):
    before = everything_stored()

    assert ann.ask("a", Clear("a>b"), expires_at=time.monotonic() - 1).refusal == refusals.TOO_LATE
    assert everything_stored() == before


def test_a_failure_before_commit_leaves_no_record_entry_or_cached_state(
    committing, railway, ann, monkeypatch
):
    before, state = everything_stored(), live(railway).state
    with monkeypatch.context() as broken, pytest.raises(ZeroDivisionError):
        broken.setattr(ledger.Ledger, "_store_held_seats", lambda _: 1 / 0)
        ann.ask("b", SignOn(), id="same-id-1")

    assert (everything_stored(), live(railway).state) == (before, state)
    assert ann.do("b", SignOn(), id="same-id-1") == state.sequence + 1


def test_of_people_racing_for_a_seat_one_gets_it(committing, railway):
    players = [Player(railway, name) for name in ("Ann", "Bo", "Cai", "Dea")]

    answers = at_once(*(lambda player=player: player.ask("a", SignOn()) for player in players))

    (winner,) = (player for player, answer in zip(players, answers, strict=True) if not answer.refusal)
    assert live(railway).state.holder("a") == winner.user.person
    assert live(railway).head.sequence == 1


def test_a_command_racing_its_own_repeat_is_carried_out_once(committing, railway, ann):
    answers = at_once(*[lambda: ann.ask("a", Ring("p", Bell.QUERY), id="same-id-1")] * 4)

    assert {(answer.sequence, answer.refusal) for answer in answers} == {(2, None)}
    assert live(railway).head.sequence == 2


def test_racing_commands_are_numbered_without_gap_on_one_chain(committing, railway, ann):
    answers = at_once(*[lambda: [ann.do("a", Ring("p", Bell.QUERY)) for _ in range(10)]] * 4)

    assert sorted(sequence for sequences in answers for sequence in sequences) == list(range(2, 42))
    assert verify(railway.pk).problem is None


def test_a_seat_is_assigned_under_the_persons_true_name(railway, ann):
    bo = Player(railway, "Bo", [Role.SIGNALLER])
    forged = Assign("b", Person(str(bo.user.pk), "The King"))

    sequence = ann.do("instructor", forged, id="same-id-1")

    assert live(railway).state.holder("b") == Person(str(bo.user.pk), "Bo")
    assert ann.do("instructor", forged, id="same-id-1") == sequence


def test_a_seat_is_not_assigned_to_someone_whose_role_does_not_reach_it(railway, ann):
    bo = Player(railway, "Bo", [Role.SIGNALLER])

    for seat, person in [("b.master", bo.user.person), ("b", Person("not a number", "Nobody"))]:
        assert ann.ask("instructor", Assign(seat, person)).refusal == refusals.ASSIGNEE_UNFIT


def test_a_command_takes_few_queries_however_long_the_log(committing, railway, ann):
    for _ in range(30):
        ann.do("a", Ring("p", Bell.QUERY))

    with statements_run() as run:
        ann.do("a", Clear("a>b"))

    assert len(run) <= 8  # with BEGIN and COMMIT
