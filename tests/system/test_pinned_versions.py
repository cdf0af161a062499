import re
import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.processes import ROOT


def test_every_dependency_is_pinned_to_a_version_that_it_allows():
    pyproject = tomllib.loads((ROOT / "pyproject.toml").read_text())
    project = pyproject["project"]
    wanted = pyproject["build-system"]["requires"] + project["dependencies"]
    wanted += project["optional-dependencies"]["dev"]
    pins = dict(line.split("==") for line in (ROOT / "constraints.txt").read_text().splitlines())
    pins = {canonicalize_name(name): version for name, version in pins.items()}

    for requirement in map(Requirement, wanted):
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_lock_files_hold_no_download_addresses():
    assert "://" not in (ROOT / "constraints.txt").read_text()
    assert not re.search(r'"resolved":', (ROOT / "package-lock.json").read_text())
