"""Why the server turns a command away before the engine is asked."""

from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.text import Text
from operations.wire import MAX_MESSAGE_BYTES, MAX_NESTING

_MAX_DETAIL_LENGTH = 200


def _refusal(outcome: Outcome, rule: str, da: str, en: str) -> Refusal:
    return Refusal(outcome, f"server.{rule}", "", Text(da, en))


def malformed(detail: str) -> Refusal:
    detail = detail[:_MAX_DETAIL_LENGTH]
    return _refusal(
        Outcome.INVALID,
        "malformed",
        f"Serveren kan ikke læse beskeden: {detail}",
        f"The server cannot read the message: {detail}",
    )


def mistyped(words: Text) -> Refusal:
    return _refusal(Outcome.INVALID, "malformed", words.da, words.en)


TOO_LONG = _refusal(
    Outcome.INVALID,
    "too-long",
    f"En besked må højst være på {MAX_MESSAGE_BYTES} byte.",
    f"A message may have at most {MAX_MESSAGE_BYTES} bytes.",
)
TOO_DEEP = _refusal(
    Outcome.INVALID,
    "too-deep",
    f"En besked må højst have {MAX_NESTING} niveauer inden i hinanden.",
    f"A message may be nested at most {MAX_NESTING} levels deep.",
)
ID_REUSED = _refusal(
    Outcome.INVALID,
    "id-reused",
    "Dette id er allerede brugt til en anden kommando.",
    "This id has already been used for another command.",
)
TOO_FAST = _refusal(
    Outcome.LOCKED,
    "too-fast",
    "For mange kommandoer på én gang. Vent et øjeblik.",
    "Too many commands at once. Wait a moment.",
)
TOO_LATE = _refusal(
    Outcome.LOCKED,
    "too-late",
    "Serveren nåede ikke kommandoen i tide, så den er ikke udført. Prøv igen.",
    "The server did not get to the command in time, so it was not carried out. Try again.",
)
NOT_SAVED = _refusal(
    Outcome.LOCKED,
    "not-saved",
    "Serveren kunne ikke bekræfte kommandoen. Se på apparatet, før du prøver igen.",
    "The server could not confirm the command. Look at the apparatus before you try again.",
)
SIGNED_OUT = _refusal(
    Outcome.UNAUTHORISED, "signed-out", "Du er logget ud. Log ind igen.", "You are signed out. Sign in again."
)
NOT_A_MEMBER = _refusal(
    Outcome.UNAUTHORISED,
    "not-a-member",
    "Du har ingen rolle på denne bane.",
    "You have no role on this railway.",
)
ROLE_LACKING = _refusal(
    Outcome.UNAUTHORISED,
    "role",
    "Din rolle giver ikke adgang til denne plads. Spørg instruktøren.",
    "Your role does not reach this seat. Ask the instructor.",
)
BEYOND_THE_TOKEN = _refusal(
    Outcome.UNAUTHORISED,
    "token",
    "Denne API-nøgle kan kun læse, eller den gælder en anden plads.",
    "This API token only reads, or is for another seat.",
)
ASSIGNEE_UNFIT = _refusal(
    Outcome.UNAUTHORISED,
    "assignee-role",
    "Personen skal først have en rolle, der giver adgang til pladsen.",
    "That person must first be given a role that reaches the seat.",
)
ASKER_GONE = _refusal(
    Outcome.LOCKED,
    "asker-gone",
    "Den, der bad om at afløse, er gået, så du har stadig pladsen.",
    "The person who asked to relieve you has left, so the seat is still yours.",
)
ONLY_TRIED = _refusal(
    Outcome.LOCKED,
    "only-tried",
    "Det var spærret, da du prøvede, så det er ikke udført. Prøv igen.",
    "It was barred when you tried, so it was not carried out. Try again.",
)
OUTSIDE_THE_EXERCISE = _refusal(
    Outcome.UNAUTHORISED,
    "outside-the-exercise",
    "I en øvelse passer du dens pladser, og kun dem, til den er slut.",
    "In an exercise you work its seats, and only those, until it is over.",
)
EXERCISE_OVER = _refusal(Outcome.LOCKED, "exercise-over", "Øvelsen er slut.", "The exercise is over.")
