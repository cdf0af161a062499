"""Wording in both of the product's languages."""

from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct


class Text(Struct, frozen=True):
    da: str
    en: str

    def fill(self, **values: "str | int | Text") -> "Text":
        """Fill the placeholders. Values are never themselves read as templates."""
        return _filled(self, **values)


@lru_cache(maxsize=4096, typed=True)  # most of a view's wording is the same after a command as before it
def _filled(template: Text, /, **values: str | int | Text) -> Text:
    return Text(
        template.da.format_map({k: v.da if isinstance(v, Text) else v for k, v in values.items()}),
        template.en.format_map({k: v.en if isinstance(v, Text) else v for k, v in values.items()}),
    )


def verbatim(words: str) -> Text:
    """A name, or what a person typed: the same in both languages."""
    return Text(words, words)


def joined(parts: Iterable[Text], separator: str = " ") -> Text:
    texts = list(parts)
    return Text(separator.join(t.da for t in texts), separator.join(t.en for t in texts))
