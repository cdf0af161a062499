"""The folders that `tools.keep_release` has written."""

import gzip
import json
from typing import NamedTuple

from blokpost.cli import installed_version
from tests.support.processes import ROOT


class Release(NamedTuple):
    version: str

    def path(self, name):
        return ROOT / "tests" / "releases" / self.version / name

    def unpacked(self, name):
        return gzip.decompress(self.path(name).read_bytes())

    @property
    def backup(self):
        return self.path("server.backup")

    @property
    def expected(self):
        return json.loads(self.unpacked("expected.json.gz"))


RELEASES = [Release(folder.name) for folder in sorted((ROOT / "tests" / "releases").iterdir())]
THIS_RELEASE = Release(installed_version())
