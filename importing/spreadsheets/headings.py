"""The words that head a timetable's columns and rows, in Danish, Norwegian, Swedish, German and English."""

import re
from functools import lru_cache

from importing.names import folded

_WORDS = {
    "train": (
        "train trainno trainnr trainnumber trainid trains number no nr tog tognr tognummer nummer togno zug "
        "zugnr zugnummer zuege taag taagnr taagnummer tagnr headcode reportingnumber service serviceno "
        "working tur turnr fahrt fahrtnr fahrtnummer"
    ),
    "station": (
        "station stations stationname stationer stationsnavn stationsnamn stationen stop stops stopname at "
        "post place location sted stoppested holdeplads standsningssted stasjon stasjoner stasjonsnavn "
        "holdeplass haallplats haallplatser trafikplats driftplats plats ort bahnhof bahnhoefe bf "
        "haltestelle haltestellen betriebsstelle timingpoint callingat"
    ),
    "arr": (
        "arr arrival arrivals arrives arrive arrivaltime ank ankomst ankomsttid ankomsttidspunkt ankommer "
        "ankunft ankunftszeit an ar"
    ),
    "dep": (
        "dep departure departures departs depart departuretime afg afgang afgangstid afgangstidspunkt "
        "afgaar af avg avgang avgangstid avgaang avgaangstid avgaar abfahrt abfahrtszeit abf ab deppass lv "
        "leave leaves"
    ),
    "pass": "pass passes passing passerer passerar gennemkoersel gennemk gnk durchfahrt",
    "from": "from origin fra fraan von",
    "to": "to destination til till nach",
    "time": "time tid tidspunkt kl klokken klokkeslaet klokkeslett klockan zeit uhrzeit",
    "track": "track platform plat pl plt spor spornr perron gleis gl bahnsteig spaar plattform",
    "order": "order sequence seq stopsequence raekkefoelge loebenr rekkefoelge ordning reihenfolge lfdnr",
    "days": (
        "days day runs runson runningdays daysrun daysofoperation operatingdays dage dag koerer koeredage "
        "koeres ugedage tage verkehrstage verkehrt dager kjoerer kjoeredager dagar gaar gaangdagar "
        "trafikdagar koerdagar"
    ),
    "goods": "goods freight gods godstog godstaag gueterzug",
    "formation": "formation oprangering",
    "every": "every interval hver",
    "until": "until indtil",
    "km": "km kilometre kilometres kilometer distance afstand avstand avstaand entfernung tarifkm",
    "miles": "miles mile mls mileage",
    "remark": (
        "remark remarks note notes noter comment comments bemaerkning bemaerkninger bem anm anmaerkning "
        "anmaerkninger anmaerkningar merknad merknader bemerkung bemerkungen anmerkung anmerkungen hinweis "
        "hinweise fodnote footnote"
    ),
    # What is said of a train, and is of no use to a line.
    "detail": (
        "class klasse klass kl1 type togtype togart art tagtyp taagslag zugart gattung zuggattung traction "
        "traekkraft loco lok lokomotiv locomotive materiel operator linje linie line route rute timingload"
    ),
    # What has figures that are no times of a train.
    "other": (
        "rejsetid koeretid reisetid kjoeretid restid koertid fahrzeit fahrtzeit reisezeit journeytime "
        "duration runningtime varighed dauer min minutter minutes minuten ophold pris price fare fares "
        "preis fahrpreis takst zone zon total sum ialt hoejde hoeyde hoeh moh hoehe altitude chains ch page "
        "side seite sida bus buss"
    ),
}
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}
_CONNECTION = re.compile(
    r"(?:connections?|forbindelser?|korrespondance|anschlu(?:ss|ß)|anschlüsse|anslutning(?:ar)?|tilslutning|"
    r"buss?|færge|ferry|ferje|färja|fähre)(?: (?:to|from|till?|fra|från|mod|mot|nach|von|at|i|in|\d)\b.*)?:?",
    re.IGNORECASE,
)
_BESIDE_A_SIDE = re.compile(
    r"^(?:planlagt|planerad|planned|scheduled|booked|public|soll|plan|timeof)|(?:s?tid|time|s?zeit|kl|soll|hhmm)$"
)
_LETTERS = {"a": "arr", "d": "dep", "o": "dep"}
_SWEDISH_SIDES = {"fr": "dep", "t": "arr"}
_IN_A_NAME = {"arr": "arr", "dep": "dep", "pass": "pass", "to": "arr", "from": "dep"}
_HALVES = {
    **dict.fromkeys(("am", "fm", "form", "formiddag", "vorm", "vormittags", "morn"), "am"),
    **dict.fromkeys(("pm", "em", "efterm", "eftermiddag", "nachm", "nachmittags", "aft", "noon"), "pm"),
}


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> str | None:
    if _CONNECTION.fullmatch(heading):
        return "other"
    if unit := re.fullmatch(r"(?i)(?:(km|miles) (?:fra|from|från|ab|von) .*|.*\((km|miles)\))", heading):
        return (unit[1] or unit[2]).lower()
    word = folded(re.sub(r"(?<=.)\(.*\)", "", heading))
    if word not in _MEANINGS and _MEANINGS.get(bare := _BESIDE_A_SIDE.sub("", word)) in ("arr", "dep"):
        word = bare
    if word not in _MEANINGS and re.search(r"\w ?[/\\] ?\w", heading):  # "Tog/Train", "Station \ Tog"
        meanings = {meaning_of(part) for part in re.split(r"[/\\]", heading)}
        return "train" if meanings == {"train", "station"} else meanings.pop() if len(meanings) == 1 else None
    return _MEANINGS.get(word)


def side_of(text: str) -> str | None:
    """Which of a station's rows a cell beside its name says that this is."""
    meaning = _LETTERS.get(text.lower().rstrip("."), meaning_of(text))
    return "track" if meaning == "track" else _IN_A_NAME.get(meaning or "")


def half_of_day(text: str) -> str | None:
    return _HALVES.get(folded(text))


def station_and_side(text: str) -> tuple[str, str | None]:
    """Gives Holte of "Holte ank.", "ab Holte" and "Holte . . . . x"."""
    name = re.sub(r"(?:\s*[.…·_]){2,}\s*|\s*…\s*", " ", text).strip()
    side = None
    stem, _, last = name.rpartition(" ")
    if stem and (len(last) > 1 or last in "ad") and (side := side_of(last.strip("()"))):
        name = stem
    first, _, rest = name.partition(" ")
    before = _SWEDISH_SIDES.get(first.rstrip(".")) or (side_of(first) if len(first.rstrip(".")) > 1 else None)
    if rest and before in ("arr", "dep") and not rest[0].islower():
        name, side = rest, before if side in (None, before) else None  # both, where it is read both ways
    if side == "track" and last.lower().rstrip(".") in ("pl", "gl", "platform"):  # "Rådhus Pl."
        name, side = text, None
    marks = r"(?:\(?[x×]\)?|[*†‡§#¹²³⁴⁵⁶⁷⁸⁹⁾↓↑▼▲]+|[a-z\d]\))"
    bare = re.sub(rf"^{marks} +|^[*×↓↑]+|(?: +{marks}|[*†‡×¹²³⁴⁵⁶⁷⁸⁹⁾]+)+$", "", name.rstrip(",: "))
    return bare or name, side
