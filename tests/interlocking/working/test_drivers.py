from importing.importer import import_file
from interlocking import engine
from interlocking.commands import ReportReady, SignOn
from interlocking.equipment.live.commands import GoLive
from interlocking.layout import Network
from interlocking.planning import schedule
from interlocking.vocabulary.seats import CLOCK, Actor, Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR, MINUTE
from tests.importing.files import planned_meeting

NETWORK = Network(import_file(planned_meeting(), "Træf.ods").line)
FIRST, SECOND = (Actor(f"driver.duty.tur-{n}", Person("1", "Bo")) for n in (1, 2))


def do(state, actor, command):
    return engine.evolve(state, engine.decide(NETWORK, state, actor, command, state.at_ms))


def until(state, hour, minute):
    return [state, *(s for _, s in schedule.run_until(NETWORK, state, hour * HOUR + minute * MINUTE))][-1]


def test_a_duty_is_followed_from_train_to_train_and_to_its_end():
    def told(hour, minute):
        views = (engine.view(NETWORK, until(state, hour, minute), driver.seat) for driver in (FIRST, SECOND))
        return [([row.train for row in view.trains], view.hints[0].text.en.split(".")[0]) for view in views]

    state = engine.start(NETWORK, Mode.STRICT, 5 * HOUR)
    waiting = ["14"], "Your next train is 14, from Søvang at 07:12"
    assert told(5, 0) == [(["11", "14"], "Your next train is 11, from Nørreby at 06:00"), waiting]
    assert told(6, 5) == [(["11", "14"], "Drive train 11 to Åkær"), waiting]
    assert told(7, 5) == [(["14"], "Drive train 14 to Søvang"), waiting]
    assert told(7, 16) == [([], "The duty has no more trains today"), (["14"], "Drive train 14 to Nørreby")]
    (times,) = engine.view(NETWORK, state, FIRST.seat).papers
    assert times.lines[1].en.startswith("06:09–06:12 Søvang · track 2 · Post <b>ud</b>")


def test_a_real_train_is_there_when_its_crew_is_due_and_its_station_hears_that_the_driver_is_ready():
    state = do(engine.start(NETWORK, Mode.STRICT, 5 * HOUR), Actor(CLOCK), GoLive())
    state = do(do(state, FIRST, SignOn()), SECOND, SignOn())
    assert until(state, 5, 49).track_of("11") is None
    state = until(state, 5, 50)

    assert engine.view(NETWORK, state, FIRST.seat).trains[0].action.command == ReportReady("11")
    assert engine.decide(NETWORK, state, SECOND, ReportReady("11"), 0).rule == "not-the-drivers-train"
    state = do(state, FIRST, ReportReady("11"))

    assert engine.view(NETWORK, state, "noerreby.master").trains[0].remarks[0].en == "Driver ready"
    assert engine.view(NETWORK, state, FIRST.seat).trains[0].action is None


def test_a_station_where_planned_trains_start_lists_what_to_prepare():
    state = engine.start(NETWORK, Mode.STRICT, 5 * HOUR)
    (notice,) = engine.view(NETWORK, state, "aakaer.master").papers
    assert notice.lines[0].en.startswith("07:00 train 14 for Nørreby · track 1 · arrives as 11 · engine 4")
    assert engine.view(NETWORK, state, "soevang.master").papers == ()
