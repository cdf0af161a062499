"""Refusals that come before any rule is asked."""

from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.text import Text


def _invalid(id: str, da: str, en: str) -> Refusal:
    return Refusal(Outcome.INVALID, id, "", Text(da, en))


def _unauthorised(id: str, da: str, en: str) -> Refusal:
    return Refusal(Outcome.UNAUTHORISED, id, "", Text(da, en))


NO_SEAT = _invalid("no-such-seat", "Den plads findes ikke.", "There is no such seat.")
HAS_ENDED = _invalid("railway-has-ended", "Banen er afsluttet.", "The railway has ended.")
NO_TRACK = _invalid("no-such-track", "Det spor findes ikke.", "There is no such track.")
NO_TRAIN = _invalid("no-such-train", "Det tog er ikke på sporet.", "There is no such train on the track.")
NO_POST = _invalid("no-such-post", "Den post ligger ikke ved sporet.", "That post is not on this track.")
NO_STATION = _invalid("no-such-station", "Den station findes ikke.", "There is no such station.")
NO_NEIGHBOUR = _invalid(
    "no-such-neighbour", "Vækkeren går kun til naboposterne.", "Bells reach only the neighbouring posts."
)
NO_PART = _invalid(
    "no-such-part", "Posten har ikke den del for dette spor.", "The post has no such part for this track."
)
NOT_THIS_SYSTEM = _invalid(
    "not-on-this-section",
    "Det hører ikke til dette banestykkes anlæg.",
    "That is no part of how this section is worked.",
)
NEEDS_PART = _invalid("part-needed", "Angiv, hvilket felt det gælder.", "Say which field is meant.")
NUMBER_TAKEN = _invalid(
    "train-number-taken", "Et andet tog har det nummer.", "Another train has that number."
)
NOT_PLACEABLE = _invalid(
    "kind-not-placeable", "Den slags tog kan ikke sættes på her.", "That kind of train cannot be placed."
)
NO_PLAN = _invalid("no-track-plan", "Stedet har ingen sporplan.", "That place has no track plan.")
NOT_IN_PLAN = _invalid(
    "not-in-plan", "Det findes ikke i stationens sporplan.", "That is not in the station's plan."
)
NO_PLATFORM = _invalid("no-such-platform", "Stationen har ikke det spor.", "The station has no such track.")
OTHER_BOX = _unauthorised(
    "other-signal-box", "Det betjenes fra en anden post.", "That is worked from another signal box."
)
NOT_YOUR_JOB = _unauthorised(
    "not-this-seats-job", "Det gøres ikke fra denne plads.", "That is not done from this seat."
)
NOT_YOUR_SEAT = _unauthorised(
    "not-your-seat", "Du har ikke tjeneste på den plads.", "You are not on duty in that seat."
)
ONLY_A_PERSON = Refusal(
    Outcome.UNAUTHORISED,
    "only-a-person",
    "",
    Text(
        "Når togene er virkelige, kan kun et menneske beordre et indgreb eller stå inde for et tog.",
        "With real trains, only a person can order an intervention or vouch for a train.",
    ),
)
