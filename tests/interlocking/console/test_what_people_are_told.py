"""Cards, telegrams, guidance and signatures say what is so, and enough to act on."""

import pytest

from interlocking import engine
from interlocking.audit.entries import audited_entries
from interlocking.commands import HandToStation, OrderTrain, SignOn
from interlocking.layout import Network, load_line
from interlocking.planning.schedule import run_until
from interlocking.vocabulary.seats import Actor, Person
from interlocking.vocabulary.terms import Book, Mode
from interlocking.vocabulary.times import HOUR, MINUTE, clock_face
from tests.interlocking.helpers import FOLDER, play


def scenario(name, before):
    """The steps of a scenario file, as far as the line that begins with `before`."""
    text = (FOLDER / f"{name}.scenario").read_text("utf-8")
    steps, found, _ = text.partition(".toml\n")[2].partition(f"\n{before}")
    assert found
    return steps + "\n"


def seen(player, seat):
    return engine.view(player.network, player.state, seat)


def cards(player, seat):
    return [(task.formula or task.title).en for task in seen(player, seat).tasks]


def test_the_lineman_is_told_the_post_and_the_part_in_the_call_and_on_the_card_that_stays():
    player = play(scenario("signal-field-not-unblocked", "b.master: acknowledge"))

    card, call = cards(player, "lineman")

    assert card.endswith("Pilehus: the signal field has not been unblocked")
    assert call.endswith("Repair is requested. Pilehus: the signal field has not been unblocked")


def test_a_sealed_release_is_ordered_and_reported_to_the_lineman_by_its_route():
    player = play(scenario("route-lock-stuck", "s: cut-seal A2 route-lock\n"), "electric")
    (order,) = (card for card in cards(player, "s") if card.startswith("Order to"))
    assert "the route lock for route A2 " in order
    assert order.endswith(f"at {seen(player, 's').title.en}")

    player = play(scenario("route-lock-stuck", "run") + "lineman: sign-on as=Lis\nrun 5m", "electric")
    assert any("Route A2: the seal is broken" in card for card in cards(player, "lineman"))


def test_an_automatic_signal_has_no_lever_to_follow():
    player = play(scenario("automatic-block-leave-past-a-signal", "b.master: permit"), "automatic-single")

    said = [entry.text.en for entry in player.journal]
    said += (line.en for notice in seen(player, "b.master").board for line in notice.lines)

    assert sum("will not show proceed" in words for words in said) >= 2
    assert not any("follow its lever" in words for words in said)


def test_an_automatic_master_waits_for_a_person_who_was_called_as_lineman():
    may_lift = scenario("signal-field-not-unblocked", "a.master: lift")

    assert play(f"{may_lift}run 5m").state.tracks["a>b"].distance is None
    assert play(f"{may_lift}lineman: sign-on as=Lis\nrun 1h").state.tracks["a>b"].distance


def test_a_repair_must_be_reported_even_where_the_pliers_would_have_done():
    play(
        scenario("signal-field-not-unblocked", "a.master: lift")
        + "lineman: repair a>b\na.master: lift-station-distance a>b => forbidden lift-needs-linemans-report"
    )


def test_a_centre_that_has_taken_a_station_back_is_left_in_peace_until_somebody_new_comes():
    def is_told_to_hand_over(steps):
        return HandToStation("b") in [hint.command for hint in seen(play(steps, "remote"), "fc.centre").hints]

    come = "fc.centre: sign-on as=Ane\nb.master: sign-on as=Bo\n"
    taken_back = f"{come}fc.centre: hand-to-station b\nfc.centre: take-back b\n"

    assert is_told_to_hand_over(come)
    assert not is_told_to_hand_over(taken_back)
    assert is_told_to_hand_over(f"{taken_back}b: sign-on as=Cai")
    assert "b" not in play(f"{taken_back}fc.centre: sign-off\nrun 1m", "remote").state.traffic.remote


