"""The telegrams, orders and other acts that a seat can choose from on one track."""

from functools import cache

from interlocking.commands import Command
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import ControlGroup
from interlocking.core.commands import Menu, TrackCommand
from interlocking.core.feature import chapters_in_order, plugged_in
from interlocking.core.wording import track_name
from interlocking.layout import Track
from interlocking.planning.agenda import agenda
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import Mode, System
from interlocking.vocabulary.text import Text

_TRACK = Text("Spor {track}", "Track {track}")


def actions(desk: Desk, track: Track, on_tasks: set[Command]) -> tuple[ControlGroup, ControlGroup]:
    """What fits now, and everything else that is possible."""
    intents = agenda(desk.network, desk.state, track).get(desk.seat, ()) if desk.guided else ()
    advised = [i.command for i in intents if i.advice and i.command.menu is not Menu.APART]
    kind, s = kind_of(desk.seat), desk.on(track)
    # The controller's choices for the other direction cover both.
    covered = kind is SeatKind.CONTROLLER and track.single and track.heading == "left"
    verbs = () if covered else _verbs(kind, track.system, desk.has_open(menu_of(track)))
    due: list[Control] = []
    other: list[Control] = []
    for command in dict.fromkeys((*advised, *(each for verb in verbs for each in verb.choices(s)))):
        refusal = desk.refusal(command, Mode.STRICT)
        if refusal and refusal.outcome is Outcome.INVALID:
            continue
        if (
            refusal is None
            and (command.menu is Menu.ROUTINE or command in advised)
            and command not in on_tasks
        ):
            due.append(desk.telegram(command))
        elif refusal is None or refusal.outcome is Outcome.FORBIDDEN or command.shown_when_locked:
            other.append(desk.refused_by(refusal, command) if desk.guided else desk.control(command))
    title = _TRACK.fill(track=track_name(track))
    rest = (
        ControlGroup(title, ())
        if covered and not advised
        else desk.menu(menu_of(track), title, lambda: other)
    )
    return ControlGroup(title, tuple(due)), rest


def menu_of(track: Track) -> str:
    return f"track:{track.id}"


@cache
def _verbs(kind: SeatKind, system: System, is_open: bool) -> list[type[TrackCommand]]:
    """By subject, as in the rulebook."""
    features = sorted(plugged_in(), key=lambda feature: chapters_in_order().index(feature.chapter))
    wanted = (Menu.ROUTINE, Menu.LISTED, Menu.LAST) if is_open else (Menu.ROUTINE,)
    verbs = (
        verb
        for feature in features
        for verb in feature.commands
        if issubclass(verb, TrackCommand) and kind in verb.given_by and verb.menu in wanted
        if verb.under is None or system in verb.under
    )
    return sorted(verbs, key=lambda verb: (verb.menu is Menu.LAST, verb.prompt is not None))
