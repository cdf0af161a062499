from typing import NamedTuple

from interlocking.files.toml import KeyPath
from interlocking.vocabulary.phrase import Phrase


class Problem(NamedTuple):
    """Something wrong with a line, and where in its file."""

    path: KeyPath
    cause: Phrase
