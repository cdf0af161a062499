"""The words that head a timetable's columns and rows, in Danish, English and German."""

import re

from importing.names import folded

_WORDS = {
    "train": (
        "train trainno trainnr trainnumber trainid trains number no nr tog tognr tognummer nummer zug "
        "zugnr zugnummer"
    ),
    "station": "station stations stationname stationer stop stopname at post place location sted bahnhof",
    "arr": "arr arrival arrives arrive arrivaltime ank ankomst ankomsttid ankunft an",
    "dep": "dep departure departs depart departuretime afg afgang afgangstid abfahrt ab",
    "time": "time tid kl klokken zeit",
    "track": "track platform plat spor perron gleis",
    "order": "order sequence seq stopsequence raekkefoelge loebenr",
    "days": "days runs runningdays dage koerer koeredage tage",
    "goods": "goods freight gods godstog",
    "formation": "formation oprangering",
    "every": "every interval hver",
    "until": "until indtil",
    "km": "km kilometre kilometer distance afstand",
    "remark": "remark remarks note notes comment comments bemaerkning bemaerkninger bem",
}
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}


def meaning_of(heading: str) -> str | None:
    return _MEANINGS.get(folded(re.sub(r"\(.*\)", "", heading)))
