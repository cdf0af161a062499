"""The package as a user gets it: built and installed with no Node on PATH, and run outside the checkout."""

import re
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.support.client import Visitor
from tests.support.processes import ROOT, clean_environment
from tests.support.server import Server
from tests.system.traffic import FASTEST, wait_for_a_train

pytestmark = pytest.mark.timeout(600)  # it downloads the dependencies


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("wheel")


@pytest.fixture(scope="module")
def bare_path(folder):
    """A PATH with only the shell that npm runs its scripts in."""
    (folder / "bin").mkdir()
    (folder / "bin" / "sh").symlink_to(shutil.which("sh"))
    return folder / "bin"


def pip(*arguments, path):
    result = subprocess.run(
        [sys.executable, "-m", "pip", "--disable-pip-version-check", *arguments],
        env=clean_environment(PATH=path, PYTHONPATH=""),
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.fixture(scope="module")
def wheel(folder, bare_path):
    source = folder / "source"
    leftovers = (".*", "__pycache__", "node_modules", "generated", "*.mo")
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(*leftovers))
    shutil.rmtree(source / "frontend/static/frontend/console", ignore_errors=True)
    shutil.copy(ROOT / ".gitignore", source)  # hatchling leaves out what it lists

    pip("wheel", "--no-deps", "--wheel-dir", folder, source, path=bare_path)

    shutil.rmtree(source)
    [built] = folder.glob("blokpost-*.whl")
    return built


@pytest.fixture(scope="module")
def installed(folder, bare_path, wheel):
    """In an environment of its own, so that a dependency that is not declared is missed."""
    venv = folder / "venv"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    pinned = ("--constraint", ROOT / "constraints.txt")
    pip("--python", venv / "bin/python", "install", "--no-compile", *pinned, wheel, path=bare_path)
    with Server(folder, program=[venv / "bin/blokpost"], cwd=folder, PATH=bare_path, PYTHONPATH="") as server:
        yield server


def test_the_wheel_holds_the_product_and_none_of_its_tools(wheel):
    names = zipfile.ZipFile(wheel).namelist()

    packages = {name.split("/")[0] for name in names if ".dist-info/" not in name}
    assert packages == {
        "blokpost",
        "frontend",
        "operations",
        "journals",
        "importing",
        "hardware",
        "interlocking",
    }
    assert [name for name in names if name.endswith((".ts", ".tsx"))] == []


def test_the_wheel_carries_the_licences_of_the_code_and_fonts_in_the_console(wheel):
    licences = zipfile.ZipFile(wheel).read("frontend/static/frontend/console/licences.txt").decode()

    assert "preact" in licences
    assert "SIL Open Font License" in licences


def test_the_installed_demo_runs_trains(installed):
    with Visitor.join(installed.link, "Ida").watch("instructor") as instructor:
        instructor.do("set-clock", rate=FASTEST)
        wait_for_a_train(instructor)

        assert instructor.view["line"]["name"] == "Hellerup–Holte"


def test_the_installed_console_is_served_with_every_script_and_style_that_it_names(installed):
    ida = Visitor.join(installed.link, "Ida")

    assets = re.findall(r'"(/static/[^"]+\.(?:js|css))"', ida.get(f"/railways/{ida.railway}/"))

    assert "/static/frontend/console/main.js" in assets
    assert all(ida.get(asset) for asset in assets)


def test_the_installed_pages_speak_danish(installed):
    assert "Adgangskode" in Visitor(installed.url, language="da").get("/sign-in/")


def test_the_installed_engine_finds_its_bundled_lines(installed):
    result = installed.run("check", "hellerup-holte")

    assert result.returncode == 0, result.stderr
