"""A real server on PostgreSQL, watched and given railways from SQLite while it runs."""

import json
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from journals.models import Log
from journals.verification import verify
from operations.models import Railway
from tests.blokpost.server.test_monitoring import TOKEN, samples
from tests.operations.backup.releases import THIS_RELEASE
from tests.operations.backup.survey import of_railway
from tests.support.client import Visitor
from tests.support.cluster import compose_services
from tests.support.founding import found_railway
from tests.support.processes import wait_until
from tests.support.server import Server

pytestmark = pytest.mark.django_db  # keeps these together, so that the server starts once
SCHOOL = "Dobbeltspor på Nordbanen"


@pytest.fixture(scope="module")
def server(tmp_path_factory, postgres):
    settings = {"BLOKPOST_METRICS_TOKEN": TOKEN, "BLOKPOST_LOG_FORMAT": "json", "BLOKPOST_LOG_LEVEL": "info"}
    with Server(
        tmp_path_factory.mktemp("served"), DATABASE_URL=postgres.new_database(), **settings
    ) as running:
        yield running


def scrape(server):
    request = Request(f"{server.url}/metrics", headers={"Authorization": f"Bearer {TOKEN}", "Host": "web"})
    with build_opener(ProxyHandler({})).open(request, timeout=30) as response:
        return samples(response.read().decode())


def test_a_railway_moves_to_postgresql_and_back_with_its_chain(server, blokpost, tmp_path):
    expected = THIS_RELEASE.expected

    arrived = server.run("restore", THIS_RELEASE.backup, "--railway", "1")

    assert f"Railway 1 ({SCHOOL}), now railway 4: intact" in arrived.stdout, arrived.stderr
    bo = Visitor.join(f"{server.url}/join/{expected['keys']['link']}/", "Bo")
    with bo.take("holte"):
        assert bo.railway == 4
    ida = Visitor.join(server.link, "Ida")
    found_railway(ida)
    assert ida.railway == 5

    left = server.run("backup", tmp_path / "back", "--railway", "4")

    assert left.returncode == 0, left.stdout + left.stderr
    assert blokpost("restore", tmp_path / "back")[0] == 0
    then, now = expected["survey"]["railways"][SCHOOL], of_railway(Railway.objects.get(name=SCHOOL))
    verdict = verify(4, through=then["head"][2])
    assert (verdict.problem, verdict.head > verdict.sought) == (None, True)
    assert Log.objects.get(pk=4).former_ids == [[then["head"][0], 1]]
    assert (now["roles"], now["attempts"]) == ([["Bo", "station-master"], *then["roles"]], then["attempts"])


def test_composes_health_check_passes(server):
    _, _, option, program = compose_services()["web"]["healthcheck"]["test"]

    def status(path):
        here = program.replace("8000", str(server.port)).replace("/ready", path)
        return subprocess.run([sys.executable, option, here]).returncode

    assert (status("/ready"), status("/nowhere/")) == (0, 1)


def test_sockets_and_requests_are_counted(server):
    wait_until(lambda: scrape(server)["blokpost_open_sockets",] == 0, "earlier sockets to close")

    with Visitor.join(server.link, "Ane").watch("lobby"):
        found = scrape(server)

    assert (found["blokpost_open_sockets",], found["blokpost_database_up",]) == (1, 1)
    assert found["blokpost_requests_total", "2xx"] >= 2


def test_a_consoles_commands_are_counted(server):
    with Visitor.join(server.link, "Ib").watch("instructor") as console:
        before = scrape(server)
        console.do("set-clock", rate=2)
        after = scrape(server)

    for name in (("blokpost_commands_total", "done"), ("blokpost_command_seconds_count",)):
        assert after[name] == before[name] + 1


def test_requests_are_logged_as_json_by_route_and_with_no_secret(server):
    visitor = Visitor.join(server.link, "Eva")
    visitor.submit("/sign-in/", username="typed-in-the-wrong-field", password="not-the-password")

    log = server.output.partition("Press Ctrl+C to stop.\n")[2]
    lines = [json.loads(line) for line in log.split("\n")[:-1]]
    assert ("POST", "/join/<slug:token>/", 302) in {
        (line.get("method"), line.get("route"), line.get("status")) for line in lines
    }
    session = visitor.cookie_header.partition("sessionid=")[2].partition(";")[0]
    for secret in (
        server.link.split("/")[-2],
        session,
        "typed-in-the-wrong-field",
        "not-the-password",
        TOKEN,
    ):
        assert secret not in log
