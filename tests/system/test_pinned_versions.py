import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.processes import ROOT
from tools.lowest_versions import lowest_versions

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
DEPENDENCIES = [Requirement(each) for each in PYPROJECT["project"]["dependencies"]]


def test_every_dependency_is_pinned_to_a_version_that_it_allows():
    project = PYPROJECT["project"]
    wanted = PYPROJECT["build-system"]["requires"] + project["dependencies"]
    wanted += project["optional-dependencies"]["dev"]
    pins = dict(line.split("==") for line in (ROOT / "constraints.txt").read_text().splitlines())
    pins = {canonicalize_name(name): version for name, version in pins.items()}

    for requirement in map(Requirement, wanted):
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_lock_files_hold_no_download_addresses():
    assert "://" not in (ROOT / "constraints.txt").read_text()
    assert not re.search(r'"resolved":', (ROOT / "package-lock.json").read_text())


def test_every_dependency_has_an_oldest_version_that_can_be_tried():
    assert {requirement.name for requirement in DEPENDENCIES} == lowest_versions().keys()


@pytest.mark.parametrize(
    ("machine", "has_a_wheel"), [("aarch64", True), ("AMD64", True), ("armv7l", False), ("x86", False)]
)
def test_the_compiled_postgresql_driver_is_asked_for_only_where_there_is_one(machine, has_a_wheel):
    (compiled,) = (requirement for requirement in DEPENDENCIES if "binary" in requirement.extras)

    assert compiled.marker.evaluate({"platform_machine": machine}) == has_a_wheel
