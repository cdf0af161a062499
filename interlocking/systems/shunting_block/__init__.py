"""The shunting block: two fields and no signals, for one movement at a time (SA 131)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.systems.shunting_block import rules, system

SHUNTING_BLOCK = Feature(chapters.SINGLE_TRACK, (rules,), systems=(system.ShuntingBlock(),))