def test_the_train_journal_is_signed_by_whoever_is_on_duty_at_the_post():
    player = play(
        "p: sign-on as=Ann\ninstructor: place 11 a>b\nrun 1m\np: ring b announce\np: clear a>b\nrun 20m"
    )
    state, signed = engine.start(player.network, player.state.mode, 0), {}
    for record in player.records:
        after = engine.evolve(state, record)
        for entry in audited_entries(player.network, state, record, after):
            if entry.book is Book.TRAIN:
                signed[entry.post] = (entry.by or record.actor).person
        state = after

    assert (signed["a"], signed["p"].name, signed["b"]) == (None, "Ann", None)


def test_the_card_of_an_ask_to_relieve_bears_the_time_of_the_ask():
    player = play("p: sign-on as=Ann\nwait 7m\np: ask-to-relieve as=Bo")

    assert [task.since_ms for task in seen(player, "p").tasks] == [player.state.at_ms]


def test_a_guard_can_sign_on_well_ahead_and_a_late_one_is_told_what_was_done():
    network, guard = Network(load_line("vaerslev-kalundborg")), Actor("guard.7501", Person("1", "Gry"))
    departure_ms = network.services["7501"].legs[0].departure_ms

    def after(state, until_ms):
        return [state, *(state for _, state in run_until(network, state, until_ms))][-1]

    def signed_on(state):
        return engine.evolve(state, engine.decide(network, state, guard, SignOn(), state.at_ms))

    morning = engine.start(network, Mode.STRICT, departure_ms - 30 * MINUTE)
    roster = engine.view(network, morning, "lobby").roster
    assert [info.starts_ms for info in roster if info.seat == guard.seat] == [departure_ms]
    assert clock_face(departure_ms) in engine.view(network, signed_on(morning), guard.seat).hints[0].text.en

    in_time = engine.view(network, after(signed_on(morning), departure_ms), guard.seat)
    assert in_time.hints[0].text.en.startswith("Examine train 7501")

    late = engine.view(network, signed_on(after(morning, departure_ms - MINUTE)), guard.seat)
    (told,) = (paper for paper in late.papers if paper.title.en == "Done before you came")
    assert "automatic staff: Train 7501 examined" in told.lines[0].en


@pytest.mark.parametrize("line", ["hellerup-holte", "roskilde-korsoer"])
def test_a_new_railway_announces_only_trains_that_will_run(line):
    network = Network(load_line(line))
    state = engine.start(network, Mode.STRICT, 7 * HOUR + 30 * MINUTE)

    announced = {b.train for seat in network.seats for b in engine.view(network, state, seat).bookings[:2]}

    assert announced
    assert all(network.services[train].legs[0].departure_ms >= state.at_ms for train in announced)


@pytest.mark.parametrize(
    ("fields", "remark"),
    [
        ("hellerup holte special 07:31 91", "Other trains are in the way, so it cannot leave until"),
        ("hellerup holte special 06:00 91", "06:00 has gone by today, so the train runs tomorrow."),
        ("hellerup holte special 07:00 91", "07:00 has just gone by"),
        ("holte holte special 08:00 91", "Choose two different stations."),
        ("hellerup holte special 08:00 9/1", "A train number has"),
    ],
)
def test_a_special_is_shown_as_it_will_be_announced(fields, remark):
    network = Network(load_line("hellerup-holte"))
    state = engine.start(network, Mode.STRICT, 7 * HOUR + 30 * MINUTE)

    path = engine.view(network, state, "controller", frozenset({f"path {fields}"})).proposed_path

    assert path.remarks[0].en.startswith(remark)
    start, end, _, time, train = fields.split()
    if (start, train) == ("hellerup", "91"):
        sent = engine.decide(
            network, state, Actor("controller"), OrderTrain(train, start, end, time), state.at_ms
        )
        assert any(path.announcement.en in entry.text.en for entry in engine.entries(network, state, sent))
        assert ("tomorrow" in path.announcement.en) == (time == "06:00")
    else:
        assert path.announcement is None
