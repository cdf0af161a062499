import pytest
from django.db import connection

from interlocking import commands as cmd
from interlocking import engine
from interlocking.vocabulary.terms import Bell, Part
from interlocking.vocabulary.times import MINUTE
from journals import log, triggers
from journals.models import JournalEntry, LogRecord
from journals.verification import verify
from operations.models import Railway, Snapshot
from operations.state import news, states
from tests.frontend.pages import text_of
from tests.frontend.world import TRACK
from tests.operations.helpers import Player, entries, live, now_ms, plain


def frame(reader, **query):
    return reader.browser.get(f"/railways/{reader.railway.pk}/replay/frame/", query).json()


def test_every_console_is_replayed_as_it_stood_in_whatever_order_it_is_asked_for(railway, wall, monkeypatch):
    monkeypatch.setattr(states, "SNAPSHOT_EVERY", 4)
    ann, stood = Player(railway), {}
    ann.do("instructor", cmd.Place("1", TRACK))
    ann.do("instructor", cmd.SetClock(60))
    for _ in range(7):
        wall.run(1)
        now = live(railway)
        for seat in ("p", "b.master", "instructor"):
            shown = engine.view(now.network, now.state, seat), news.last_lines(railway.pk, now, seat)
            stood[now.head.sequence, seat] = plain(shown)

    assert Snapshot.objects.count() > 1 and len(stood) >= 9
    for sequence, seat in [*stood, *reversed(stood)]:
        found = frame(ann, record=sequence, seat=seat)
        assert [found["view"], found["journal"]] == stood[sequence, seat]


def test_a_moment_is_found_by_its_entry_or_its_time_and_steps_go_by_the_seats_own_journal(railway, wall):
    ann = Player(railway)
    ann.do("a", cmd.SignOn())
    ann.do("b", cmd.SignOn())
    wall.run(2)
    rung = ann.do("a", cmd.Ring("p", Bell.ANNOUNCE))
    (bell,) = entries(railway, kind="bell", post="a")

    assert frame(ann, entry=bell.number)["sequence"] == frame(ann, at=bell.at_ms)["sequence"] == rung
    earlier = frame(ann, at=bell.at_ms - 1)
    assert (earlier["sequence"], earlier["holds_until_ms"]) == (2, bell.at_ms)
    assert (frame(ann, record=1, seat="a")["next"], frame(ann, record=rung, seat="a")["previous"]) == (
        rung,
        1,
    )
    assert frame(ann, record=1, seat="guard.99")["view"]["seat"] == "instructor"


def test_a_finding_is_on_the_timeline_and_in_the_frame_that_it_leads_to(world):
    (finding,) = entries(world.railway, rule="seal-needs-order")
    found = frame(world.supervisor, entry=finding.number)

    assert (finding.sequence, "finding") in [(mark["sequence"], mark["kind"]) for mark in found["marks"]]
    assert ("b", "seal-needs-order") in [(deed["seat"], deed["rule"]) for deed in found["deeds"]]


@pytest.mark.parametrize("query", ["entry=9999", "record=9999", "record=-1", "at=soon", f"at={10**30}"])
def test_a_moment_that_does_not_exist_is_not_found(railway, query):
    assert Player(railway).browser.get(f"/railways/{railway.pk}/replay/frame/?{query}").status_code == 404


def test_a_hole_in_the_log_is_reported_and_not_replayed_over(world):
    triggers.remove(connection)
    LogRecord.objects.filter(sequence=3).delete()

    assert world.supervisor.browser.get(world.path("frame"), {"record": 5}).status_code == 409


def start_again(world, sequence, **form):
    address = f"{world.path('try-again')}?record={sequence}"
    world.instructor.browser.post(address, {"name": "Again", "mode": "strict", **form})
    return Railway.objects.get(name="Again")


def test_a_railway_started_from_a_moment_goes_on_from_it_and_leaves_the_original_alone(world, wall):
    def original():
        rows = (model.objects.filter(log_id=world.railway.pk).values() for model in (LogRecord, JournalEntry))
        return [*map(list, rows), log.stored_head(world.railway.pk)]

    before, then = original(), states.at_sequence(world.railway.pk, world.order)
    again = start_again(world, world.order, same_people="on")

    state = live(again).state
    assert (state.tracks, state.paused, state.holder("a")) == (
        then.state.tracks,
        True,
        then.state.holder("a"),
    )
    assert then.head.hash in entries(again)[0].text_en
    world.signaller.railway = world.instructor.railway = again
    world.signaller.do("a", cmd.BreakSeal(TRACK, Part.EXIT))  # the order still stands
    world.instructor.do("instructor", cmd.SetClock(60))
    wall.run(1)

    assert now_ms(again) == then.state.at_ms + MINUTE
    assert original() == before and verify(again.pk).problem is None
    assert states.at_sequence(again.pk, live(again).head.sequence).state == live(again).state
    register = text_of(world.instructor.browser.get(f"/railways/{again.pk}/interventions/"))
    assert "Still open" in register and "No order is recorded" not in register and "missing" not in register


def test_without_the_same_people_automatic_staff_take_over_and_no_finding_comes_along(world):
    last = live(world.railway)
    assert "the mistake has just been made" in text_of(
        world.instructor.browser.get(world.path("try-again"), {"record": last.head.sequence})
    )

    again = start_again(world, last.head.sequence)

    assert (live(again).state.duties, live(again).state.finding_count) == ({}, 0)
    assert [membership.user for membership in again.memberships.all()] == [world.instructor.user]
