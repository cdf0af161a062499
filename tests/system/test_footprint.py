"""What the one-process server takes up on the machine."""

import psutil
import pytest

from tests.support.client import Visitor
from tests.support.processes import ROOT
from tests.support.server import Server
from tests.system.traffic import FASTEST, wait_for_a_train


@pytest.mark.parametrize("command", ["demo", "serve"])
def test_by_default_the_server_is_one_process_that_listens_on_loopback_alone(tmp_path, command):
    with Server(tmp_path, command) as server:
        process = psutil.Process(server.process.pid)
        listening = {tuple(c.laddr) for c in process.net_connections() if c.status == psutil.CONN_LISTEN}

        assert listening == {("127.0.0.1", server.port)}
        assert process.children() == []


def test_the_server_leaves_nothing_in_the_folder_that_it_is_started_from(tmp_path):
    started_from = tmp_path / "elsewhere"
    started_from.mkdir()
    with Server(tmp_path, cwd=started_from, PYTHONPATH=ROOT) as server:
        instructor = Visitor.join(server.link, "Ida").watch("instructor")
        instructor.do("set-clock", rate=FASTEST)
        wait_for_a_train(instructor)

    assert list(started_from.iterdir()) == []
