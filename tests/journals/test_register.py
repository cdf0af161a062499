from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.layout import Network, load_line
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import FaultKind, Part, StationFaultKind
from interlocking.vocabulary.times import DAY, MINUTE
from journals import register
from journals.figures import Period
from journals.reports import draft_report
from operations.commands import ledger
from operations.railways.starting import create_railway
from tests.operations.helpers import entries, take_due_steps


def work(railway, *steps):
    """A number lets automatic staff work for so many minutes. A command is the instructor's."""
    with ledger.writing(railway.pk) as opened:
        for step in steps:
            if isinstance(step, int):
                opened.now_ms += step * MINUTE
                take_due_steps(opened)
            else:
                assert opened.carry_out(Actor("instructor"), step) is None


def story(chain):
    return list(dict.fromkeys(step.kind for step in chain.steps))


def test_a_chain_runs_from_the_fault_to_normal_working_and_is_open_until_then(railway):
    fault = cmd.Fault("a", "a>b", FaultKind.NO_UNBLOCK, Part.EXIT)
    work(railway, fault, cmd.Place("1", "a>b"), 15, cmd.Fault("p", "b>a", FaultKind.LOCK_STUCK))
    assert [step.place for step in register.unfinished(railway.pk)] == ["b>a", "a>b"]

    work(railway, 20, cmd.Place("3", "a>b"), 15)

    assert [step.place for step in register.unfinished(railway.pk)] == ["b>a"]
    chain = register.chain_of(entries(railway, kind="seal")[0])
    stages = ["fault", "request", "station-distance", "order", "seal", "intervention", "normal"]
    assert [kind for kind in story(chain) if kind in stages] == stages
    assert "repair" in story(chain) and not chain.is_open
    assert {step.track for step in chain.steps} == {"a>b"}
    assert len([step for step in chain.steps if step.kind == "request"]) == 1  # though written at both ends


def test_a_second_fault_at_the_same_place_is_a_chain_of_its_own(railway):
    for _ in range(2):
        work(railway, cmd.Fault("p", "a>b", FaultKind.LAMP_OUT), 30)

    faults = entries(railway, kind="fault")
    for fault, ending in zip(faults, entries(railway, kind="normal"), strict=True):
        steps = register.chain_of(ending).steps
        assert (steps[0], steps[-1]) == (fault, ending)
        assert register.chain_of(fault).steps == steps
    assert register.unfinished(railway.pk, up_to=faults[1].number) == [faults[1]]


def test_a_stations_chain_holds_the_order_that_was_sent_along_a_track(db):
    line = load_line("station-types")
    # A key frame has no route lock.
    posts = tuple(
        replace(post, frame="mechanical") if post.id == "moellerup" else post for post in line.posts
    )
    railway = create_railway(replace(line, posts=posts, trains=()), name="Stations", created_by=None)
    stuck = cmd.StationFault("moellerup", StationFaultKind.ROUTE_LOCK_STUCK)
    work(railway, stuck, cmd.Place("1", "havnsted>moellerup"), 40)

    (ending,) = entries(railway, kind="normal")
    assert ending.place == "moellerup"
    assert {"fault", "request", "order", "seal", "intervention", "repair"} <= set(
        story(register.chain_of(ending))
    )


def test_ordinary_working_opens_no_chain(railway):
    work(railway, cmd.Place("1", "a>b"), 10)

    assert entries(railway, text_da__contains="ankommet") and not entries(railway, place__isnull=False)


def test_the_two_ways_over_a_single_track_share_one_chain(db):
    line = replace(load_line("vaerslev-kalundborg"), trains=())
    track = next(t for t in Network(line).tracks.values() if t.system == "single-track-block")
    railway = create_railway(line, name="Single", created_by=None, at_ms=DAY - 10 * MINUTE)
    with ledger.writing(railway.pk) as opened:
        assert opened.carry_out(Actor(track.departure_master), cmd.IntroduceStationDistance(track.id)) is None

    (step,) = register.unfinished(railway.pk)
    assert "<>" in step.place
    assert draft_report(railway.pk, Period(0), DAY).figures.distance_ms_by_track == {step.place: 10 * MINUTE}
