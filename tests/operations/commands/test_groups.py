import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from interlocking import engine
from interlocking.commands import Clear, Restore, Ring, SignOn
from interlocking.vocabulary.terms import Bell
from journals import log
from journals.verification import verify
from operations import refusals, threads
from operations.commands import groups, ledger, submission
from operations.commands.submission import Request
from operations.railways.starting import create_railway
from operations.wire import Submit
from tests.operations.helpers import QUIET_LINE, Player, live, statements_run

RING = Ring("p", Bell.QUERY)


@pytest.fixture
def ann(committing, railway):
    return signed_on(railway, "Ann")


@pytest.fixture
def bo(committing):
    return signed_on(create_railway(QUIET_LINE, name="Other", created_by=None), "Bo")


def signed_on(railway, name):
    player = Player(railway, name)
    player.do("a", SignOn())
    return player


def request(player, id, command):
    return Request(player.railway.pk, player.credential, Submit(id, "a", command))


def as_one_group(*requests):
    async def send():
        all_waiting = threading.Event()
        threads.groups.start(all_waiting.wait)
        asked = [asyncio.create_task(groups.submit(each)) for each in requests]
        await asyncio.sleep(0)
        all_waiting.set()
        return await asyncio.gather(*asked, return_exceptions=True)

    with ThreadPoolExecutor(1) as own_thread:
        return own_thread.submit(asyncio.run, send()).result()


def test_a_group_is_decided_in_order_each_by_its_own_rights_and_takes_no_more_statements_than_one(ann, bo):
    stranger = request(ann, "id-4", RING)._replace(credential=bo.credential)
    with statements_run() as alone:
        submission.submit_together([request(ann, "id-0", RING)])

    with statements_run() as together:
        answers = submission.submit_together(
            [
                request(ann, "id-1", Clear("a>b")),
                request(bo, "id-2", RING),
                request(ann, "id-3", Restore("a>b")),
                stranger,
                request(ann, "id-0", RING),
            ]
        )

    assert [answer.sequence for answer in answers] == [3, 2, 4, None, 2]
    assert answers[3].refusal == refusals.NOT_A_MEMBER
    assert len(together) == len(alone)
    assert [verify(each.railway.pk).head for each in (ann, bo)] == [
        live(ann.railway).head,
        live(bo.railway).head,
    ]


def test_an_id_that_comes_twice_in_a_group_is_carried_out_once(ann):
    first, again, other = as_one_group(*[request(ann, "same", RING)] * 2, request(ann, "same", Clear("a>b")))

    assert first == again and other.refusal == refusals.ID_REUSED
    assert live(ann.railway).head.sequence == first.sequence == 2


@pytest.mark.parametrize("where", ["deciding", "storing"])
def test_a_command_that_fails_spares_the_others(ann, bo, monkeypatch, where):
    module, name = (engine, "decide") if where == "deciding" else (log, "append")
    real = getattr(module, name)

    def failing(*arguments):
        result = real(*arguments)
        if Clear("a>b") in arguments or (where == "storing" and "bo-fails" in repr(arguments)):
            raise RuntimeError("A fault")
        return result

    monkeypatch.setattr(module, name, failing)
    before, failed, after = as_one_group(
        request(ann, "id-1", RING), request(bo, "bo-fails", Clear("a>b")), request(ann, "id-2", RING)
    )

    # Tried again alone, they may come in either order. A socket keeps its own order by sending one at a time.
    assert isinstance(failed, RuntimeError) and {before.sequence, after.sequence} == {2, 3}
    assert [live(each.railway).head.sequence for each in (ann, bo)] == [3, 1]


def test_more_than_a_group_holds_are_all_carried_out_in_order(ann):
    count = 2 * groups.MOST_IN_A_GROUP + 1

    answers = as_one_group(*(request(ann, f"id-{number}", RING) for number in range(count)))

    assert [answer.sequence for answer in answers] == list(range(2, 2 + count))


if connection.vendor != "sqlite":  # which locks no single railway

    def test_a_group_does_not_wait_for_a_railway_that_is_locked(ann, bo):
        requests = [request(bo, "id-1", RING), request(ann, "id-2", RING)]
        with ledger.writing(bo.railway.pk), ThreadPoolExecutor(1) as other:
            left_out, answered = other.submit(submission.submit_together, requests).result(10)
            other.submit(lambda: connection.close())

        assert (left_out, answered.sequence) == (None, 2)
