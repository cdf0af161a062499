"""Fills an empty database with one of each thing that Blokpost stores, through its ordinary code."""

from datetime import timedelta

from importing.line_files import document_of
from interlocking import commands as cmd
from interlocking.equipment.live.commands import EnterTrain, ReportPassed
from interlocking.exercises import bundled
from interlocking.exercises.rehearsal import advised
from interlocking.layout import load_line
from interlocking.vocabulary.terms import EntryKind, FaultKind, Mode, Part
from interlocking.vocabulary.times import MINUTE, SECOND
from journals.log import as_json
from operations import tasks
from operations.commands import ledger
from operations.models import Attempt, Role, SavedLine, User, Wiring
from operations.people import links, passwords, tokens
from operations.railways import replay, starting, supervision
from operations.training import attempts
from tests.operations.helpers import QUIET_LINE, Player, entries, live, take_due_steps

PASSWORD = "a sample is no secret"
_TRACK = "lyngby>holte"


def fill():
    """Returns what a person would need to get in."""
    school = _start("hellerup-holte", "Dobbeltspor på Nordbanen", head_start_ms=20 * MINUTE)
    ida = Player(school, "Ida Ørsted", [Role.INSTRUCTOR, Role.SUPERVISOR])
    passwords.keep_account(ida.user, username="ida", password=PASSWORD)
    User.objects.filter(pk=ida.user.pk).update(is_administrator=True)
    link = links.create_link(
        school, [Role.STATION_MASTER], lifetime=timedelta(days=36500), created_by=ida.user
    )
    guest = Player(school, "Søren 田中", [])
    links.join(link, guest.user)
    _work_through_a_failure(school, guest)
    _supervise(school, ida.user)
    _examine(school, guest)
    at_ms = live(school).state.at_ms
    starting.start_from(
        school,
        replay.moment(school.pk, 150),
        at_ms,
        name="Om igen",
        created_by=ida.user,
        mode=Mode.EXAM,
        same_people=True,
    )
    for line, name, minutes in (
        ("station-types", "Stationer", 12),
        ("vaerslev-kalundborg", "Enkeltspor", 130),
        ("lejre-kalundborg", "Automatisk blok", 40),
    ):
        _start(line, name, head_start_ms=minutes * MINUTE, created_by=ida.user)
    tasks.write_reports()
    token = _run_live(ida.user)
    SavedLine.objects.create(owner=ida.user, name=QUIET_LINE.name, document=as_json(document_of(QUIET_LINE)))
    return {"password": PASSWORD, "session": guest.session_key, "link": link.token, "token": token}


def _start(line, name, created_by=None, **options):
    return starting.create_railway(load_line(line), name=name, created_by=created_by, **options)


def pass_time(railway, duration_ms):
    with ledger.writing(railway.pk) as opened:
        opened.move_clock(int(duration_ms * opened.live.state.rate))
        take_due_steps(opened)


def _follow_the_guidance(player, seats, until):
    for _ in range(1000):
        if until():
            return
        network, state, _ = live(player.railway)
        if advice := advised(network, state, seats):
            player.do(*advice)
        else:
            pass_time(player.railway, 20 * SECOND // int(state.rate))
    raise AssertionError("The guidance led nowhere")


def _work_through_a_failure(railway, guest):
    seats = ("lyngby", "lyngby.master")
    for seat in seats:
        guest.do(seat, cmd.SignOn())
    assert guest.ask("lyngby", cmd.BreakSeal(_TRACK, Part.EXIT)).refusal
    Player(railway, "Instruktøren").do(
        "instructor", cmd.Fault("lyngby", _TRACK, FaultKind.NO_UNBLOCK, Part.EXIT)
    )
    _follow_the_guidance(guest, seats, until=lambda: entries(railway, kind=EntryKind.INTERVENTION))


def _supervise(railway, supervisor):
    (by_hand,) = entries(railway, kind=EntryKind.INTERVENTION)
    supervision.add_note(by_hand, supervisor, EntryKind.REMARK, 'Gennemgået med "Søren"', "remark")
    supervision.add_note(by_hand, supervisor, EntryKind.CORRECTION, "Plombe nr. 7", "correction")
    supervision.sign_off(railway.pk, supervisor, 0, live(railway).head.sequence, "I orden", "sign-off")


def _examine(school, learner):
    """One attempt that is passed, and one at the school's own exercise that is still going."""
    exercise = bundled()["first-train"]
    learner.railway = attempts.start(school, learner.user, "first-train", exercise, Mode.EXAM).railway
    _follow_the_guidance(learner, exercise.seats, until=Attempt.objects.filter(is_over=True).exists)
    attempts.keep_exercise(school, "egen.toml", bundled()["failed-exit-field"])
    own = school.own_exercises.get()
    attempts.start(school, learner.user, own.name, own.exercise, Mode.STRICT)


def _run_live(instructor):
    railway = starting.create_railway(QUIET_LINE, name="Modelbanen", created_by=instructor, rate=4, live=True)
    # With no address, so that nothing ever connects.
    Wiring.objects.create(
        railway=railway, broker_username="bane", broker_password=PASSWORD, topic_prefix="bane"
    )
    signaller = Player(railway, "Åse", [Role.STATION_MASTER])
    for command in (cmd.SignOn(), EnterTrain("11", "a>b"), cmd.Clear("a>b"), ReportPassed("11", "a")):
        signaller.do("a", command)
    return tokens.issue(railway, "Tavlen", "", instructor)
