"""What automatic staff do, and people are advised to do, for covering posts and block through a station."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.equipment.fittings.commands import PressOvertakingButton, ReleaseCover
from interlocking.layout.apparatus import Role
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.terms import Act, Fitting
from interlocking.vocabulary.text import Text
from interlocking.working.interventions.commands import Request

_RELEASE_COVER = Text(
    "Tog {train} nærmer sig dækningsposten. Frigiv dens signal.",
    "Train {train} is approaching the covering post. Free its signal.",
)
_ASK_FOR_BUTTON = Text(
    "Det forrige tog er ikke kørt ud. Bed om at bruge overhalingsknappen for tog {train}.",
    "The last train has not gone out. Ask to use the overtaking button for train {train}.",
)
_PRESS_BUTTON = Text(
    "Du har ordren. Tryk på overhalingsknappen.", "You have the order. Press the overtaking button."
)


def signaller(s: OnTrack) -> Iterator[Intent]:
    if s.role is not Role.ENTRY:
        return
    track_state, track = s.track_state, s.track.id
    covered = Fitting.COVER in track_state.apparatus[-2].fittings
    if covered and (coming := approaching(track_state, s.post - 1)):
        yield Intent(ReleaseCover(track), _RELEASE_COVER, coming.number)
    if (
        Fitting.THROUGH_BLOCK in s.apparatus.fittings
        and s.apparatus.tripped
        and not s.apparatus.lever_reversed
    ):
        train = approaching(track_state, s.post)
        if track_state.order(s.post, Act.OVERTAKING_BUTTON):
            yield Intent(PressOvertakingButton(track), _PRESS_BUTTON)
        elif train and train.standing and not any(request.post == s.post for request in track_state.requests):
            yield Intent(Request(track, Act.OVERTAKING_BUTTON), _ASK_FOR_BUTTON, train.number)
