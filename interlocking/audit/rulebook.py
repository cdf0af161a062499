"""The rulebook as a book to look things up in: every rule that a refusal or a finding can name."""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import NamedTuple

from interlocking.audit.omissions import DUTIES
from interlocking.core import chapters, refusals
from interlocking.core.feature import chapters_in_order, plugged_in
from interlocking.core.rules import Layer, Rule
from interlocking.rules import ALL_RULES
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.text import Text


class Force(StrEnum):
    """What becomes of one who goes against the rule."""

    LOCK = "lock"  # refused in every mode
    RULE = "rule"  # refused in strict mode, a finding in exam mode
    DUTY = "duty"  # a finding in every mode


_FORCES = {Layer.APPARATUS: Force.LOCK, Layer.RULEBOOK: Force.RULE, Layer.ADVICE: Force.DUTY}

SOURCES = {
    "LB": Text("Linieblok på dobbeltspor, DSB 1940", "The line block on double track, DSB 1940"),
    "SA": Text("Stations- og liniesikring, DSB 1915", "Station and line interlocking, DSB 1915"),
    "SR": Text("Sikkerhedsreglementet, DSB, til 1974", "The safety regulations, DSB, up to 1974"),
    "TR": Text("Togreglement for to privatbaner, 1925", "The train rules of two private railways, 1925"),
}

CHAPTERS = chapters_in_order()
_CHAPTER_OF = {rule: feature.chapter for feature in plugged_in() for rule in feature.rules}


class Article(NamedTuple):
    id: str
    citation: str  # empty where no regulation is involved
    text: Text
    force: Force
    chapter: Text
    seats: tuple[SeatKind, ...] = ()  # whose commands it is asked about
    verbs: tuple[str, ...] = ()

    @property
    def sources(self) -> list[tuple[str, Text]]:
        return [(code, title) for code, title in SOURCES.items() if re.search(rf"\b{code}\b", self.citation)]

    def mentions(self, words: str) -> bool:
        """Whether each of the words begins a word of the article, in either language."""
        own = " ".join((self.id, self.citation, *self.verbs, self.text.da, self.text.en))
        terms = _terms(f"{own} {self.chapter.da} {self.chapter.en}")
        return all(any(term.startswith(word) for term in terms) for word in _terms(words))


def articles() -> Iterator[Article]:
    yield from map(_article, ALL_RULES.rules)
    yield from (Article(*duty, Force.DUTY, chapters.MESSAGES) for duty in DUTIES)
    yield from plain_refusals(vars(refusals).values())


def plain_refusals(candidates: Iterable[object]) -> Iterator[Article]:
    """Refusals that come before any rule is asked."""
    for each in candidates:
        if isinstance(each, Refusal):
            yield Article(each.rule, each.citation, each.text, Force.LOCK, chapters.SEATS_AND_COMMANDS)


def _article(rule: Rule) -> Article:
    givers = {kind for command in rule.commands for kind in command.given_by}
    return Article(
        rule.id,
        rule.citation,
        rule.text,
        _FORCES[rule.layer],
        _CHAPTER_OF[rule],
        # Advice is asked when a train moves, but is given against the signaller.
        (SeatKind.SIGNALLER,) if rule.layer is Layer.ADVICE else tuple(k for k in SeatKind if k in givers),
        tuple(str(command.__struct_config__.tag) for command in rule.commands),
    )


def _terms(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold().replace("é", "e"))  # "blokér" finds "blokeres"
