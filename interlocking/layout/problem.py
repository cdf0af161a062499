from typing import NamedTuple

from interlocking.phrase import Phrase
from interlocking.toml_files import KeyPath


class Problem(NamedTuple):
    """Something wrong with a line, and where in its file."""

    path: KeyPath
    cause: Phrase
