"""Each check of the fault run is given a sound history, and then one with the flaw that it is there for."""

import pytest
from msgspec.structs import replace

from benchmarks.faults import checks, plan
from benchmarks.faults.catalogue import KINDS
from benchmarks.faults.checks import Promise
from benchmarks.faults.evidence import History, Opening, Reply, Screen, Sent, Showing, Span, Stored
from benchmarks.faults.installations import ManyProcesses
from interlocking import engine
from interlocking.commands import Say, SetClock, SignOn
from interlocking.layout import Network
from interlocking.layout.reading import load_line
from interlocking.vocabulary.seats import Actor, Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR

OPENING = Opening(load_line("hellerup-holte"), Mode.STRICT, 8 * HOUR, 1)
NETWORK = Network(OPENING.line)
LEIF = Person("1", "Leif")
SAY = Say("gentofte>lyngby", "lyngby", "hello")
NOW = 1000.0


class Railway:
    """Writes a log as a server would, with everything committed at NOW."""

    def __init__(self):
        self.state = engine.start(NETWORK, OPENING.mode, OPENING.at_ms)
        self.log = []
        self.said = Sent("hello", "lineman", SAY, [NOW])
        self.screen = Screen("console", "lineman")
        self.history = History("line", OPENING, self.log, {1: "Hej"}, [self.said], [self.screen], [], [])
        self.do(Actor("lineman", LEIF), SignOn(), "sign-on")
        self.said.replies.append(Reply(self.do(Actor("lineman", LEIF), SAY, "hello"), None))
        self.take_steps(20)

    def do(self, actor, command, id="", at_ms=0):
        return self.append(engine.decide(NETWORK, self.state, actor, command, at_ms), command, id)

    def append(self, record, command, id=""):
        self.state = engine.evolve(self.state, record)
        self.log.append(Stored(record, command, id, NOW))
        return record.sequence

    def take_steps(self, least):
        """And those that are due by then."""
        while (step := engine.next_step(NETWORK, self.state)).at_ms <= self.state.at_ms or least > 0:
            self.do(step.actor, step.command, at_ms=step.at_ms)
            least -= 1

    def commit_the_message_at(self, moment):
        self.log[1] = self.log[1]._replace(committed_after=moment)

    def broken(self):
        return {breach.promise for breach in checks.breaches(self.history)}


@pytest.fixture
def railway():
    return Railway()


def test_a_sound_history_breaks_no_promise(railway):
    railway.screen.lines.add((1, "Hej"))
    railway.screen.views[railway.state.sequence] = checks.plain(
        engine.view(NETWORK, railway.state, "lineman")
    )

    assert railway.broken() == set()


def test_an_acknowledged_command_that_is_not_in_the_log_is_lost(railway):
    railway.history.sent.append(Sent("gone", "lineman", replace(SAY, words="gone"), [NOW], [Reply(3, None)]))

    assert railway.broken() == {Promise.KEPT}


@pytest.mark.parametrize("line", [(2, "Hej"), (1, "Farvel")])
def test_a_line_that_was_shown_and_is_not_stored_is_lost(railway, line):
    railway.screen.lines.add(line)

    assert railway.broken() == {Promise.KEPT}


def test_a_record_that_was_shown_and_is_not_stored_is_lost(railway):
    railway.screen.showings.append(Showing(NOW, len(railway.log) + 1))

    assert railway.broken() == {Promise.KEPT}


@pytest.mark.parametrize("id", ["hello", "another"])
def test_a_command_in_two_records_is_doubled_whatever_their_ids(railway, id):
    railway.do(Actor("lineman", LEIF), SAY, id)

    assert railway.broken() == {Promise.ONCE}


def test_a_repeat_must_get_the_first_outcome(railway):
    railway.said.replies.append(Reply(None, "server.not-saved"))
    assert railway.broken() == set()

    railway.said.replies.append(Reply(None, "server.too-late"))
    assert Promise.ONCE in railway.broken()


def test_a_refused_command_must_not_be_in_the_log(railway):
    railway.said.replies[:] = [Reply(None, "server.too-late")]

    assert railway.broken() == {Promise.REFUSED}


