"""The railway itself, in plain Python. `engine` is the front door, and `features` lists its parts."""

from interlocking.core.feature import plug_in
from interlocking.features import FEATURES

plug_in(*FEATURES)
