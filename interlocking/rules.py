"""Every rule and effect there is. Each module in these packages declares its own."""

import importlib
import pkgutil

from interlocking.core.rules import DECLARED_RULES, Rule, RuleSet

for _package in ("apparatus", "traffic", "rulebook", "procedures"):
    _path = importlib.import_module(f"interlocking.{_package}").__path__
    for _module in pkgutil.iter_modules(_path):
        importlib.import_module(f"interlocking.{_package}.{_module.name}")

# By module and line, so that which rule refuses first does not depend on the order of imports.
ALL_RULES = RuleSet(
    sorted(
        DECLARED_RULES.values(), key=lambda rule: (rule.test.__module__, rule.test.__code__.co_firstlineno)
    )
)


def all_rules() -> list[Rule]:
    """Those that come from the regulations."""
    return [rule for rule in ALL_RULES.rules if rule.citation]
