"""Breaking seals and working the apparatus by hand, and the orders for it (LB IV B, IX B–F)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.interventions import effects, orders, rules

INTERVENTIONS = Feature(chapters.INTERVENTIONS, (rules, orders, effects))
