"""A section with no block, where every train is offered and reported back (SR 26)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.systems.telegraph import system

TELEGRAPH = Feature(chapters.OFFERS, (), systems=(system.Telegraph(),))