def test_a_command_sent_with_the_database_down_must_not_be_in_the_log(railway):
    railway.said.replies[:] = [Reply(None, "server.not-saved")]
    railway.said.during_outage = True

    assert railway.broken() == {Promise.REFUSED}


def test_a_command_that_waited_out_an_outage_was_held_unless_it_was_sent_again(railway):
    railway.history.outages.append(Span(NOW - 1, NOW + 2))
    railway.commit_the_message_at(NOW + 3)
    assert railway.broken() == {Promise.NOT_HELD}

    railway.said.sent_at.append(NOW + 2.5)
    assert railway.broken() == set()


def test_a_late_command_is_the_servers_fault_unless_it_was_delayed_on_its_way(railway):
    railway.commit_the_message_at(NOW + 9)
    assert railway.broken() == {Promise.PROMPT}

    railway.history.delays.append(Span(NOW - 1, NOW + 8))
    assert railway.broken() == set()

    railway.commit_the_message_at(NOW + 11)
    assert railway.broken() == {Promise.PROMPT}


def test_a_deadline_that_took_effect_twice_is_found(railway):
    last = railway.log[-1]
    railway.log.append(last._replace(record=replace(last.record, sequence=last.record.sequence + 1)))

    assert railway.broken() == {Promise.DEADLINES}


def test_a_deadline_that_was_skipped_is_found(railway):
    later = railway.log[11:]
    railway.log[10:] = [s._replace(record=replace(s.record, sequence=s.record.sequence - 1)) for s in later]

    assert railway.broken() == {Promise.DEADLINES}


def test_a_deadline_that_was_dated_late_is_found(railway):
    step = engine.next_step(NETWORK, railway.state)
    railway.do(step.actor, step.command, at_ms=step.at_ms + 1)
    railway.take_steps(0)

    assert railway.broken() == {Promise.DEADLINES}


def test_a_deadline_that_is_still_due_at_the_end_is_found(railway):
    railway.do(Actor("instructor", LEIF), SetClock(1, paused=True), "pause", railway.state.at_ms + HOUR)

    assert railway.broken() == {Promise.DEADLINES}


def test_a_view_that_is_not_that_of_its_record_is_found(railway):
    railway.screen.views[1] = checks.plain(engine.view(NETWORK, railway.state, "lineman"))

    assert railway.broken() == {Promise.VIEWS}


@pytest.mark.parametrize(
    ("later", "broken"),
    [
        ([(4.9, 2)], set()),
        ([(5.1, 2)], {Promise.STALE}),
        ([(4.9, None), (60, 2)], set()),
        ([(5.1, None)], {Promise.STALE}),
        ([(3, None), (4, 1), (6, None)], {Promise.STALE}),  # it came back on an old view
    ],
)
def test_a_console_that_lacks_a_record_has_five_seconds_to_get_it_or_go_stale(railway, later, broken):
    railway.screen.showings += [Showing(NOW - 60, 1), *(Showing(NOW + s, sequence) for s, sequence in later)]

    assert railway.broken() == broken


@pytest.mark.parametrize(
    ("status", "output", "count"),
    [(0, "1: intact. 2: intact.", 0), (1, "1: intact. 2: DAMAGED.", 1), (0, "There are no railways yet.", 1)],
)
def test_every_railways_chain_must_be_called_intact(status, output, count):
    assert len(checks.chains(status, output, railways=2)) == count


def test_a_seed_gives_the_same_faults_with_every_kind_and_no_two_at_once_on_one_part():
    def planned(seed):
        return plan.rounds(KINDS[ManyProcesses], 100, seed)

    def told(rounds):
        return [[(str(fault), fault.after_s, fault.blow.hold_s) for fault in faults] for faults in rounds]

    assert told(planned(7)) == told(planned(7)) != told(planned(8))
    assert sum(map(len, planned(7))) == 100
    assert {fault.kind for faults in planned(7) for fault in faults} == set(KINDS[ManyProcesses])
    assert all(len({fault.part for fault in faults}) == len(faults) for faults in planned(7))
