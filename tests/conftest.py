import os

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import sync_playwright

pytest.register_assert_rewrite("tests.support.client")

from tests.support import programs  # noqa: E402
from tests.support.processes import NO_SKIPS  # noqa: E402
from tests.support.server import Server  # noqa: E402
from tests.support.services import Postgres, Redis  # noqa: E402

# The same examples on every run. `--hypothesis-profile=explore` looks for new ones.
settings.register_profile("explore", max_examples=2000, deadline=None, print_blob=True)
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    max_examples=50,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

SLOWEST = {"system", "browser", "benchmarks"}
CHROMIUM_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The slowest first, so that no worker is left alone with one at the end."""
    items.sort(key=lambda item: item.path.parent.name not in SLOWEST)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))


def _refuse_skip(report):
    if report.skipped and os.environ.get(NO_SKIPS):
        report.outcome = "failed"
        report.longrepr = f"{NO_SKIPS} is set, but this was skipped: {report.longrepr}"
    return report


@pytest.fixture
def demo(tmp_path):
    """A running `blokpost demo` with data of its own."""
    with Server(tmp_path) as server:
        yield server


# Not for the whole session: Django refuses database calls while Playwright's event loop runs.
@pytest.fixture(scope="module")
def browser():
    executable = programs.chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=CHROMIUM_OFFLINE)


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture
def redis(tmp_path):
    with Redis(tmp_path) as server:
        yield server
