"""The engine words its verdicts on a line in English. This gives the Danish, where it knows the sentence."""

import re

from interlocking.text import Text

_SENTENCES = {
    "train {}: {}": "tog {0}: {1}",
    'the plan "{}" at {}: {}': "sporplanen »{0}« i {1}: {2}",
    "a line has at most {} posts": "en strækning har højst {0} poster",
    "a line has at most {} trains a day": "en strækning har højst {0} tog om dagen",
    "a line has at most {} sections": "en strækning har højst {0} banestykker",
    "a line has at most {} calls a day": "en strækning har højst {0} standsninger og gennemkørsler om dagen",
    "a line has at most {} trains that stay at one station": (
        "en strækning har højst {0} tog, der bliver på én station"
    ),
    "more than {} trains are booked on the track {} at {}": (
        "mere end {0} tog er planlagt på sporet {1} kl. {2}"
    ),
    "it runs for more than {} hours": "det kører i mere end {0} timer",
    "it stays at one station, so it has no vehicle list": (
        "det bliver på én station og har derfor ingen vognliste"
    ),
    'there is already a post with the id "{}"': "der er allerede en post med id'et »{0}«",
    '"{}" is a reserved word; choose another id': "»{0}« er et reserveret ord; vælg et andet id",
    "a line needs at least one [[section]]": "en strækning skal have mindst ét banestykke",
    "it must name a locking post of this section alone": (
        "det skal være en aflåsningspost, som kun hører til dette banestykke"
    ),
    'there is no post with the id "{}"': "der er ingen post med id'et »{0}«",
    '"{}" is a block post; a section runs between stations': (
        "»{0}« er en blokpost; et banestykke går mellem stationer"
    ),
    '"{}" is a station; end the section there and begin another': (
        "»{0}« er en station; lad banestykket ende der, og begynd et nyt"
    ),
    '"{}" is a locking post; name it with locking_post': (
        "»{0}« er en aflåsningspost; vælg den som banestykkets aflåsningspost"
    ),
    'the block post "{}" is already in a section': "blokposten »{0}« ligger allerede på et banestykke",
    "a section must join two different stations": "et banestykke skal forbinde to forskellige stationer",
    '"{}" and "{}" are already joined': "»{0}« og »{1}« er allerede forbundet",
    "the posts' km must rise or fall along the section, but are {}": (
        "posternes km skal stige eller falde langs banestykket, men er {0}"
    ),
    "the siding must lie between the section's stations": (
        "sidesporet skal ligge mellem banestykkets stationer"
    ),
    'the post "{}" is in no section': "posten »{0}« ligger ikke på noget banestykke",
    "{} cannot have {} track(s)": "{0} kan ikke have {1} spor",
    "a section worked by {} has no block posts": "et banestykke med {0} har ingen blokposter",
    "a shunting block has no signals for it to hold": "en rangerblok har ingen signaler, den kan spærre",
    "{} is for a block post on double-track block": "{0} er til en blokpost på dobbeltsporet linjeblok",
    "{} is for a block post on double-track block, and names the station next to it": (
        "{0} er til en blokpost på dobbeltsporet linjeblok og angiver nabostationen"
    ),
    "{} is for a station on double-track block": "{0} er til en station på dobbeltsporet linjeblok",
    "{} is for a station between two sections of double-track block": (
        "{0} er til en station mellem to banestykker med dobbeltsporet linjeblok"
    ),
    "{} is for each locking post, and names a station at the end of its section": (
        "{0} er til hver aflåsningspost og angiver en af banestykkets stationer"
    ),
    '"{}" must be a "signal" on automatic block, and a "block-post" elsewhere': (
        "»{0}« skal være et automatisk signal ved automatisk linjeblok og ellers en blokpost"
    ),
    'no station names the control centre "{}" with remote': "ingen station fjernstyres fra »{0}«",
    "wrong_line is for automatic block with tracks = 2": (
        "signaler for venstre spor kræver automatisk linjeblok med to spor"
    ),
    "a section worked by {} can have no bridge or siding": (
        "et banestykke med {0} kan ikke have bro eller sidespor"
    ),
    "{} is for a block post or signal on double track": (
        "{0} er til en blokpost eller et signal på dobbeltspor"
    ),
    'remote is for a station with a plan and station_block = "direct-current", and names a control centre': (
        "fjernstyring kræver en sporplan, stationsblok med jævnstrøm og en fjernstyringscentral"
    ),
    "two trains have the number {}": "to tog har nummeret {0}",
    "it needs at least two calls": "det skal have mindst to stationer",
    'there is no station with the id "{}"': "der er ingen station med id'et »{0}«",
    'the call at "{}" needs arr or dep': "ved »{0}« mangler ankomst eller afgang",
    'no section joins "{}" and "{}"; list every station passed': (
        "intet banestykke forbinder »{0}« og »{1}«; tag alle stationer undervejs med"
    ),
    'it leaves "{}" before it arrives': "det afgår fra »{0}«, før det ankommer",
    'it must reach "{}" later than it leaves "{}"': "det skal nå »{0}« senere, end det afgår fra »{1}«",
    "it must run on at least one day": "det skal køre mindst én dag",
    "until needs every": "»indtil« kræver »hver«",
    "every must be at least 00:01": "»hver« skal være mindst 00:01",
    "a repeating train needs a number of up to eight digits": (
        "et gentaget tog skal have et nummer på op til otte cifre"
    ),
    "signal_fields and platform_consent need alternating-current station block": (
        "signalfelter og perronnøgle kræver stationsblok med vekselstrøm"
    ),
    "a frame, and whatever is fitted to one, needs a plan": (
        "et centralapparat og dets udstyr kræver en sporplan"
    ),
    'there is no plan "{}"': "der er ingen sporplan »{0}«",
    "only a station has a plan": "kun en station har en sporplan",
    "a station at a shunting block has no plan": "en station ved en rangerblok har ingen sporplan",
    "{} has no route from {} to track {}": "{0} har ingen togvej fra {1} til spor {2}",
    "no station track has routes from {} and to {}": "intet stationsspor har togveje fra {0} og til {1}",
    "its line ends ({}) do not fit a station with {} section(s) towards lower kilometres and {} "
    "towards higher{}": (
        "dens ender ({0}) passer ikke til en station med {1} banestykke(r) mod lavere kilometer og {2} mod "
        "højere{3}"
    ),
    ", of which {} single track": ", heraf {0} enkeltsporet",
    "trains {} have no track each at {} at {}": "togene {0} har ikke hver sit spor i {1} kl. {2}",
    "trains {} and {} meet on single track between {} and {} at {}": (
        "tog {0} og {1} mødes på enkeltspor mellem {2} og {3} kl. {4}"
    ),
    "train {} catches up with train {} between {} and {} at {}": (
        "tog {0} indhenter tog {1} mellem {2} og {3} kl. {4}"
    ),
    "trains {} and {} are in one section between {} and {} at {}": (
        "tog {0} og {1} er på samme banestykke mellem {2} og {3} kl. {4}"
    ),
}
_PATTERNS = [
    (
        re.compile(re.escape(english).replace(r"\{\}", "(.*?)").replace(r"train\ (.*?):", r"train\ (\S+):")),
        danish,
    )
    for english, danish in _SENTENCES.items()
]


def _danish(english: str) -> str:
    for pattern, danish in _PATTERNS:
        if found := pattern.fullmatch(english):
            *names, last = found.groups() or ("",)
            return danish.format(*names, _danish(last) if " " in last else last)
    return english


def in_both(english: str) -> Text:
    """As a sentence."""
    return Text(*(f"{words[:1].upper()}{words[1:]}." for words in (_danish(english), english)))
