"""Wording in both languages, from the gettext catalogue in `locale`."""

import gettext
from pathlib import Path

from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.text import Text, verbatim

_DANISH = gettext.translation("importing", Path(__file__).with_name("locale"), ["da"], fallback=True)


def translated(english: str) -> Text:
    return Text(_DANISH.gettext(english), english)


def _in_both(words: object) -> Text:
    if not isinstance(words, Phrase):
        return verbatim(str(words))
    template = translated(words.template)
    return template.fill(**{name: _in_both(value) for name, value in words.values.items()})


def as_sentence(cause: str) -> Text:
    """What the engine says of a line. Anything but a `Phrase` comes from a parser, and stays in English."""
    both = _in_both(cause)
    return Text(*(f"{words[:1].upper()}{words[1:]}." for words in (both.da, both.en)))
