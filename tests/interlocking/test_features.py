"""Nothing that a feature declares is lost, and nothing is declared twice."""

import pkgutil
import re
import tomllib
from importlib import import_module
from pathlib import Path
from typing import get_args

import pytest

import interlocking
from interlocking import commands, events
from interlocking.core.feature import events_in, in_use, plug_in
from interlocking.core.journal import WRITERS, writes
from interlocking.core.rules import DECLARED_RULES, EFFECTS, SEQUELS, effect
from interlocking.features import FEATURES
from interlocking.rules import ALL_RULES
from interlocking.vocabulary.terms import System

ENGINE = Path(interlocking.__file__).parent
RELEASED = tomllib.loads(Path(__file__).with_name("released_names.toml").read_text("utf-8"))


def modules():
    return [import_module(found.name) for found in pkgutil.walk_packages([str(ENGINE)], "interlocking.")]


def tags(union):
    return {each.__struct_config__.tag for each in get_args(union)}


def test_every_module_that_declares_something_is_listed_by_one_feature():
    all_modules = modules()
    assert sorted(DECLARED_RULES) == sorted(rule.id for rule in ALL_RULES.rules)
    assert [in_use(declared) for declared in (EFFECTS, SEQUELS, WRITERS)] == [EFFECTS, SEQUELS, WRITERS]
    assert {event for module in all_modules for event in events_in(module)} == set(get_args(events.Event))


def test_every_command_has_an_effect():
    classes = {each for module in modules() for each in vars(module).values() if isinstance(each, type)}
    declared = (each for each in classes if issubclass(each, commands.BaseCommand))
    assert {each for each in declared if each.__struct_config__.tag != each.__name__} == set(EFFECTS)


@pytest.mark.parametrize("declare", [effect(commands.Clear), writes(events.Blocked)])
def test_a_second_effect_or_journal_line_is_refused(declare):
    with pytest.raises(ValueError, match="are declared for"):
        declare(lambda *arguments: ())


def test_a_feature_cannot_be_plugged_in_once_the_engine_is_in_use():
    with pytest.raises(RuntimeError):
        plug_in(FEATURES[0])


def test_shared_code_names_no_block_system():
    # The line file's reader, the frozen part of the fold, and the searches, which each suit some systems.
    allowed = ("systems/", "layout/", "state/automatic_signals.py", "verification/")
    naming = re.compile(rf"\bSystem\.({'|'.join(system.name for system in System)})\b")
    files = (path for path in ENGINE.rglob("*.py") if naming.search(path.read_text("utf-8")))
    assert [path for path in files if not path.relative_to(ENGINE).as_posix().startswith(allowed)] == []


def test_released_verbs_and_events_remain():
    assert set(RELEASED["verbs"].split()) <= tags(commands.Command)
    assert set(RELEASED["events"].split()) <= tags(events.Event)


@pytest.mark.parametrize("module", RELEASED["names"])
def test_released_names_can_be_imported(module):
    assert set(RELEASED["names"][module].split()) <= set(vars(import_module(f"interlocking.{module}")))
