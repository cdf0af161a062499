"""How rules and effects are declared. They take effect once a `Feature` lists their module.

A rule is a function of the situation and the command that gives a verdict. It is named for what holds when
it is met. A citation ends in * where the passage is the reason for the rule but does not state it.
"""

from collections.abc import Callable, Collection, Iterable
from enum import IntEnum
from typing import Any, TypeVar

from msgspec.structs import replace

from interlocking.core.commands import BaseCommand
from interlocking.core.events import BaseEvent
from interlocking.core.verdict import Verdict
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import Trait

Test = Callable[[Any, Any], Verdict]
Effect = Callable[[Any, Any], Iterable[BaseEvent]]
Commands = type[BaseCommand] | tuple[type[BaseCommand], ...]
TestT = TypeVar("TestT", bound=Test)
EffectT = TypeVar("EffectT", bound=Effect)


class Layer(IntEnum):
    """In the order in which they are asked."""

    APPARATUS = 1  # always refuses
    RULEBOOK = 2  # refuses in strict mode, and is a finding in exam mode
    ADVICE = 3  # always a finding, against the signaller of the post concerned


class Rule:
    def __init__(
        self,
        layer: Layer,
        id: str,
        citation: str,
        text: Text,
        on: Commands,
        at: Collection[Role],
        test: Test,
        under: Trait | None = None,
    ) -> None:
        self.under = under
        self.layer, self.id, self.citation, self.text, self.at, self.test = (
            layer,
            id,
            citation,
            text,
            at,
            test,
        )
        self.commands = on if isinstance(on, tuple) else (on,)
        outcome = Outcome.LOCKED if layer is Layer.APPARATUS else Outcome.FORBIDDEN
        self.refusal = Refusal(outcome, id, citation, text)

    def broken(self, s: Any, command: BaseCommand) -> Refusal | None:
        verdict = self.test(s, command)
        return self.refusal_for(verdict) if verdict.broken else None

    def refusal_for(self, verdict: Verdict) -> Refusal:
        if verdict.cause is not None:
            return replace(self.refusal, text=verdict.cause)
        if verdict.culprit is None:
            return self.refusal
        return replace(self.refusal, text=joined((self.text, verdict.culprit)))


DECLARED_RULES: dict[str, Rule] = {}
EFFECTS: dict[type[BaseCommand], Effect] = {}
SEQUELS: dict[type[BaseEvent], Effect] = {}


def declare_once(table: dict[Any, Any], key: type, function: Callable[..., Any]) -> None:
    if key in table:
        raise ValueError(
            f"both {table[key].__name__} and {function.__name__} are declared for {key.__name__}"
        )
    table[key] = function


class _Declarer:
    def __init__(self, layer: Layer) -> None:
        self.layer = layer

    def __call__(
        self,
        id: str,
        citation: str,
        *,
        on: Commands,
        at: Collection[Role] = (),
        under: Trait | None = None,
        da: str,
        en: str,
    ) -> Callable[[TestT], TestT]:
        """`at` limits the rule to some kinds of signal, and `under` to the systems with some trait."""

        def declare(test: TestT) -> TestT:
            if id in DECLARED_RULES:
                raise ValueError(f"two rules have the id {id}")
            DECLARED_RULES[id] = Rule(self.layer, id, citation, Text(da, en), on, at, test, under)
            return test

        return declare


lock = _Declarer(Layer.APPARATUS)
rule = _Declarer(Layer.RULEBOOK)
advice = _Declarer(Layer.ADVICE)


def fact(
    id: str, *, on: Commands, at: Collection[Role] = (), under: Trait | None = None, da: str, en: str
) -> Callable[[TestT], TestT]:
    """A lock that no regulation needs to state, such as that one cannot answer what was never asked."""
    return lock(id, "", on=on, at=at, under=under, da=da, en=en)


EXIT, BLOCK_POST, ENTRY = (Role.EXIT,), (Role.BLOCK,), (Role.ENTRY,)


def effect(command: type[BaseCommand]) -> Callable[[EffectT], EffectT]:
    """What a command does. In exam mode it may run with any rule of the rulebook broken."""

    def declare(function: EffectT) -> EffectT:
        declare_once(EFFECTS, command, function)
        return function

    return declare


def sequel(event: type[BaseEvent]) -> Callable[[EffectT], EffectT]:
    """What an event on a track brings about beyond it, whichever command caused it."""

    def declare(function: EffectT) -> EffectT:
        declare_once(SEQUELS, event, function)
        return function

    return declare


class RuleSet:
    """Rules, sorted for asking."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.rules = sorted(rules, key=lambda rule: rule.layer)
        self._sorted: dict[tuple[type[BaseCommand], Role | None, System | None], tuple[Rule, ...]] = {}

    def concerning(
        self, command: type[BaseCommand], role: Role | None, system: System | None
    ) -> tuple[Rule, ...]:
        found = self._sorted.get((command, role, system))
        if found is None:
            found = self._sorted[command, role, system] = tuple(
                r
                for r in self.rules
                if command in r.commands and (not r.at or role in r.at) and (not r.under or system in r.under)
            )
        return found

    def without(self, *ids: str) -> "RuleSet":
        if unknown := set(ids) - {rule.id for rule in self.rules}:
            raise KeyError(f"no such rules: {sorted(unknown)}")
        return RuleSet(rule for rule in self.rules if rule.id not in ids)
