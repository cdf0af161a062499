"""Every rule there is, in the order in which they are asked."""

from interlocking.core.feature import plugged_in
from interlocking.core.rules import Rule, RuleSet

ALL_RULES = RuleSet(rule for feature in plugged_in() for rule in feature.rules)


def all_rules() -> list[Rule]:
    """Those that come from the regulations."""
    return [rule for rule in ALL_RULES.rules if rule.citation]
