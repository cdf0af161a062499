"""English wording that a caller may translate, such as what is wrong with a line."""

from typing import Self


class Phrase(str):
    """It keeps its template, which is a message of the importers' catalogue, and the values put into it."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Self:
        phrase = super().__new__(cls, template.format_map(values) if values else template)
        phrase.template, phrase.values = template, values
        return phrase
